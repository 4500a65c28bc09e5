//! The budget that every long loop consults: interrupt, deadline, memory, progress.
//!
//! [`supervise`] runs a job on a thread of its own and watches it. Code anywhere below the job
//! calls [`check`] in its loops and passes the [`Stop`] up with `?`.

mod budget;
pub mod limits;
mod memory;
mod sort;
mod supervisor;

pub use budget::{Stop, Stoppable, check, check_stack, restart_clock};
pub use memory::CountingAllocator;
pub use sort::try_sort;
pub use supervisor::{Resources, supervise};
