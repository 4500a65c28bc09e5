//! Fractions in lowest terms.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::{fmt, ops};

use num_rational::Ratio;

use super::integer::{self, Integer};
use super::{ChainRing, Ring};
use crate::control::{Stoppable, check, limits};

/// Wraps `Ratio` to replace its comparison, which recurses as deep as a continued fraction.
#[derive(Clone, Debug)]
pub struct Rational(Ratio<Integer>);

impl Rational {
    pub const ZERO: Self = Self(Ratio::new_raw(Integer::ZERO, Integer::ONE));
    pub const ONE: Self = Self(Ratio::new_raw(Integer::ONE, Integer::ONE));

    /// The denominator must not be 0.
    pub fn new(numerator: Integer, denominator: Integer) -> Self {
        Self(Ratio::new(numerator, denominator))
    }

    /// Each numerator over one positive denominator.
    pub fn over_common(numerators: Vec<Integer>, denominator: &Integer) -> Stoppable<Vec<Self>> {
        // Products are cheaper than gcds, and what cancels anywhere is mostly short.
        let mut suspects = denominator.clone();
        if numerators.len() > 4 && integer::bits(denominator) > 128 {
            let mut product = Integer::ONE;
            for n in numerators.iter().filter(|n| !n.is_zero()) {
                check()?;
                product = product * n % denominator;
            }
            suspects = integer::gcd(&product, denominator);
        }
        let fraction = |n: Integer| {
            check()?;
            let common =
                if n.is_zero() { denominator.clone() } else { integer::gcd(&n, &suspects) };
            Ok(Self(match common.is_one() {
                true => Ratio::new_raw(n, denominator.clone()),
                false => Ratio::new_raw(n / &common, denominator / common),
            }))
        };
        numerators.into_iter().map(fraction).collect()
    }

    pub fn numerator(&self) -> &Integer {
        self.0.numer()
    }

    pub fn denominator(&self) -> &Integer {
        self.0.denom()
    }

    pub fn as_integer(&self) -> Option<&Integer> {
        self.denominator().is_one().then(|| self.numerator())
    }

    pub fn is_zero(&self) -> bool {
        self.numerator().is_zero()
    }

    pub fn is_negative(&self) -> bool {
        integer::is_negative(self.numerator())
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub fn floor(&self) -> Integer {
        integer::floor_div(self.numerator(), self.denominator())
    }

    pub fn bits(&self) -> usize {
        integer::bits(self.numerator()).max(integer::bits(self.denominator()))
    }

    pub fn inverse(&self) -> Option<Self> {
        (!self.is_zero()).then(|| Self(self.0.recip()))
    }

    /// A power with a non-negative exponent, refused before it is computed if it is too large.
    pub fn pow(&self, exponent: &Integer) -> Stoppable<Self> {
        // Every power of a variable that is typed comes here.
        if Rationals.is_one(self) {
            return Ok(self.clone());
        }
        if self.bits() <= 1 {
            return Ok(Rationals.pow(self, exponent));
        }
        let exponent = usize::try_from(exponent).unwrap_or(usize::MAX);
        limits::check_number_bits((self.bits() - 1).saturating_mul(exponent))?;
        Ok(Self(Ratio::new_raw(self.numerator().pow(exponent), self.denominator().pow(exponent))))
    }

    /// The integer multiples of `numbers` by their least common denominator, and that denominator.
    pub fn clear_denominators(numbers: &[Self]) -> (Vec<Integer>, Integer) {
        let common = numbers.iter().fold(Integer::ONE, |d, c| integer::lcm(&d, c.denominator()));
        (numbers.iter().map(|c| &common / c.denominator() * c.numerator()).collect(), common)
    }
}

impl<T: Into<Integer>> From<T> for Rational {
    fn from(n: T) -> Self {
        Self(Ratio::new_raw(n.into(), Integer::ONE))
    }
}

impl PartialEq for Rational {
    fn eq(&self, other: &Self) -> bool {
        self.numerator() == other.numerator() && self.denominator() == other.denominator()
    }
}

impl Eq for Rational {}

impl Hash for Rational {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.numerator(), self.denominator()).hash(state);
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.numerator() * other.denominator()).cmp(&(other.numerator() * self.denominator()))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_integer() {
            Some(n) => write!(f, "{n}"),
            None => write!(f, "{}/{}", self.numerator(), self.denominator()),
        }
    }
}

/// Integers take a short cut, since `Ratio` computes a gcd in every operation.
macro_rules! operator {
    ($trait:ident, $method:ident, $op:tt) => {
        impl ops::$trait for &Rational {
            type Output = Rational;

            fn $method(self, other: Self) -> Rational {
                match (self.as_integer(), other.as_integer()) {
                    (Some(a), Some(b)) => Rational::from(a $op b),
                    _ => Rational(&self.0 $op &other.0),
                }
            }
        }
    };
}

operator!(Add, add, +);
operator!(Sub, sub, -);
operator!(Mul, mul, *);

impl ops::Neg for &Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        Rational(Ratio::new_raw(-self.numerator(), self.denominator().clone()))
    }
}

/// The field QQ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rationals;

impl Ring for Rationals {
    type Element = Rational;

    fn integer(&self, n: &Integer) -> Rational {
        n.clone().into()
    }

    fn is_zero(&self, a: &Rational) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        a + b
    }

    fn neg(&self, a: &Rational) -> Rational {
        -a
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        a * b
    }

    fn inverse(&self, a: &Rational) -> Option<Rational> {
        a.inverse()
    }
}

impl ChainRing for Rationals {}
