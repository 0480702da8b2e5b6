//! An allocator that runs out of memory on request.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

struct Capped;

#[global_allocator]
static ALLOCATOR: Capped = Capped;
static HELD: AtomicUsize = AtomicUsize::new(0);
static CAP: AtomicUsize = AtomicUsize::new(usize::MAX);

/// Runs `work` while the process can allocate only `bytes` more.
pub fn with_at_most<T>(bytes: usize, work: impl FnOnce() -> T) -> T {
    CAP.store(HELD.load(Relaxed) + bytes, Relaxed);
    let outcome = work();
    CAP.store(usize::MAX, Relaxed);
    outcome
}

/// Trades `old` bytes for `new` ones through `allocate`, unless that passes the cap.
fn trade(old: usize, new: usize, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    if new > old && HELD.load(Relaxed).saturating_add(new - old) > CAP.load(Relaxed) {
        return std::ptr::null_mut();
    }
    HELD.fetch_add(new, Relaxed);
    HELD.fetch_sub(old, Relaxed);
    allocate()
}

// SAFETY: each call either goes to the system's allocator unchanged, or reports failure.
unsafe impl GlobalAlloc for Capped {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        trade(0, layout.size(), || unsafe { System.alloc(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        trade(layout.size(), size, || unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        HELD.fetch_sub(layout.size(), Relaxed);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.dealloc(block, layout) }
    }
}
