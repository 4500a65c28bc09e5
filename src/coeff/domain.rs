//! The coefficient ring that is chosen at run time.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use super::integer::{self, Integer};
use super::{BigResidues, ChainRing, PrimePower, Rational, Rationals, Ring, WordResidues};

/// Any ring that a user can declare. It is itself a [`ChainRing`], so built-ins never match on it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Domain {
    Rationals(Rationals),
    Word(WordResidues),
    Big(BigResidues),
}

/// An element of a [`Domain`]: a fraction, or the least non-negative representative of a residue.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Scalar {
    Small(i64),
    /// Never a number that fits `Small`.
    Large(Arc<Rational>),
}

impl Scalar {
    pub fn value(&self) -> Cow<'_, Rational> {
        match self {
            Self::Small(n) => Cow::Owned(Rational::from(*n)),
            Self::Large(number) => Cow::Borrowed(number),
        }
    }

    pub fn is_small(&self) -> bool {
        matches!(self, Self::Small(_))
    }

    pub fn bits(&self) -> usize {
        self.value().bits()
    }
}

/// An element type that a [`Scalar`] can hold.
pub trait Stored: Clone {
    fn load(scalar: &Scalar) -> Cow<'_, Self>;
    fn store(self) -> Scalar;
}

impl Stored for Rational {
    fn load(scalar: &Scalar) -> Cow<'_, Self> {
        scalar.value()
    }

    fn store(self) -> Scalar {
        match self.as_integer().and_then(|n| i64::try_from(n).ok()) {
            Some(n) => Scalar::Small(n),
            None => Scalar::Large(Arc::new(self)),
        }
    }
}

impl Stored for Integer {
    fn load(scalar: &Scalar) -> Cow<'_, Self> {
        match scalar {
            Scalar::Small(n) => Cow::Owned((*n).into()),
            Scalar::Large(number) => Cow::Borrowed(number.numerator()),
        }
    }

    fn store(self) -> Scalar {
        Rational::from(self).store()
    }
}

impl Stored for u64 {
    fn load(scalar: &Scalar) -> Cow<'_, Self> {
        match scalar {
            Scalar::Small(n) => Cow::Owned(*n as u64),
            Scalar::Large(_) => unreachable!("a residue of a word-size modulus is small"),
        }
    }

    fn store(self) -> Scalar {
        Scalar::Small(self as i64)
    }
}

macro_rules! dispatch {
    ($domain:expr, $ring:ident => $body:expr) => {
        match $domain {
            Domain::Rationals($ring) => $body,
            Domain::Word($ring) => $body,
            Domain::Big($ring) => $body,
        }
    };
}

fn load<'a, R: Ring<Element: Stored>>(_: &R, scalar: &'a Scalar) -> Cow<'a, R::Element> {
    Stored::load(scalar)
}

impl Domain {
    pub const QQ: Self = Self::Rationals(Rationals);

    pub fn residues(modulus: PrimePower) -> Self {
        WordResidues::new(&modulus).map_or(Self::Big(BigResidues(modulus)), Self::Word)
    }

    /// `None` for QQ.
    pub fn modulus(&self) -> Option<PrimePower> {
        match self {
            Self::Rationals(_) => None,
            Self::Word(ring) => Some(ring.prime_power()),
            Self::Big(ring) => Some(ring.0.clone()),
        }
    }

    /// The image of a fraction; `None` if its denominator is no unit here.
    pub fn fraction(&self, number: &Rational) -> Option<Scalar> {
        if let Some(n) = number.as_integer() {
            return Some(self.integer(n));
        }
        if *self == Self::QQ {
            return Some(number.clone().store());
        }
        let inverse = self.inverse(&self.integer(number.denominator()))?;
        Some(self.mul(&self.integer(number.numerator()), &inverse))
    }

    /// The number that is printed for `a`: of least magnitude in a prime field, else as stored.
    pub fn representative<'a>(&self, a: &'a Scalar) -> Cow<'a, Rational> {
        match self {
            Self::Word(ring) if ring.is_field() => {
                let (residue, modulus) = (*u64::load(a) as i64, ring.modulus() as i64);
                Cow::Owned(if residue > modulus / 2 { residue - modulus } else { residue }.into())
            }
            Self::Big(ring) if ring.is_field() => {
                let residue = Integer::load(a).into_owned();
                Cow::Owned(integer::least_magnitude(residue, &ring.0.value).into())
            }
            _ => a.value(),
        }
    }

    /// Whether taking representatives to `target` respects sums and products, where it is defined.
    pub fn maps_to(&self, target: &Self) -> bool {
        match (self.modulus(), target.modulus()) {
            (None, _) => true,
            (Some(_), None) => false,
            (Some(from), Some(to)) => from.prime == to.prime && from.exponent >= to.exponent,
        }
    }

    /// Integer arithmetic in QQ that stays in a word, which most typed input does.
    #[inline]
    fn small(&self, a: &Scalar, b: &Scalar, op: fn(i64, i64) -> Option<i64>) -> Option<Scalar> {
        match (self, a, b) {
            (Self::Rationals(_), Scalar::Small(a), Scalar::Small(b)) => {
                op(*a, *b).map(Scalar::Small)
            }
            _ => None,
        }
    }
}

impl Ring for Domain {
    type Element = Scalar;

    fn integer(&self, n: &Integer) -> Scalar {
        dispatch!(self, ring => ring.integer(n).store())
    }

    fn zero(&self) -> Scalar {
        Scalar::Small(0)
    }

    fn one(&self) -> Scalar {
        Scalar::Small(1)
    }

    fn as_word(&self, a: &Scalar) -> Option<i64> {
        if let Scalar::Small(n) = a { Some(*n) } else { None }
    }

    fn is_zero(&self, a: &Scalar) -> bool {
        matches!(a, Scalar::Small(0))
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.small(a, b, i64::checked_add).unwrap_or_else(
            || dispatch!(self, ring => ring.add(&load(ring, a), &load(ring, b)).store()),
        )
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        dispatch!(self, ring => ring.neg(&load(ring, a)).store())
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.small(a, b, i64::checked_mul).unwrap_or_else(
            || dispatch!(self, ring => ring.mul(&load(ring, a), &load(ring, b)).store()),
        )
    }

    fn inverse(&self, a: &Scalar) -> Option<Scalar> {
        dispatch!(self, ring => ring.inverse(&load(ring, a)).map(Stored::store))
    }
}

impl ChainRing for Domain {
    fn length(&self) -> u32 {
        dispatch!(self, ring => ring.length())
    }

    fn norm(&self, a: &Scalar) -> u32 {
        dispatch!(self, ring => ring.norm(&load(ring, a)))
    }

    fn pi_power(&self, k: u32) -> Scalar {
        dispatch!(self, ring => ring.pi_power(k).store())
    }

    fn split(&self, a: &Scalar, k: u32) -> (Scalar, Scalar) {
        if k == 0 {
            return (self.zero(), a.clone());
        }
        dispatch!(self, ring => {
            let (low, high) = ring.split(&load(ring, a), k);
            (low.store(), high.store())
        })
    }
}

impl fmt::Display for Domain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.modulus() {
            None => write!(f, "QQ"),
            Some(modulus) if modulus.exponent == 1 => write!(f, "GF({modulus})"),
            Some(modulus) => write!(f, "Z/{modulus}"),
        }
    }
}
