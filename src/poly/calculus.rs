//! Derivatives and substitution.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::{AnyPoly, AnyRing, Geobucket, Monomial, Poly, PolyOf, PolyRing, Term};
use crate::coeff::Ring;
use crate::control::Stoppable;

impl<R: Ring> PolyRing<R> {
    pub fn derivative(&self, f: &PolyOf<R>, variable: usize) -> PolyOf<R> {
        self.drop_zeros(f.terms().iter().filter_map(|term| {
            let exponent = term.monomial.exponent(variable);
            let monomial = term.monomial.with_exponent(variable, exponent.checked_sub(1)?);
            let factor = self.base.integer(&exponent.into());
            Some(Term::new(self.base.mul(&term.coefficient, &factor), monomial))
        }))
    }
}

impl AnyRing {
    /// f(images), where the images and the coefficients of `f` belong to this ring.
    pub fn compose(&self, f: &AnyPoly, images: &[AnyPoly]) -> Stoppable<AnyPoly> {
        let mut powers: FxHashMap<(usize, u32), AnyPoly> = FxHashMap::default();
        let mut sum = Geobucket::new(self, Poly::zero());
        for term in f.terms() {
            let mut product = self.one();
            for (variable, exponent) in term.monomial.factors() {
                let power = match powers.entry((variable, exponent)) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(place) => {
                        place.insert(self.power(&images[variable], &exponent.into())?)
                    }
                };
                product = self.product(&product, power)?;
            }
            sum.add_multiple(&term.coefficient, &Monomial::ONE, product.terms())?;
        }
        Ok(sum.finish())
    }

    /// `f` with one variable replaced.
    pub fn substitute(&self, f: &AnyPoly, variable: usize, image: &AnyPoly) -> Stoppable<AnyPoly> {
        let mut images: Vec<AnyPoly> = (0..self.variables()).map(|k| self.variable(k)).collect();
        images[variable] = image.clone();
        self.compose(f, &images)
    }
}
