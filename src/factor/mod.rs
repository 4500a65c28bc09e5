//! Common factors and linear factors of polynomials in one variable.

mod finite_roots;
mod integer_gcd;
mod rational_roots;

pub use finite_roots::roots_in_prime_field;
pub use integer_gcd::{integer_gcd, square_free_part};
pub use rational_roots::rational_roots;

use crate::coeff::{Integer, Integers};
use crate::poly::{Dense, DenseRing};

pub type IntegerPoly = Dense<Integer>;
pub const ZZ: DenseRing<Integers> = DenseRing(Integers);
