//! The plain notation of polynomials and rings, which the parser reads back.

use std::fmt::{self, Write};

use super::{AnyPoly, AnyRing, Monomial, Term};
use crate::coeff::{Rational, Scalar, decimal_text, integer};

impl AnyRing {
    pub fn write_monomial(&self, out: &mut String, monomial: &Monomial) {
        if monomial.is_one() {
            out.push('1');
        }
        for (position, (variable, exponent)) in monomial.factors().enumerate() {
            if position > 0 {
                out.push('*');
            }
            out.push_str(&self.names[variable]);
            if exponent > 1 {
                out.push('^');
                out.push_str(itoa::Buffer::new().format(exponent));
            }
        }
        if monomial.component() > 0 {
            // Only traces show vectors in this form; as values they are lists.
            let joint = if monomial.degree() > 0 { "*" } else { "" };
            write!(out, "{joint}e{}", monomial.component()).ok();
        }
    }

    /// Writes a term with the sign that joins it to those before. With `digits` the coefficient
    /// is a decimal.
    pub fn write_term(
        &self,
        out: &mut String,
        term: &Term<Scalar>,
        first: bool,
        digits: Option<usize>,
    ) {
        let number = self.base.representative(&term.coefficient);
        out.push_str(match (first, number.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        });
        let is_constant = term.monomial.is_one();
        if is_constant || number.bits() > 1 {
            match digits {
                Some(digits) => out.push_str(&decimal_text(&number.abs(), digits)),
                None => write_magnitude(out, &number),
            }
            if is_constant {
                return;
            }
            out.push('*');
        }
        self.write_monomial(out, &term.monomial);
    }

    pub fn text(&self, f: &AnyPoly) -> String {
        let mut out = String::from(if f.is_zero() { "0" } else { "" });
        for (position, term) in self.descending_terms(f).into_iter().enumerate() {
            self.write_term(&mut out, term, position == 0, None);
        }
        out
    }
}

fn write_magnitude(out: &mut String, number: &Rational) {
    match number.as_integer().and_then(|n| i64::try_from(n).ok()) {
        Some(small) => out.push_str(itoa::Buffer::new().format(small.unsigned_abs())),
        None => {
            write!(out, "{}", integer::abs(number.numerator())).ok();
            if number.as_integer().is_none() {
                write!(out, "/{}", number.denominator()).ok();
            }
        }
    }
}

impl fmt::Display for AnyRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}, {}]", self.base, self.names.join(", "), self.order)
    }
}
