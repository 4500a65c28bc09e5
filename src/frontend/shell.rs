//! gbsh inside another program.

use std::io::{self, Write};
use std::sync::{Arc, Mutex, PoisonError};

use super::Exit;
use crate::eval::{Interpreter, Mode};
use crate::render::{Channel, Format, Printer, Screen, error_report};
use crate::syntax::Source;

/// An interpreter whose rings and variables last from one [`run`](Self::run) to the next.
#[derive(Default)]
pub struct Shell {
    interpreter: Interpreter,
}

/// The error that ended a run. It displays as the `gbsh` command would report it.
#[derive(Debug, thiserror::Error)]
#[error("{report}")]
pub struct Failure {
    report: String,
    output: String,
    exit: Exit,
}

impl Failure {
    /// What was printed before the error.
    pub fn output(&self) -> &str {
        &self.output
    }

    /// The exit code of the `gbsh` command: 1 for an error in the code, 3 for a limit.
    pub fn exit_code(&self) -> u8 {
        self.exit as u8
    }
}

#[derive(Clone, Default)]
pub struct Captured(Arc<Mutex<Vec<u8>>>);

impl Captured {
    /// What was written since the last call.
    pub fn take(&self) -> String {
        String::from_utf8_lossy(&std::mem::take(
            &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner),
        ))
        .into_owned()
    }
}

impl Write for Captured {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Shell {
    /// A shell with no ring and no variables.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops any statement that takes longer, as `--timeout` does.
    pub fn with_timeout(mut self, timeout: std::time::Duration) -> Self {
        self.interpreter.resources.timeout = Some(timeout);
        self
    }

    /// Runs `code` as a script and returns what it prints. Notes are dropped.
    pub fn run(&mut self, code: &str) -> Result<String, Failure> {
        let (captured, screen) = (Captured::default(), Screen::default());
        let results = Channel { writer: Box::new(captured.clone()), screen };
        let printer = Printer::new(
            Format::Text,
            results,
            Channel { writer: Box::new(io::sink()), screen },
            false,
        );
        let outcome =
            self.interpreter.run(Source::new("<code>", code), Mode::Script, Box::new(printer));
        let output = captured.take();
        match outcome.map_err(|error| (Exit::after(&error), error)) {
            Ok(()) | Err((Exit::Done, _)) => Ok(output),
            Err((exit, error)) => {
                Err(Failure { report: error_report(&error, screen), output, exit })
            }
        }
    }
}
