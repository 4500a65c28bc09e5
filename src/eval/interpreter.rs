//! Running programs under a budget, against variables that outlive each run.

use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::error::{Error, Fallible};
use super::output::StepRelay;
use super::scope::{Locals, SharedGlobals};
use super::{Event, Output, Place, Value};
use crate::coeff::Domain;
use crate::control::{Resources, Stoppable, check, restart_clock, supervise};
use crate::groebner::steps::Trace;
use crate::syntax::tree::TraceLevel;
use crate::syntax::{Parser, Source, Span, SyntaxError};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Script,
    /// The input with this number, whose value is kept as `_1`, `_2`, ...
    Prompt(usize),
}

/// What every front end drives. Clones share their variables.
#[derive(Clone, Default)]
pub struct Interpreter {
    globals: SharedGlobals,
    pub resources: Resources,
}

impl Interpreter {
    /// Runs up to the first error. What was assigned until then stays, whatever the error.
    pub fn run(&self, source: Source, mode: Mode, output: Box<dyn Output>) -> Result<(), Error> {
        let mut machine = Machine {
            globals: self.globals.clone(),
            locals: Locals::default(),
            source: Arc::new(source),
            mode,
            output,
            trace_override: None,
            steps_shown: 0,
            call_depth: 0,
            fractions: None,
            loading: Vec::new(),
            noted: FxHashSet::default(),
        };
        machine
            .loading
            .extend(machine.source.path.as_ref().and_then(|path| path.canonicalize().ok()));
        self.globals.lock().running = None;
        supervise(&self.resources, move || machine.run_source()).unwrap_or_else(|stop| {
            let mut error = Error::from(stop);
            error.0.place = self.globals.lock().running.take();
            Err(error)
        })
    }

    pub fn set_trace(&self, level: TraceLevel) {
        self.globals.lock().trace = level;
    }

    pub fn variable(&self, name: &str) -> Option<Value> {
        self.globals.lock().variables.get(name).cloned()
    }

    pub fn variable_names(&self) -> Vec<String> {
        self.globals.lock().variables.keys().map(|name| name.to_string()).collect()
    }
}

/// The state of one run.
pub struct Machine {
    pub(super) globals: SharedGlobals,
    pub(super) locals: Locals,
    /// The text that the spans being evaluated point into.
    pub(super) source: Arc<Source>,
    pub(super) mode: Mode,
    output: Box<dyn Output>,
    /// Set inside `trace EXPR`.
    pub(super) trace_override: Option<TraceLevel>,
    pub(super) steps_shown: u64,
    pub(super) call_depth: usize,
    /// While a parametrisation is read: the fractions of the current ring, where any division works.
    pub(super) fractions: Option<Arc<crate::poly::AnyRing>>,
    /// The files that are being run, outermost first.
    pub(super) loading: Vec<PathBuf>,
    noted: FxHashSet<String>,
}

impl Machine {
    pub(super) fn run_source(&mut self) -> Fallible<()> {
        let source = self.source.clone();
        let mut parser = Parser::new(&source.text);
        loop {
            restart_clock();
            let statement = match parser.next_statement() {
                Ok(Some(statement)) => statement,
                Ok(None) => return Ok(()),
                Err(SyntaxError::Stop(stop, span)) => {
                    return Err(Error::from(stop).at(&source, span));
                }
                Err(SyntaxError::Mistake { message, help, span }) => {
                    return Err(Error::new(message).maybe_help(help).at(&source, span));
                }
            };
            let place = self.place(statement.span);
            self.located(
                statement.span,
                self.globals.edit().map(|mut globals| globals.running = Some(place)),
            )?;
            self.statement(&statement)?;
        }
    }

    pub(super) fn place(&self, span: Span) -> Place {
        Place { source: self.source.clone(), span }
    }

    #[inline]
    pub(super) fn located<T>(
        &self,
        span: Span,
        result: Result<T, impl Into<Error>>,
    ) -> Fallible<T> {
        result.map_err(|error| error.into().at(&self.source, span))
    }

    pub(super) fn emit(&mut self, event: Event<'_>) -> Stoppable<()> {
        check()?;
        self.output.emit(event)
    }

    /// Each note is given once in a run, and only the first few are given at all.
    pub(super) fn note(&mut self, span: Span, message: String) -> Stoppable<()> {
        const MOST: usize = 20;
        if self.noted.len() == MOST || !self.noted.insert(message.clone()) {
            return Ok(());
        }
        self.emit(Event::Note { message: &message, place: &self.place(span) })
    }

    pub(super) fn trace_level(&self) -> TraceLevel {
        self.trace_override.unwrap_or_else(|| self.globals.lock().trace)
    }

    /// Runs an algorithm, showing its steps if tracing is on.
    pub(super) fn traced<T>(&mut self, algorithm: impl FnOnce(&mut Trace<Domain>) -> T) -> T {
        match self.trace_level() {
            TraceLevel::Off => algorithm(&mut Trace::off()),
            level => {
                let mut relay =
                    StepRelay { output: &mut *self.output, level, count: &mut self.steps_shown };
                algorithm(&mut Trace(Some(&mut relay)))
            }
        }
    }
}
