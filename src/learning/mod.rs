//! Work done by hand: walking through it, checking it, and saying what went wrong.
//!
//! Sentences have their mathematics in backticks.

mod check;
pub mod diagnosis;
mod exercise;
mod reductions;
mod walk;

pub use check::{check_basis, check_steps};
pub use exercise::exercise;
pub use reductions::Reducer;
pub use walk::{Move, Stage, Walk};
