//! Homogenising with one more variable.

use super::{AnyRing, Monomial, Order, Poly, PolyOf, PolyRing, Term};
use crate::coeff::Ring;
use crate::control::{Stoppable, limits};

impl<E: Clone> Poly<E> {
    pub fn is_homogeneous_for(&self, weights: &[i64]) -> bool {
        let weigh = |monomial: &Monomial| -> i128 {
            monomial.factors().map(|(k, e)| i128::from(weights[k]) * i128::from(e)).sum()
        };
        let mut degrees = self.monomials().map(weigh);
        degrees.next().is_none_or(|first| degrees.all(|degree| degree == first))
    }
}

impl AnyRing {
    /// This ring with a last variable that counts only when the others tie.
    pub fn homogenizing(&self) -> Self {
        let names = self.names.iter().cloned().chain([self.fresh_name("h")]).collect();
        let order = Order::Block(vec![(self.order.clone(), self.variables()), (Order::Lex, 1)]);
        Self { base: self.base.clone(), names, order }
    }

    /// In grevlex, with a last variable whose name is like `stem`.
    pub fn adjoining(&self, stem: &str) -> Self {
        Self::over(self.base.clone(), self.names.iter().cloned().chain([self.fresh_name(stem)]))
    }

    /// `stem`, with a number if it is taken.
    pub fn fresh_name(&self, stem: &str) -> String {
        let numbered = (1..).map(|k| format!("{stem}{k}"));
        let mut names = [stem.to_owned()].into_iter().chain(numbered);
        names.find(|name| self.all_names().all(|taken| taken != name)).unwrap_or_default()
    }
}

impl<R: Ring> PolyRing<R> {
    /// Fills up the terms of `f` with the last variable, which does not occur in it.
    pub fn homogenize(&self, f: &PolyOf<R>) -> Stoppable<PolyOf<R>> {
        self.homogenize_with(f, self.variables() - 1)
    }

    /// Multiplies each term of `f` by the power of a variable that gives it the degree of `f`.
    pub fn homogenize_with(&self, f: &PolyOf<R>, variable: usize) -> Stoppable<PolyOf<R>> {
        let degree = f.degree().unwrap_or(0);
        if degree > limits::EXPONENT.into() {
            return Err(limits::exponent_too_large());
        }
        let fill = |term: &Term<R::Element>| {
            let missing = (degree - term.monomial.degree()) as u32;
            let exponent = term.monomial.exponent(variable) + missing;
            Term::new(term.coefficient.clone(), term.monomial.with_exponent(variable, exponent))
        };
        Ok(self.collect(f.terms().iter().map(fill).collect()))
    }

    /// Takes `f` from a ring with one more variable, which becomes 1.
    pub fn dehomogenize(&self, f: &PolyOf<R>) -> PolyOf<R> {
        let strip = |term: &Term<R::Element>| {
            Term::new(term.coefficient.clone(), term.monomial.with_exponent(self.variables(), 0))
        };
        self.collect(f.terms().iter().map(strip).collect())
    }
}
