//! `v = v + more` and `L = append(L, item)` without a copy of the old value, so that building a
//! list or a string in a loop takes linear time.

use std::sync::Arc;

use super::error::Fallible;
use super::interpreter::Machine;
use super::meet::same_ring;
use super::value::{List, Value};
use crate::control::limits;
use crate::syntax::tree::{Expr, ExprKind, Target};

impl Value {
    /// Whether `more` is added to it in place.
    fn absorbs(&self, more: &Self) -> bool {
        match (self, more) {
            (Self::List(_), Self::List(_)) | (Self::String(_), Self::String(_)) => true,
            (Self::Poly(f), Self::Poly(g)) => g.poly.len() == 1 && same_ring(&f.ring, &g.ring),
            _ => false,
        }
    }

    /// On failure it is unchanged.
    fn absorb(&mut self, more: &Self) -> Fallible<()> {
        match (self, more) {
            (Self::List(list), Self::List(more)) => list.extend(more.items())?,
            (Self::String(text), Self::String(more)) => {
                limits::check_string_length(text.len() + more.len())?;
                Arc::make_mut(text).push_str(more);
            }
            (Self::Poly(f), Self::Poly(g)) => f.ring.add_term(&mut f.poly, &g.poly.terms()[0]),
            _ => {}
        }
        Ok(())
    }

    fn is_same_object(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::List(a), Self::List(b)) => std::ptr::eq(a.items(), b.items()),
            (Self::String(a), Self::String(b)) => Arc::ptr_eq(a, b),
            (Self::Poly(f), Self::Poly(g)) => std::ptr::eq(f.poly.terms(), g.poly.terms()),
            _ => false,
        }
    }
}

impl Machine {
    /// The indices, if `expr` is the target again and they are names or numbers.
    fn own_path(
        &mut self,
        name: &str,
        indices: &[Expr],
        expr: &Expr,
    ) -> Fallible<Option<Vec<Value>>> {
        let Some((last, outer)) = indices.split_last() else {
            return Ok((expr.as_name() == Some(name)).then(Vec::new));
        };
        let ExprKind::Index(indexed) = &expr.kind else { return Ok(None) };
        let is_plain = matches!(last.kind, ExprKind::Name(_) | ExprKind::Integer(_));
        let is_last = |index: &Expr| self.source.slice(index.span) == self.source.slice(last.span);
        if !is_plain || !matches!(&indexed.items[..], [index] if is_last(index)) {
            return Ok(None);
        }
        let path = self.own_path(name, outer, &indexed.head)?;
        path.map(|path| Ok([path, vec![self.eval(last)?]].concat())).transpose()
    }

    fn stored(&self, name: &str, path: &[Value]) -> Option<Value> {
        path.iter().try_fold(self.variable(name)?, |value, index| match value {
            Value::List(list) => Some(list.items()[list.position(index).ok()?].clone()),
            _ => None,
        })
    }

    /// False if the assignment has another form, and nothing was done.
    pub(super) fn accumulate(&mut self, target: &Target, expr: &Expr) -> Fallible<bool> {
        let Target::Name { name, indices, .. } = target else { return Ok(false) };
        let (subject, operand, appends) = match &expr.kind {
            ExprKind::Sum(summands) => match &summands[..] {
                [(_, subject), (false, more)] => (subject, more, false),
                _ => return Ok(false),
            },
            ExprKind::Call(call) | ExprKind::Method(call) => {
                match (call.head.as_name(), &call.items[..]) {
                    (Some("append"), [list, item]) if self.variable("append").is_none() => {
                        (list, item, true)
                    }
                    _ => return Ok(false),
                }
            }
            _ => return Ok(false),
        };
        let Some(path) = self.own_path(name, indices, subject)? else { return Ok(false) };
        let old = match self.stored(name, &path) {
            Some(list @ Value::List(_)) => list,
            Some(other @ (Value::String(_) | Value::Poly(_)))
                if !appends && !self.is_ring_variable(name) =>
            {
                other
            }
            _ => return Ok(false),
        };

        let value = self.eval(operand)?;
        let more = if appends { Value::List(List::new(vec![value])?) } else { value };
        // Evaluating the operand may have bound the name anew, as `_` or a ring's variable.
        if !old.absorbs(&more)
            || !self.stored(name, &path).is_some_and(|now| now.is_same_object(&old))
        {
            let sum = self.located(expr.span, self.add(&old, &more))?;
            return self.assign(target, sum).map(|()| true);
        }
        drop(old);
        let changed =
            self.update(name, |value| value.change(&path, more.depth(), |old| old.absorb(&more)))?;
        self.located(expr.span, changed.transpose()).map(|_| true)
    }
}
