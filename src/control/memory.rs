//! How much memory is in use, and how much there is.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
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

pub fn in_use() -> u64 {
    IN_USE.load(Ordering::Relaxed).max(0) as u64
}

/// Three quarters of what the machine or container has, where the system tells.
pub fn default_limit() -> u64 {
    let first_number = |path: &str| {
        let text = std::fs::read_to_string(path).ok()?;
        text.split_whitespace().find_map(|word| word.parse::<u64>().ok())
    };
    let sizes = [
        first_number("/proc/meminfo").map(|kibibytes| kibibytes * 1024),
        first_number("/sys/fs/cgroup/memory.max"),
        first_number("/sys/fs/cgroup/memory/memory.limit_in_bytes"),
    ];
    sizes.into_iter().flatten().min().map_or(u64::MAX, |bytes| bytes / 4 * 3)
}
