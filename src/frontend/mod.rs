//! The command line, the REPL and the library's `Shell`: thin layers around one interpreter.

mod assist;
mod cli;
mod console;
mod editor;
mod examples;
mod kernel;
mod recovery;
mod repl;
mod report;
mod shell;

pub use cli::run_command_line;
pub use shell::{Failure, Shell};

use crate::control::Stop;
use crate::eval::{Cause, Error};

/// How a process ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exit {
    Done = 0,
    Mistake = 1,
    WrongCall = 2,
    Limit = 3,
    Interrupted = 130,
}

impl Exit {
    fn after(error: &Error) -> Self {
        match &error.0.cause {
            Cause::Quit | Cause::Stop(Stop::OutputClosed) => Self::Done,
            Cause::Mistake(_)
            | Cause::Stop(Stop::OutputFailed(_) | Stop::Bug(_) | Stop::GaveUp(_)) => Self::Mistake,
            Cause::Stop(Stop::TimedOut | Stop::OutOfMemory | Stop::Limit(_)) => Self::Limit,
            Cause::Stop(Stop::Interrupted) => Self::Interrupted,
        }
    }
}
