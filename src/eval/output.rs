//! What a program shows, before it is given a format.

use std::time::Duration;

use super::builtins::Builtin;
use super::topics::Topic;
use super::{Place, Value};
use crate::coeff::{Domain, Scalar};
use crate::control::Stoppable;
use crate::groebner::steps::{Observer, Step};
use crate::poly::AnyRing;
use crate::syntax::tree::TraceLevel;

pub enum Event<'a> {
    /// The value of an expression statement. At a prompt it has the number of its input.
    Value {
        value: &'a Value,
        number: Option<usize>,
    },
    Print(&'a [Value]),
    Step {
        ring: &'a AnyRing,
        step: Step<'a, Scalar>,
        level: TraceLevel,
    },
    Note {
        message: &'a str,
        place: &'a Place,
    },
    Time(Duration),
    Help(Help),
}

#[derive(Clone, Copy)]
pub enum Help {
    Overview,
    Builtin(&'static Builtin),
    Topic(&'static Topic),
}

pub trait Output: Send {
    fn emit(&mut self, event: Event<'_>) -> Stoppable<()>;
}

/// Passes the steps of an algorithm on.
pub(super) struct StepRelay<'a> {
    pub output: &'a mut dyn Output,
    pub level: TraceLevel,
    pub count: &'a mut u64,
}

impl Observer<Domain> for StepRelay<'_> {
    fn observe(&mut self, ring: &AnyRing, step: Step<'_, Scalar>) -> Stoppable<()> {
        *self.count += 1;
        self.output.emit(Event::Step { ring, step, level: self.level })
    }
}
