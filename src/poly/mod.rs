//! Monomials, orders, sparse polynomials and vectors, dense univariate polynomials.

mod arithmetic;
mod calculus;
mod convert;
mod dense;
mod geobucket;
mod leading;
mod monomial;
mod order;
mod polynomial;
mod product;
mod text;

pub use convert::Obstacle;
pub use dense::{Dense, DenseRing};
pub use geobucket::Geobucket;
pub use leading::PiMonomial;
pub use monomial::Monomial;
pub use order::{ModuleOrder, Order};
pub use polynomial::{Poly, PolyOf, PolyRing, Term, TermOf};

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
