//! Values, steps, help and errors as text or JSON.

mod diagnostic;
pub mod help;
mod json;
mod layout;
pub mod markup;
mod narration;
mod printer;
mod solutions;
mod value;

pub use diagnostic::error_report;
pub use layout::Screen;
pub use printer::{Channel, Format, Printer};
