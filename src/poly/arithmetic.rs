//! Sums, and products with one term.

use std::cmp::Ordering;

use super::{Monomial, Poly, PolyOf, PolyRing, Term, TermOf};
use crate::coeff::Ring;
use crate::control::{Stoppable, check};

impl<R: Ring> PolyRing<R> {
    pub fn add(&self, f: PolyOf<R>, g: PolyOf<R>) -> PolyOf<R> {
        Poly::from_sorted(self.merge(f.into_terms(), g.into_terms(), Ordering::Greater))
    }

    pub fn sub(&self, f: PolyOf<R>, g: &PolyOf<R>) -> PolyOf<R> {
        self.add(f, self.neg(g))
    }

    pub fn neg(&self, f: &PolyOf<R>) -> PolyOf<R> {
        self.map(f, |c| self.base.neg(c))
    }

    pub fn scale(&self, f: &PolyOf<R>, factor: &R::Element) -> PolyOf<R> {
        if self.base.is_one(factor) { f.clone() } else { self.map(f, |c| self.base.mul(c, factor)) }
    }

    pub fn sum(&self, summands: impl IntoIterator<Item = PolyOf<R>>) -> PolyOf<R> {
        self.collect(summands.into_iter().flat_map(Poly::into_terms).collect())
    }

    pub fn mul_term(&self, f: &PolyOf<R>, term: &TermOf<R>) -> Stoppable<PolyOf<R>> {
        Ok(Poly::from_sorted(self.shifted(f.terms().iter(), &term.coefficient, &term.monomial)?))
    }

    /// f - term·g
    pub fn sub_multiple(
        &self,
        f: PolyOf<R>,
        term: &TermOf<R>,
        g: &PolyOf<R>,
    ) -> Stoppable<PolyOf<R>> {
        let negated = Term::new(self.base.neg(&term.coefficient), term.monomial.clone());
        Ok(self.add(f, self.mul_term(g, &negated)?))
    }

    /// The nonzero products of `terms` with one term, in the order given.
    pub(super) fn shifted<'a>(
        &self,
        terms: impl ExactSizeIterator<Item = &'a TermOf<R>>,
        coefficient: &R::Element,
        monomial: &Monomial,
    ) -> Stoppable<Vec<TermOf<R>>>
    where
        R::Element: 'a,
    {
        check()?;
        let mut products = Vec::with_capacity(terms.len());
        for term in terms {
            let product = self.base.mul(&term.coefficient, coefficient);
            if !self.base.is_zero(&product) {
                products.push(Term::new(product, term.monomial.mul(monomial)?));
            }
        }
        Ok(products)
    }

    /// Adds two lists in which each monomial compares to the next as `direction`.
    pub(super) fn merge(
        &self,
        a: Vec<TermOf<R>>,
        b: Vec<TermOf<R>>,
        direction: Ordering,
    ) -> Vec<TermOf<R>> {
        if a.is_empty() || b.is_empty() {
            return if a.is_empty() { b } else { a };
        }
        let mut sum = Vec::with_capacity(a.len() + b.len());
        let (mut a, mut b) = (a.into_iter(), b.into_iter());
        while let (Some(x), Some(y)) = (a.as_slice().first(), b.as_slice().first()) {
            let ordering = self.order.compare(&x.monomial, &y.monomial);
            if ordering.is_ne() {
                sum.extend(if ordering == direction { a.next() } else { b.next() });
            } else if let (Some(mut x), Some(y)) = (a.next(), b.next()) {
                self.base.add_assign(&mut x.coefficient, &y.coefficient);
                if !self.base.is_zero(&x.coefficient) {
                    sum.push(x);
                }
            }
        }
        sum.extend(a.chain(b));
        sum
    }
}
