//! The line that tells what a long computation is doing.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::budget;

/// Shows a line in place of the one before. The empty line clears it.
pub type Display = Arc<dyn Fn(&str) + Send + Sync>;

const DELAY: Duration = Duration::from_millis(500);
const REFRESH: Duration = Duration::from_millis(100);

pub(super) struct Progress {
    display: Display,
    state: Mutex<State>,
}

struct State {
    status: String,
    next_drawing: Instant,
    shown: bool,
}

impl Progress {
    pub fn new(display: Display) -> Self {
        let state =
            State { status: String::new(), next_drawing: Instant::now() + DELAY, shown: false };
        Self { display, state: Mutex::new(state) }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn draw(&self, elapsed: Duration) {
        let mut state = self.state();
        if Instant::now() >= state.next_drawing {
            let status = if state.status.is_empty() { "working" } else { &state.status };
            (self.display)(&format!("{:.1} s  {status}", elapsed.as_secs_f64()));
            (state.next_drawing, state.shown) = (Instant::now() + REFRESH, true);
        }
    }

    pub fn clear(&self) {
        let mut state = self.state();
        if state.shown {
            (self.display)("");
        }
        *state =
            State { status: String::new(), next_drawing: Instant::now() + DELAY, shown: false };
    }
}

/// Says what the job is doing. `status` is called only if somebody watches.
pub fn report(status: impl FnOnce() -> String) {
    if super::effort::is_rival_running() {
        return;
    }
    if let Some(progress) = budget::current().as_ref().and_then(|budget| budget.progress.as_ref()) {
        progress.state().status = status();
    }
}

/// Makes way for output.
pub fn clear_progress() {
    if let Some(progress) = budget::current().as_ref().and_then(|budget| budget.progress.as_ref()) {
        progress.clear();
    }
}
