//! Giving memory back to the system, and getting it in large pieces.
//!
//! An allocator keeps what is freed for later blocks that fit it, and meanwhile it counts as the process's. After a few
//! collections that can be as much again as a query holds.

use std::ops::Range;

use super::Machine;
use crate::{Error, allocation};

/// Smaller blocks are soon used again, and not worth a system call.
const LEAST_RETURNED: usize = 2 << 20;

/// The array of a hash table, if the query has room for it.
pub(crate) fn zeroed<T: Clone + Default>(machine: &Machine, length: usize) -> Result<Vec<T>, Error> {
    const FILLED_BETWEEN_POLLS: usize = 1 << 18;
    machine.check_room(length * size_of::<T>())?;
    let mut items: Vec<T> = Vec::new();
    allocation::granted(items.try_reserve_exact(length))?;
    let start = items.as_mut_ptr().expose_provenance();
    prefer_huge_pages(start..start + length * size_of::<T>());
    while items.len() < length {
        items.resize(length.min(items.len() + FILLED_BETWEEN_POLLS), T::default());
        machine.limits.check_outside()?;
    }
    Ok(items)
}

/// Frees a vector, and if it is large, gives its pages back at once.
#[inline]
pub(crate) fn discard<T>(mut items: Vec<T>) {
    if items.capacity() * size_of::<T>() >= LEAST_RETURNED {
        items.clear();
        return_pages(items.spare_capacity_mut());
        // Once glibc has freed a large block, it copies all smaller ones when they grow, and keeps their old pages.
        items.shrink_to(1);
        std::hint::black_box(&mut items);
    }
}

#[cfg(all(target_os = "linux", not(miri)))]
#[cold]
fn return_pages<T>(memory: &mut [std::mem::MaybeUninit<T>]) {
    /// A multiple of every usual page size.
    const PAGE: usize = 1 << 16;
    let start: *mut u8 = memory.as_mut_ptr().cast();
    let skipped = start.align_offset(PAGE);
    let length = size_of_val(memory).saturating_sub(skipped) / PAGE * PAGE;
    // SAFETY: these whole pages lie inside `memory`, which is borrowed exclusively and may hold anything afterwards.
    unsafe { libc::madvise(start.wrapping_add(skipped).cast(), length, libc::MADV_DONTNEED) };
}

#[cfg(not(all(target_os = "linux", not(miri))))]
fn return_pages<T>(_: &mut [std::mem::MaybeUninit<T>]) {}

/// Asks for huge pages in a block of the caller's, since a page fault costs more than filling the page. Its start is
/// left out, so that a block of which little is used takes little.
pub(super) fn prefer_huge_pages(_block: Range<usize>) {
    #[cfg(all(target_os = "linux", not(miri)))]
    {
        const HUGE_PAGE: usize = 2 << 20;
        let (start, end) =
            ((_block.start + HUGE_PAGE / 2).next_multiple_of(HUGE_PAGE), _block.end / HUGE_PAGE * HUGE_PAGE);
        if start < end {
            // SAFETY: this advice changes neither what memory holds nor whether it may be used.
            unsafe { libc::madvise(std::ptr::with_exposed_provenance_mut(start), end - start, libc::MADV_HUGEPAGE) };
        }
    }
}

/// Has the allocator give back the pages of the small blocks that were freed, where it can be asked to.
pub(super) fn return_freed_pages() {
    #[cfg(all(target_os = "linux", target_env = "gnu", not(miri)))]
    // SAFETY: it may be called at any time, and touches only free memory.
    unsafe {
        libc::malloc_trim(0);
    }
}
