//! Products as books print them.
//!
//! The parser reads `x(y + 1)^2` as a power of a call and `xy^2` as a power of a name. Once the
//! names are known, both turn out to be two factors, of which only the last is raised.

use super::error::{Error, Fallible};
use super::interpreter::Machine;
use super::{Value, arithmetic};
use crate::control::{check, check_stack};
use crate::syntax::Span;
use crate::syntax::tree::{Applied, Expr, ExprKind, Joint};

impl Machine {
    pub(super) fn product_expression(&mut self, factors: &[(Joint, Expr)]) -> Fallible<Value> {
        let mut product = self.multiplied_out(&factors[0].1)?;
        for (joint, factor) in &factors[1..] {
            check()?;
            let mut following = Vec::new();
            let operand = self.first_factor(factor, &mut following)?;
            let result = match joint {
                Joint::Juxtaposed if !(product.is_operand() && operand.is_operand()) => {
                    Err(missing_operator(&product, &operand))
                }
                Joint::Times | Joint::Juxtaposed => self.multiply(&product, &operand),
                Joint::Over => self.divide(&product, &operand),
                Joint::Modulo => self.modulo(&product, &operand),
            };
            let result = result.and_then(|first| self.times_all(first, &following));
            product = self.located(factors[0].1.span.to(factor.span), result)?;
        }
        Ok(product)
    }

    pub(super) fn multiplied_out(&mut self, expr: &Expr) -> Fallible<Value> {
        let mut following = Vec::new();
        let first = self.first_factor(expr, &mut following)?;
        self.times_all(first, &following)
    }

    pub(super) fn times_all(&self, first: Value, following: &[Value]) -> Fallible<Value> {
        following.iter().try_fold(first, |product, factor| self.multiply(&product, factor))
    }

    /// The value of `expr`; or if it is a juxtaposition, its first factor, with the others added
    /// to `following`.
    fn first_factor(&mut self, expr: &Expr, following: &mut Vec<Value>) -> Fallible<Value> {
        self.located(expr.span, check_stack())?;
        let value = match &expr.kind {
            ExprKind::Negate(operand) => {
                arithmetic::negate(&self.first_factor(operand, following)?)
            }
            ExprKind::Power(parts) => self.power_expression(parts, following),
            ExprKind::Call(call) => self.call_or_product(call, expr.span, following),
            _ => return self.eval(expr),
        };
        self.located(expr.span, value)
    }

    fn power_expression(
        &mut self,
        [base, exponent]: &[Expr; 2],
        following: &mut Vec<Value>,
    ) -> Fallible<Value> {
        if let Some(name) = base.as_name()
            && self.variable(name).is_none()
            && let Some(mut factors) = self.split_name(name, base.span)?
            && let Some(last) = factors.pop()
        {
            let power = self.raised(&last, exponent, following)?;
            return self.times_all(power, &factors);
        }
        let before = following.len();
        let first = self.first_factor(base, following)?;
        if following.len() == before {
            return self.raised(&first, exponent, following);
        }
        let last = following.len() - 1;
        following[last] = self.raised(&following[last].clone(), exponent, following)?;
        Ok(first)
    }

    fn raised(
        &mut self,
        base: &Value,
        exponent: &Expr,
        following: &mut Vec<Value>,
    ) -> Fallible<Value> {
        let value = self.first_factor(exponent, following)?;
        let integer = value.integer().map_err(|_| {
            let roots = "a root is `sqrt(2)`, or one of `roots(x^3 - 2)`";
            value
                .expected("an integer as the exponent")
                .maybe_help(value.as_number().map(|_| roots))
        });
        let integer = self.located(exponent.span, integer)?;
        match &self.fractions {
            Some(field) if integer < 0.into() && base.is_element() => {
                arithmetic::power(&super::meet::convert(field, base)?, &integer)
            }
            _ => arithmetic::power(base, &integer),
        }
    }

    fn call_or_product(
        &mut self,
        Applied { head, items }: &Applied,
        span: Span,
        following: &mut Vec<Value>,
    ) -> Fallible<Value> {
        let name = head.as_name();
        if name == Some("PolynomialRing") {
            let ring = self.sage_ring(items, &[])?;
            return self.enter_ring(&ring).map(|()| Value::Ring(ring));
        }
        if let Some(function) = name.and_then(|name| self.function(name)) {
            return self.call(&function, items, span);
        }
        if self.is_coefficient_ring(head)
            && name.is_none_or(|name| self.variable(name).is_none_or(|value| !value.is_element()))
        {
            return self.function_field(head, items);
        }
        let before = following.len();
        let callee = match name.map(|name| (name, self.variable(name))) {
            Some((name, None))
                if self.split_name(name, head.span)?.is_none() && !self.is_constant(name) =>
            {
                return self.located(head.span, Err(self.unknown_function(name)));
            }
            _ => self.first_factor(head, following)?,
        };
        let is_factor = following.len() > before
            || matches!(head.kind, ExprKind::Group(_))
            || name.is_some_and(|name| {
                callee.as_variable() == Some(name)
                    || (callee.is_element() && self.variable(name).is_none())
            });
        let is_number = matches!(callee.exact(), Value::Number(_) | Value::Algebraic(_));
        match items.as_slice() {
            [item] if is_factor || is_number => {
                let factor = self.eval(item)?;
                if !factor.is_operand() {
                    return Err(missing_operator(&callee, &factor));
                }
                // In `for f in [x^2, 3] { f(2) }` a product would be a wrong answer.
                if !is_factor
                    && factor.as_number().is_some()
                    && self.current_ring().is_some_and(|ring| ring.variables() == 1)
                {
                    let head = self.source.slice(head.span);
                    return Err(Error::new(format!(
                        "`{head}` is a number, so this could be a product or a constant's value"
                    ))
                    .help(format!(
                        "write `{head}*(...)` to multiply, or `subs({head}, ...)` to substitute"
                    )));
                }
                following.push(factor);
                Ok(callee)
            }
            _ if following.len() > before => {
                Err(Error::new("the brackets of a product hold one expression"))
            }
            _ => self.call(&callee, items, span),
        }
    }
}

fn missing_operator(left: &Value, right: &Value) -> Error {
    let error = Error::new(format!(
        "{} is followed by {} with nothing between",
        left.description(),
        right.description()
    ));
    error.help(match left {
        Value::Builtin(builtin) => {
            format!("its arguments stand in brackets: `{}`", builtin.signature())
        }
        Value::Function(_) => "its arguments stand in brackets".into(),
        _ => "put an operator or a comma between them".into(),
    })
}
