//! Assignment.

use super::Value;
use super::error::{Error, Fallible, counted};
use super::interpreter::Machine;
use crate::syntax::tree::{Expr, Target};

impl Machine {
    pub(super) fn assignment(&mut self, target: &Target, expr: &Expr) -> Fallible<()> {
        if self.accumulate(target, expr)? {
            return Ok(());
        }
        let value = self.eval(expr)?;
        if matches!(value, Value::Nothing) {
            let error = Error::new("this gives no value to assign")
                .help("a function gives one with `return`");
            return self.located(expr.span, Err(error));
        }
        if let Target::Name { name, span, .. } = target
            && !self.locals.in_function
            && self.is_ring_variable(name)
            && value.as_variable() != Some(name)
            && self.current_ring().is_some_and(|ring| ring.position(name).is_some())
        {
            let message = format!(
                "`{name}` no longer stands for the ring's variable; `use ring()` brings that back"
            );
            self.note(*span, message)?;
        }
        self.assign(target, value)
    }

    pub(super) fn assign(&mut self, target: &Target, value: Value) -> Fallible<()> {
        match target {
            Target::Name { name, indices, .. } if indices.is_empty() => Ok(self.bind(name, value)?),
            Target::Name { name, indices, span } => {
                let path =
                    indices.iter().map(|index| self.eval(index)).collect::<Fallible<Vec<_>>>()?;
                let changed = self.update(name, |whole| {
                    whole.change(&path, value.depth(), |item| {
                        *item = value;
                        Ok(())
                    })
                })?;
                self.located(*span, changed.unwrap_or_else(|| Err(self.unknown_name(name))))
            }
            Target::List(targets, span) => {
                let items = self.located(*span, value.sequence())?.items();
                if items.len() != targets.len() {
                    let (names, items) =
                        (counted(targets.len(), "name"), counted(items.len(), "item"));
                    return self.located(
                        *span,
                        Err(Error::new(format!("{names} cannot take a list of {items}"))),
                    );
                }
                targets
                    .iter()
                    .zip(items)
                    .try_for_each(|(target, item)| self.assign(target, item.clone()))
            }
        }
    }
}
