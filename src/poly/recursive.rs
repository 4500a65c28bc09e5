//! A polynomial seen in some of its variables, with coefficients in the others.

use std::collections::BTreeMap;

use super::{Monomial, Poly, PolyOf, PolyRing, Term};
use crate::coeff::Ring;

impl<R: Ring> PolyRing<R> {
    /// The nonzero coefficients, by exponent.
    pub fn coefficients_in(&self, f: &PolyOf<R>, variable: usize) -> BTreeMap<u32, PolyOf<R>> {
        let mut groups = BTreeMap::<u32, Vec<_>>::new();
        for Term { coefficient, monomial } in f.terms() {
            let rest = Term::new(coefficient.clone(), monomial.with_exponent(variable, 0));
            groups.entry(monomial.exponent(variable)).or_default().push(rest);
        }
        groups.into_iter().map(|(exponent, terms)| (exponent, Poly::from_sorted(terms))).collect()
    }

    pub fn leading_in(&self, f: &PolyOf<R>, variable: usize) -> PolyOf<R> {
        let degree = f.degree_in(variable);
        let top = f.terms().iter().filter(|term| Some(term.monomial.exponent(variable)) == degree);
        Poly::from_sorted(
            top.map(|term| {
                Term::new(term.coefficient.clone(), term.monomial.with_exponent(variable, 0))
            })
            .collect(),
        )
    }

    /// In an order that compares the first `count` variables first: the leading monomial in those,
    /// and its coefficient.
    pub fn leading_in_block(&self, f: &PolyOf<R>, count: usize) -> (Monomial, PolyOf<R>) {
        let head =
            |monomial: &Monomial| Monomial::new(&monomial.exponents(self.variables())[..count]);
        let lead = f.monomials().next().map_or(Monomial::ONE, head);
        let top = f.terms().iter().take_while(|term| head(&term.monomial) == lead);
        let terms = top
            .map(|term| Term::new(term.coefficient.clone(), term.monomial.quotient(&lead)))
            .collect();
        (lead, Poly::from_sorted(terms))
    }

    /// Takes `f` from any ring with these coefficients, changing each monomial.
    pub fn relabel(&self, f: &PolyOf<R>, image: impl Fn(&Monomial) -> Monomial) -> PolyOf<R> {
        self.collect(
            f.terms()
                .iter()
                .map(|term| Term::new(term.coefficient.clone(), image(&term.monomial)))
                .collect(),
        )
    }

    /// Takes `f` from a ring whose variable k is the one at `places[k]` here.
    pub fn rename(&self, f: &PolyOf<R>, places: &[usize]) -> PolyOf<R> {
        self.relabel(f, |monomial| {
            let mut factors = Vec::from_iter(monomial.factors().map(|(k, e)| (places[k], e)));
            factors.sort_unstable();
            Monomial::from_factors(factors)
        })
    }

    /// `f` with a value for one variable.
    pub fn specialize(&self, f: &PolyOf<R>, variable: usize, value: &R::Element) -> PolyOf<R> {
        let parts = self.coefficients_in(f, variable).into_iter();
        self.sum(
            parts
                .map(|(exponent, part)| self.scale(&part, &self.base.pow(value, &exponent.into()))),
        )
    }
}
