//! Linear algebra over finite fields: the matrices of F4, and the dense vectors of FGLM.

mod block;
mod blocked;
mod field;
mod lanes;
mod matrix;
mod moduli;
pub mod recurrence;
mod simd;
mod sparse;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use field::{Field, Plain};
pub use matrix::{Goal, Matrix, Method, Panel, Panels, Row, SparseRow, Task};
pub use moduli::Moduli;
pub use simd::Kernel;
