//! The algorithms as a course teaches them, for fields and chain rings alike.

mod buchberger;
mod cleanup;
mod division;

pub use buchberger::{
    Buchberger, Options, Outcome, Strategy, buchberger, is_groebner, reduced_basis, s_polynomial,
};
pub use cleanup::{interreduce, minimal, minimize, reduce_tails};
pub use division::{Division, Divisor, Quotients, Reach, divide};
