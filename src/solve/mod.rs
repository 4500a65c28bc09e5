//! Solutions of systems. A result is always complete: what cannot be listed is described or
//! refused.

mod chain_ring;
mod course;
pub mod finite_field;
mod finite_ring;
mod pieces;
mod points;
mod real_set;

pub use course::{certificate, explain};
pub use finite_ring::{count_in_ring, list_in_ring};
pub use pieces::{Description, Piece, triangular_sets};
pub use points::{Points, multiplicity_at};
pub use real_set::{RealSet, real_set};

/// Where the solutions of a system over QQ are sought.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Over {
    Rationals,
    Reals,
    Complexes,
}

impl Over {
    pub fn adjective(self) -> &'static str {
        match self {
            Self::Rationals => "rational",
            Self::Reals => "real",
            Self::Complexes => "complex",
        }
    }
}
