//! Values, scopes and the interpreter. What a program shows goes to an [`Output`] as events.

mod accumulate;
mod arithmetic;
mod assign;
pub mod builtins;
mod call;
mod compare;
mod error;
mod export;
mod expression;
mod extensions;
mod files;
mod foreign;
mod interpreter;
mod journal;
mod meet;
mod names;
mod output;
mod product;
mod rings;
mod scope;
mod solutions;
mod statement;
mod stepper;
pub mod topics;
mod value;

pub use error::{Cause, Error, Place, counted};
pub use files::write_whole;
pub use interpreter::{Interpreter, Mode};
pub use journal::{HEADER, quoted};
pub use names::CONSTANTS;
pub use output::{Event, Help, Output, Replay};
pub use solutions::{Found, Solutions};
pub use value::{Polynomial, Value};
