//! Moving polynomials between rings.

use super::{AnyPoly, AnyRing, Monomial, Poly, Term};
use crate::coeff::{Domain, Integer, Integers, Rational, Scalar, Stored};

/// Why a polynomial has no image in another ring.
#[derive(Debug)]
pub enum Obstacle {
    MissingVariable(String),
    /// A coefficient whose denominator is no unit there.
    Fraction(Rational),
}

impl AnyRing {
    /// Takes `f` from `source`, variables by name and coefficients by their printed representative.
    pub fn import(&self, source: &AnyRing, f: &AnyPoly) -> Result<AnyPoly, Obstacle> {
        let f = self.import_coefficients(&source.base, f)?;
        if self.names == source.names {
            return Ok(self.reorder(&f));
        }
        let mut places = vec![0; source.variables()];
        for variable in f.variables() {
            let name = &source.names[variable];
            places[variable] =
                self.position(name).ok_or_else(|| Obstacle::MissingVariable(name.clone()))?;
        }
        let rename = |term: Term<Scalar>| {
            let mut exponents = vec![0; self.variables()];
            term.monomial.factors().for_each(|(variable, e)| exponents[places[variable]] = e);
            Term::new(term.coefficient, Monomial::new(&exponents))
        };
        Ok(self.collect(f.into_terms().into_iter().map(rename).collect()))
    }

    /// Converts the coefficients alone; the monomials keep their meaning and their order.
    pub fn import_coefficients(&self, source: &Domain, f: &AnyPoly) -> Result<AnyPoly, Obstacle> {
        if self.base == *source {
            return Ok(f.clone());
        }
        let convert = |term: &Term<Scalar>| {
            let number = source.representative(&term.coefficient);
            let image = self
                .base
                .fraction(&number)
                .ok_or_else(|| Obstacle::Fraction(number.into_owned()))?;
            Ok(Term::new(image, term.monomial.clone()))
        };
        Ok(self.drop_zeros(f.terms().iter().map(convert).collect::<Result<Vec<_>, _>>()?))
    }

    /// Over QQ: `(g, d)` with f = g/d and d the least common denominator.
    pub fn clear_denominators(&self, f: &AnyPoly) -> (Poly<Integer>, Integer) {
        let fractions: Vec<Rational> = f.coefficients().map(|c| c.value().into_owned()).collect();
        let (numerators, denominator) = Rational::clear_denominators(&fractions);
        let terms = numerators.into_iter().zip(f.monomials().cloned());
        (self.with_base(Integers).drop_zeros(terms.map(|(c, m)| Term::new(c, m))), denominator)
    }

    /// Over QQ: f/denominator.
    pub fn with_denominator(&self, f: &Poly<Integer>, denominator: &Integer) -> AnyPoly {
        self.map(f, |c| Rational::new(c.clone(), denominator.clone()).store())
    }
}
