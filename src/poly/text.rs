//! The plain notation of polynomials and rings, which the parser reads back.

use std::fmt::{self, Write};

use super::{AnyPoly, AnyRing, Monomial, Term};
use crate::coeff::{Scalar, decimal_text};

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

    /// Writes a term with the sign that joins it to those before.
    pub fn write_term(&self, out: &mut String, term: &Term<Scalar>, first: bool) {
        if self.write_coefficient(out, term, first, None) {
            self.write_monomial(out, &term.monomial);
        }
    }

    /// Writes a term up to its monomial, and says whether that has to follow. With `digits` the
    /// coefficient is a decimal.
    pub fn write_coefficient(
        &self,
        out: &mut String,
        term: &Term<Scalar>,
        first: bool,
        digits: Option<usize>,
    ) -> bool {
        let number = self.base.representative(&term.coefficient);
        let small = number.as_integer().and_then(|n| i64::try_from(n).ok());
        match (first, number.is_negative()) {
            (true, false) => {}
            (true, true) => out.push('-'),
            (false, negative) => out.extend([' ', if negative { '-' } else { '+' }, ' ']),
        }
        let has_monomial = !term.monomial.is_one();
        match (small, digits) {
            (Some(1 | -1), _) if has_monomial => return true,
            (_, Some(digits)) => out.push_str(&decimal_text(&number.abs(), digits)),
            (Some(small), _) => out.push_str(itoa::Buffer::new().format(small.unsigned_abs())),
            _ => {
                write!(out, "{}", number.abs()).ok();
            }
        }
        out.extend(has_monomial.then_some('*'));
        has_monomial
    }

    pub fn text(&self, f: &AnyPoly) -> String {
        let mut out = String::from(if f.is_zero() { "0" } else { "" });
        for (position, term) in self.descending_terms(f).into_iter().enumerate() {
            self.write_term(&mut out, term, position == 0);
        }
        out
    }
}

impl fmt::Display for AnyRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}, {}]", self.base, self.names.join(", "), self.order)
    }
}
