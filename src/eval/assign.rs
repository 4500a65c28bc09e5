//! Assignment.

use super::Value;
use super::error::{Error, Fallible, counted};
use super::interpreter::Machine;
use crate::syntax::tree::{Expr, ExprKind, Target};

impl Machine {
    pub(super) fn assignment(&mut self, target: &Target, expr: &Expr) -> Fallible<()> {
        if let Target::Name { name, indices, .. } = target
            && indices.is_empty()
            && self.extend_in_place(name, expr)?
        {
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
                let changed = self.update(name, |old| match old {
                    Value::List(list) => list.set(&path, value),
                    other => Err(other.expected("a list")),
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

    /// Does `L = L + more` and `L = append(L, v)` without a copy of L, so that building a list
    /// takes linear time. False if the assignment has another form.
    fn extend_in_place(&mut self, name: &str, expr: &Expr) -> Fallible<bool> {
        let (list, operand, joins) = match &expr.kind {
            ExprKind::Sum(summands) => match &summands[..] {
                [(_, list), (false, more)] => (list, more, true),
                _ => return Ok(false),
            },
            ExprKind::Call(call) | ExprKind::Method(call) => {
                match (call.head.as_name(), &call.items[..]) {
                    (Some("append"), [list, item]) if self.variable("append").is_none() => {
                        (list, item, false)
                    }
                    _ => return Ok(false),
                }
            }
            _ => return Ok(false),
        };
        let Some(Value::List(old)) =
            list.as_name().filter(|&own| own == name).and_then(|own| self.variable(own))
        else {
            return Ok(false);
        };
        let more = match self.eval(operand)? {
            item if !joins => vec![item],
            Value::List(more) => more.items().to_vec(),
            other => {
                let sum = self.located(expr.span, self.add(&Value::List(old), &other))?;
                return Ok(self.bind(name, sum).map(|()| true)?);
            }
        };
        // Evaluating the operand may have rebound the name, as `_` or a ring's variable.
        let unchanged = matches!(self.variable(name), Some(Value::List(now)) if std::ptr::eq(now.items(), old.items()));
        if !unchanged {
            self.bind(name, Value::List(old))?;
        } else {
            drop(old);
        }
        self.update(
            name,
            |list| if let Value::List(list) = list { list.extend(&more) } else { Ok(()) },
        )?
        .transpose()?;
        Ok(true)
    }
}
