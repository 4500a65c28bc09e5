//! Polynomials in one variable, stored with all their coefficients.

use super::{Monomial, Poly, PolyOf, PolyRing, Term};
use crate::coeff::{Integer, Integers, Ring, integer};
use crate::control::{Stop, Stoppable, check, limits};

/// Coefficients from the constant term up, without leading zeros.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dense<E>(Vec<E>);

type DenseOf<R> = Dense<<R as Ring>::Element>;

impl<E> Dense<E> {
    pub fn coefficients(&self) -> &[E] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// 0 for every constant.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The polynomial must not be 0.
    pub fn leading(&self) -> &E {
        &self.0[self.degree()]
    }
}

#[derive(Clone, Debug)]
pub struct DenseRing<R>(pub R);

impl<R: Ring> DenseRing<R> {
    pub fn poly(&self, mut coefficients: Vec<R::Element>) -> DenseOf<R> {
        while coefficients.pop_if(|c| self.0.is_zero(c)).is_some() {}
        Dense(coefficients)
    }

    pub fn map<E>(&self, f: &Dense<E>, image: impl Fn(&E) -> R::Element) -> DenseOf<R> {
        self.poly(f.0.iter().map(image).collect())
    }

    /// Takes a sparse polynomial in which at most one variable occurs.
    pub fn densify(&self, f: &PolyOf<R>) -> Stoppable<DenseOf<R>> {
        let degree = f.degree().unwrap_or(0);
        if degree > limits::DENSE_DEGREE as u64 {
            let limit = limits::DENSE_DEGREE;
            return Err(Stop::limit(format!("the degree is too large: the limit here is {limit}")));
        }
        let mut coefficients = vec![self.0.zero(); degree as usize + 1];
        for term in f.terms() {
            coefficients[term.monomial.degree() as usize] = term.coefficient.clone();
        }
        Ok(self.poly(coefficients))
    }

    pub fn sparsify(
        &self,
        ring: &PolyRing<R>,
        f: &DenseOf<R>,
        variable: usize,
    ) -> Poly<R::Element> {
        let power = |k: usize| Monomial::ONE.with_exponent(variable, k as u32);
        ring.drop_zeros(f.0.iter().enumerate().rev().map(|(k, c)| Term::new(c.clone(), power(k))))
    }

    pub fn sub(&self, f: &DenseOf<R>, g: &DenseOf<R>) -> DenseOf<R> {
        let mut difference = f.0.clone();
        difference.resize(f.0.len().max(g.0.len()), self.0.zero());
        difference.iter_mut().zip(&g.0).for_each(|(a, b)| *a = self.0.sub(a, b));
        self.poly(difference)
    }

    pub fn mul(&self, f: &DenseOf<R>, g: &DenseOf<R>) -> Stoppable<DenseOf<R>> {
        let mut product = vec![self.0.zero(); f.0.len() + g.0.len()];
        for (shift, a) in f.0.iter().enumerate() {
            self.add_multiple(&mut product[shift..], a, g)?;
        }
        Ok(self.poly(product))
    }

    fn add_multiple(
        &self,
        sum: &mut [R::Element],
        factor: &R::Element,
        g: &DenseOf<R>,
    ) -> Stoppable<()> {
        if !self.0.is_zero(factor) {
            sum.iter_mut()
                .zip(&g.0)
                .for_each(|(a, b)| self.0.add_assign(a, &self.0.mul(factor, b)));
        }
        check()
    }

    pub fn derivative(&self, f: &DenseOf<R>) -> DenseOf<R> {
        let terms = f.0.iter().enumerate().skip(1);
        self.poly(terms.map(|(k, c)| self.0.mul(c, &self.0.integer(&k.into()))).collect())
    }

    pub fn evaluate(&self, f: &DenseOf<R>, point: &R::Element) -> R::Element {
        f.0.iter().rev().fold(self.0.zero(), |value, c| self.0.add(&self.0.mul(&value, point), c))
    }

    /// Long division, where `over_leading` divides a coefficient by the leading one of `g`.
    /// `None` if that fails.
    fn long_division(
        &self,
        f: &DenseOf<R>,
        g: &DenseOf<R>,
        over_leading: impl Fn(&R::Element) -> Option<R::Element>,
    ) -> Stoppable<Option<[DenseOf<R>; 2]>> {
        let mut rest = f.0.clone();
        let mut quotient = vec![self.0.zero(); f.0.len().saturating_sub(g.degree())];
        for shift in (0..quotient.len()).rev() {
            let Some(factor) = over_leading(&rest[shift + g.degree()]) else { return Ok(None) };
            self.add_multiple(&mut rest[shift..], &self.0.neg(&factor), g)?;
            quotient[shift] = factor;
        }
        Ok(Some([self.poly(quotient), self.poly(rest)]))
    }

    /// Quotient and remainder. The leading coefficient of `g` must be a unit.
    pub fn divide(&self, f: &DenseOf<R>, g: &DenseOf<R>) -> Stoppable<[DenseOf<R>; 2]> {
        let inverse = self.0.inverse(g.leading());
        let result =
            self.long_division(f, g, |c| inverse.as_ref().map(|unit| self.0.mul(c, unit)))?;
        Ok(result.expect("the leading coefficient is a unit"))
    }

    pub fn remainder(&self, f: &DenseOf<R>, g: &DenseOf<R>) -> Stoppable<DenseOf<R>> {
        self.divide(f, g).map(|[_, remainder]| remainder)
    }

    /// The monic gcd over a field.
    pub fn gcd(&self, f: &DenseOf<R>, g: &DenseOf<R>) -> Stoppable<DenseOf<R>> {
        let (mut f, mut g) = (f.clone(), g.clone());
        while !g.is_zero() {
            let remainder = self.remainder(&f, &g)?;
            (f, g) = (g, remainder);
        }
        let unit = f.0.last().and_then(|c| self.0.inverse(c)).unwrap_or_else(|| self.0.one());
        Ok(self.map(&f, |c| self.0.mul(c, &unit)))
    }

    pub fn power_modulo(
        &self,
        f: &DenseOf<R>,
        exponent: &Integer,
        modulus: &DenseOf<R>,
    ) -> Stoppable<DenseOf<R>> {
        integer::bits_from_top(exponent).try_fold(self.poly(vec![self.0.one()]), |power, bit| {
            let square = self.mul(&power, &power)?;
            self.remainder(&if bit { self.mul(f, &square)? } else { square }, modulus)
        })
    }
}

impl DenseRing<Integers> {
    /// The multiple of `f` with coprime coefficients and a positive leading one.
    pub fn primitive(&self, f: &Dense<Integer>) -> Dense<Integer> {
        let content = integer::content(&f.0) * f.0.last().map_or(Integer::ONE, Integer::signum);
        self.map(f, |c| c / &content)
    }

    /// f/g, if that has integer coefficients.
    pub fn exact_quotient(
        &self,
        f: &Dense<Integer>,
        g: &Dense<Integer>,
    ) -> Stoppable<Option<Dense<Integer>>> {
        let result =
            self.long_division(f, g, |c| (c % g.leading()).is_zero().then(|| c / g.leading()))?;
        Ok(result.and_then(|[quotient, remainder]| remainder.is_zero().then_some(quotient)))
    }
}
