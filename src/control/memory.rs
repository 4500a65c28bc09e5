//! How much memory is in use, and how much there is.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicIsize, Ordering};

/// The system allocator with a count of the bytes in use, which the memory limit relies on.
pub struct CountingAllocator;

static IN_USE: AtomicIsize = AtomicIsize::new(0);

thread_local! {
    static UNREPORTED: Cell<isize> = const { Cell::new(0) };
}

/// Threads report in batches, because an atomic operation costs as much as a small allocation.
const BATCH: isize = 1 << 14;

#[inline]
fn count(change: isize) {
    let pending = UNREPORTED.get() + change;
    if pending.abs() < BATCH {
        UNREPORTED.set(pending);
    } else {
        IN_USE.fetch_add(pending, Ordering::Relaxed);
        UNREPORTED.set(0);
    }
}

// SAFETY: every request goes to `System` unchanged, and counting does not allocate.
unsafe impl GlobalAlloc for CountingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        count(new_size as isize - layout.size() as isize);
        unsafe { System.realloc(pointer, layout, new_size) }
    }
}

/// Has glibc keep freed memory for the next matrix. Giving it back and faulting it in again takes
/// a tenth of a large computation, and more with several threads.
pub fn keep_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    for (parameter, bytes) in [
        (libc::M_MMAP_THRESHOLD, 4 << 20),
        (libc::M_TRIM_THRESHOLD, 64 << 20),
        (libc::M_TOP_PAD, 4 << 20),
    ] {
        // SAFETY: it takes plain numbers, and refuses those that do not suit it.
        unsafe { libc::mallopt(parameter, bytes) };
    }
}

pub fn in_use() -> u64 {
    IN_USE.load(Ordering::Relaxed).max(0) as u64
}

/// Three quarters of what the machine or container has, and half of what `ulimit -v` allows.
pub fn default_limit() -> u64 {
    static LIMIT: OnceLock<u64> = OnceLock::new();
    *LIMIT.get_or_init(|| {
        let mut system = sysinfo::System::new();
        system.refresh_memory();
        let machine = Some(system.total_memory()).filter(|&bytes| bytes > 0);
        let container = machine.and_then(|_| system.cgroup_limits()).map(|own| own.total_memory);
        let shares = [machine, container].map(|size| size.map(|bytes| bytes / 4 * 3));
        shares
            .into_iter()
            .chain([address_space().map(|bytes| bytes / 2)])
            .flatten()
            .min()
            .unwrap_or(u64::MAX)
    })
}

/// What Linux leaves this process for data, if that is limited.
fn address_space() -> Option<u64> {
    const STACKS_AND_CODE: u64 = 400 << 20;
    let limits = std::fs::read_to_string("/proc/self/limits").ok()?;
    let line = limits.lines().find_map(|line| line.strip_prefix("Max address space"))?;
    let bytes: u64 = line.split_whitespace().next()?.parse().ok()?;
    Some(bytes.saturating_sub(STACKS_AND_CODE).max(bytes / 8))
}
