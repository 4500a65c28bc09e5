//! Evaluating expressions.

use std::sync::Arc;
use std::time::Instant;

use super::error::{Error, Fallible};
use super::interpreter::Machine;
use super::{Event, Value, arithmetic};
use crate::coeff::{Integer, Rational};
use crate::control::{check, check_stack, limits};
use crate::syntax::tree::{Applied, Clause, Expr, ExprKind, TraceLevel};

type Items = Box<dyn Iterator<Item = Value>>;

impl Machine {
    pub(super) fn eval(&mut self, expr: &Expr) -> Fallible<Value> {
        let value = self.unlocated(expr);
        self.located(expr.span, value)
    }

    fn unlocated(&mut self, expr: &Expr) -> Fallible<Value> {
        check_stack()?;
        if let Some(form) = self.ring_form(expr) {
            return self.ring_expression(&form);
        }
        Ok(match &expr.kind {
            ExprKind::Integer(n) => Value::number(*n),
            ExprKind::Number(text) => Value::Number(self.number(text)?),
            ExprKind::String(text) => Value::String(text.clone()),
            ExprKind::Bool(truth) => (*truth).into(),
            ExprKind::None => Value::None,
            ExprKind::Name(name) => self.name(name, expr.span)?,
            ExprKind::Group(inner) => self.eval(inner)?,
            ExprKind::List(items) => {
                self.note_decimal_comma(items)?;
                Value::list(self.eval_all(items)?)?
            }
            ExprKind::Comprehension(parts) => {
                let mut items = Vec::new();
                self.comprehension(&parts.0, &parts.1, &mut items)?;
                Value::list(items)?
            }
            ExprKind::Equation(sides) => {
                Value::Equation(Arc::new([self.side(&sides[0])?, self.side(&sides[1])?]))
            }
            ExprKind::Sum(summands) => self.sum_expression(summands)?,
            ExprKind::Product(factors) if self.is_quotient(factors) => self.structure(expr)?,
            ExprKind::Product(factors) => self.product_expression(factors)?,
            ExprKind::Negate(_) | ExprKind::Power(_) | ExprKind::Call(_) => {
                self.multiplied_out(expr)?
            }
            ExprKind::Range(ends) => {
                let [low, high] = self.range(ends)?;
                limits::check_list_length(
                    usize::try_from((&high - &low + Integer::ONE).max(Integer::ZERO))
                        .unwrap_or(usize::MAX),
                )?;
                Value::list(integers(low, high))?
            }
            ExprKind::Compare(comparison, sides) => {
                let sides = [self.eval(&sides[0])?, self.eval(&sides[1])?];
                self.comparison(*comparison, sides, expr.span)?
            }
            ExprKind::Not(operand) => (!self.condition(operand)?).into(),
            ExprKind::And(operands) => (!self.any_is(false, operands)?).into(),
            ExprKind::Or(operands) => self.any_is(true, operands)?.into(),
            ExprKind::Method(call) => self.method(call, expr.span)?,
            ExprKind::Index(indexed) => self.index(indexed)?,
            ExprKind::Traced(level, inner) => self.traced_expression(*level, inner)?,
            ExprKind::Timed(inner) => {
                let start = Instant::now();
                let value = self.eval(inner)?;
                self.emit(Event::Time(start.elapsed()))?;
                value
            }
        })
    }

    /// In `[x - 0,5*y]` the comma parts two items, which may not be what was meant.
    fn note_decimal_comma(&mut self, items: &[Expr]) -> Fallible<()> {
        for [left, right] in items
            .windows(2)
            .map(|pair| [&pair[0], &pair[1]])
            .filter(|[left, right]| left.span.end + 1 == right.span.start)
        {
            let (before, after) = (self.source.slice(left.span), self.source.slice(right.span));
            let ends_in_zero = before
                .strip_suffix('0')
                .is_some_and(|rest| rest.trim_end().ends_with(['+', '-', '*']));
            let is_spaced = before.contains(' ')
                && before.trim_end_matches(|c: char| c.is_ascii_digit()).ends_with(' ');
            if (ends_in_zero || is_spaced) && after.starts_with(|c: char| c.is_ascii_digit()) {
                self.note(
                    right.span,
                    "this comma parts two items of the list; a decimal takes a point".into(),
                )?;
            }
        }
        Ok(())
    }

    pub(super) fn eval_all(&mut self, exprs: &[Expr]) -> Fallible<Vec<Value>> {
        exprs.iter().map(|expr| self.eval(expr)).collect()
    }

    /// A decimal is the fraction that it spells.
    fn number(&self, text: &str) -> Fallible<Rational> {
        let (mantissa, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
        if let Some(ring) = self.current_ring().filter(|_| !exponent.is_empty())
            && let Some(name) =
                [&exponent[..1], exponent].into_iter().find(|name| ring.named(name).is_some())
        {
            let power = format!("{mantissa}*10^({})", &exponent[1..]);
            return Err(Error::new(format!(
                "`{text}` is ambiguous, since `{name}` is a variable of the ring"
            ))
            .help(format!(
                "write `{mantissa}*{exponent}` for the variable, or `{power}` for the number"
            )));
        }
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        limits::check_number_bits(text.len().saturating_mul(3))?;
        let digits = |text: &str| text.parse::<Integer>().unwrap_or(Integer::ZERO);
        let shift = digits(exponent.get(1..).unwrap_or("")) - fraction.len();
        Ok(&Rational::from(digits(&format!("{whole}{fraction}")))
            * &arithmetic::number_power(&10.into(), &shift)?)
    }

    fn side(&mut self, expr: &Expr) -> Fallible<Value> {
        let value = self.eval(expr)?;
        if value.is_operand() {
            Ok(value)
        } else {
            self.located(expr.span, Err(value.expected("a polynomial in an equation")))
        }
    }

    fn any_is(&mut self, wanted: bool, conditions: &[Expr]) -> Fallible<bool> {
        for condition in conditions {
            if self.condition(condition)? == wanted {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn sum_expression(&mut self, summands: &[(bool, Expr)]) -> Fallible<Value> {
        let mut values = Vec::with_capacity(summands.len());
        for (subtracted, summand) in summands {
            check()?;
            let value = self.eval(summand)?;
            values.push(if *subtracted {
                self.located(summand.span, arithmetic::negate(&value))?
            } else {
                value
            });
        }
        self.sum(&values)
    }

    fn range(&mut self, [low, high]: &[Expr; 2]) -> Fallible<[Integer; 2]> {
        let mut end = |expr: &Expr| {
            let value = self.eval(expr)?;
            self.located(expr.span, value.integer())
        };
        Ok([end(low)?, end(high)?])
    }

    /// What a loop takes in turn. A range is not made into a list first.
    pub(super) fn items(&mut self, expr: &Expr) -> Fallible<Items> {
        if let ExprKind::Range(ends) = &expr.kind {
            let [low, high] = self.range(ends)?;
            return Ok(Box::new(integers(low, high)));
        }
        let value = self.eval(expr)?;
        let list = self.located(expr.span, value.sequence())?.clone();
        Ok(Box::new((0..list.items().len()).map(move |k| list.items()[k].clone())))
    }

    fn comprehension(
        &mut self,
        element: &Expr,
        clauses: &[Clause],
        items: &mut Vec<Value>,
    ) -> Fallible<()> {
        check()?;
        match clauses.split_first() {
            None => {
                items.push(self.eval(element)?);
                Ok(limits::check_list_length(items.len())?)
            }
            Some((Clause::If(condition), rest)) if self.condition(condition)? => {
                self.comprehension(element, rest, items)
            }
            Some((Clause::If(_), _)) => Ok(()),
            Some((Clause::For(target, list), rest)) => {
                let mut values = self.items(list)?;
                self.hiding(&target.names(), |machine| {
                    values.try_for_each(|value| {
                        machine.assign(target, value)?;
                        machine.comprehension(element, rest, items)
                    })
                })
            }
        }
    }

    fn index(&mut self, Applied { head, items }: &Applied) -> Fallible<Value> {
        let value = self.eval(head)?;
        if let Value::Ring(_) = value {
            return Err(value.expected("a list").help(
                "`gens(R)` lists its variables; a new ring starts from its coefficients, as in \
                 `QQ[x,y,t]`",
            ));
        }
        let list = self.located(head.span, value.sequence())?;
        let [index] = &items[..] else {
            return Err(
                Error::new("a list takes one index").help("for a list of lists, write `M[i][j]`")
            );
        };
        let item = |index: &Value| Ok(list.items()[list.position(index)?].clone());
        let found = match self.eval(index)? {
            Value::List(indices) => {
                indices.items().iter().map(item).collect::<Fallible<Vec<_>>>().and_then(Value::list)
            }
            index => item(&index),
        };
        self.located(index.span, found)
    }

    fn traced_expression(&mut self, level: TraceLevel, inner: &Expr) -> Fallible<Value> {
        let (outer, before) = (self.trace_override.replace(level), self.steps_shown);
        let value = self.eval(inner);
        self.trace_override = outer;
        if value.is_ok() && self.steps_shown == before {
            self.note(
                inner.span,
                "this has no steps to show; `help trace` lists what does".into(),
            )?;
        }
        value
    }
}

fn integers(low: Integer, high: Integer) -> impl Iterator<Item = Value> {
    std::iter::successors(Some(low), |n| Some(n + 1))
        .take_while(move |n| *n <= high)
        .map(Value::number)
}
