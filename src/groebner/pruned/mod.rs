//! Buchberger's algorithm with pruned pairs and sugar, for any coefficients.

mod carrier;
mod engine;
mod reducers;
pub mod strong;
mod working;
mod workspace;

pub use engine::{Bound, Engine};
pub use reducers::Reducers;
pub use working::Working;
pub(super) use working::with_working_ring;
