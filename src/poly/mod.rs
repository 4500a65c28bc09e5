//! Monomials, orders, sparse polynomials and vectors, dense univariate polynomials.

mod arithmetic;
mod calculus;
mod convert;
mod cover;
mod dense;
mod determinant;
mod flat;
mod geobucket;
mod hilbert;
mod homogeneous;
mod kronecker;
mod leading;
mod modulo;
mod monomial;
mod order;
mod polynomial;
mod product;
mod recursive;
mod staircase;
mod text;

pub use convert::Obstacle;
pub use cover::least_cover;
pub use dense::{Dense, DenseOf, DenseRing, check_dense_degree};
pub use flat::Flat;
use geobucket::Geobucket;
pub use hilbert::{Numerator, RunningNumerator, minimal_monomials};
pub use leading::{PiMonomial, leading_monomials};
pub use modulo::Modulo;
pub use monomial::Monomial;
pub use order::{ModuleOrder, Order};
pub use polynomial::{Poly, PolyOf, PolyRing, Term, TermOf};
pub use staircase::{is_cofinite, staircase};

use crate::coeff::{Domain, Scalar};

/// A polynomial ring as a user declares it.
pub type AnyRing = PolyRing<Domain>;
pub type AnyPoly = Poly<Scalar>;

impl AnyRing {
    /// In grevlex.
    pub fn over(base: Domain, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { base, names: names.into_iter().map(Into::into).collect(), order: Order::Grevlex }
    }

    /// QQ[name].
    pub fn univariate(name: &str) -> Self {
        Self::over(Domain::QQ, [name])
    }
}
