//! Monomials, orders, sparse polynomials and vectors, dense univariate polynomials.

mod arithmetic;
mod calculus;
mod convert;
mod dense;
mod geobucket;
mod hilbert;
mod homogeneous;
mod kronecker;
mod leading;
mod monomial;
mod order;
mod polynomial;
mod product;
mod staircase;
mod text;

pub use convert::Obstacle;
pub use dense::{Dense, DenseRing};
use geobucket::Geobucket;
pub use hilbert::{Numerator, RunningNumerator};
pub use leading::{PiMonomial, leading_monomials};
pub use monomial::Monomial;
pub use order::{ModuleOrder, Order};
pub use polynomial::{Poly, PolyOf, PolyRing, Term, TermOf};
pub use staircase::{is_cofinite, staircase};

use crate::coeff::{Domain, Scalar};

/// A polynomial ring as a user declares it.
pub type AnyRing = PolyRing<Domain>;
pub type AnyPoly = Poly<Scalar>;

impl AnyRing {
    /// QQ[name].
    pub fn univariate(name: &str) -> Self {
        Self { base: Domain::QQ, names: [name.into()].into(), order: Order::Grevlex }
    }
}
