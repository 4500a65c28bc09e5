//! Work shared among threads that obey the budget of the job.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{panic, thread};

use super::{Stoppable, budget};

thread_local! {
    /// 0 stands for all that the machine has, which takes a while to find out.
    static ALLOWED: Cell<usize> = const { Cell::new(1) };
}

/// Less work than this does not pay for starting a thread.
const WORTH_SHARING: u64 = 400_000;
const MOST_THREADS: usize = 256;

pub fn allow_threads(count: Option<usize>) {
    ALLOWED.set(count.unwrap_or(0).min(MOST_THREADS));
}

/// How many threads should share so much work.
pub fn threads_for(work: u64) -> usize {
    if work < WORTH_SHARING {
        return 1;
    }
    if ALLOWED.get() == 0 {
        allow_threads(Some(thread::available_parallelism().map_or(1, usize::from)));
    }
    ALLOWED.get().min(usize::try_from(work / WORTH_SHARING + 1).unwrap_or(usize::MAX))
}

/// Runs `worker` on up to `count` threads, this one included. They start no threads themselves.
pub fn on_threads<T: Send>(
    count: usize,
    worker: impl Fn() -> Stoppable<T> + Sync,
) -> Stoppable<Vec<T>> {
    if count <= 1 {
        return Ok(vec![worker()?]);
    }
    let (budget, allowed) = (budget::current(), ALLOWED.replace(1));
    let results = thread::scope(|scope| {
        let helper = || {
            budget::adopt(budget.clone());
            worker()
        };
        let helpers: Vec<_> = (1..count)
            .filter_map(|_| thread::Builder::new().spawn_scoped(scope, helper).ok())
            .collect();
        let own = worker();
        let joined = helpers.into_iter().map(|helper| helper.join());
        let others =
            joined.map(|result| result.unwrap_or_else(|cause| panic::resume_unwind(cause)));
        [own].into_iter().chain(others).collect()
    });
    ALLOWED.set(allowed);
    results
}

/// `[task(0), ..., task(count - 1)]`, which take `work` together. Each thread has its `scratch`.
pub fn map_shared<S, T: Send>(
    count: usize,
    work: u64,
    scratch: impl Fn() -> S + Sync,
    task: impl Fn(&mut S, usize) -> Stoppable<T> + Sync,
) -> Stoppable<Vec<T>> {
    let next = AtomicUsize::new(0);
    let parts = on_threads(threads_for(work).min(count), || {
        let mut scratch = scratch();
        let mine = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        mine.take_while(|&k| k < count)
            .map(|k| Ok((k, task(&mut scratch, k)?)))
            .collect::<Stoppable<Vec<_>>>()
    })?;
    let mut results: Vec<_> = parts.into_iter().flatten().collect();
    results.sort_by_key(|(k, _)| *k);
    Ok(results.into_iter().map(|(_, result)| result).collect())
}

/// The images of `items`, which take `work` together.
pub fn map_items<I: Sync, T: Send>(
    items: &[I],
    work: u64,
    image: impl Fn(&I) -> Stoppable<T> + Sync,
) -> Stoppable<Vec<T>> {
    map_shared(items.len(), work, || (), |(), k| image(&items[k]))
}
