//! What happens when the system has no more memory to give: the query ends with [`Error::MemoryLimit`].
//!
//! Rust aborts when an ordinary allocation fails, so the engine sees to it that none is the first to fail.
//!
//! - What can grow without bound asks with `try_reserve`. Where it has no way to return an error, as in the middle of
//!   building a node, it calls [`give_up`].
//! - Scratch space and small blocks are allocated as usual, but whoever polls the limits also calls [`probe`] for as
//!   much as could be allocated before the next poll.

use std::collections::TryReserveError;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::Error;

/// What an allocator needs beside each block, on average.
pub(crate) const BLOCK_OVERHEAD: usize = 16;

struct GaveUp;

/// Unwinds to the nearest [`catching_failure`]. It is no panic, so nothing is printed. Without unwinding, it aborts.
#[cold]
pub(crate) fn give_up() -> ! {
    resume_unwind(Box::new(GaveUp))
}

/// Runs `work`, which may [`give_up`]. The machines that it used must not run again after an error.
#[inline(always)]
pub(crate) fn catching_failure<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(outcome) => outcome,
        Err(payload) if payload.is::<GaveUp>() => Err(Error::MemoryLimit),
        Err(payload) => resume_unwind(payload),
    }
}

/// `Vec::push`, which [gives up](give_up) where that would abort.
#[inline(always)]
pub(crate) fn push<T>(items: &mut Vec<T>, item: T) {
    #[cold]
    #[inline(never)]
    fn grow_and_push<T>(items: &mut Vec<T>, item: T) {
        reserve(items, 1).unwrap_or_else(|_| give_up());
        items.push(item);
    }
    if items.len() == items.capacity() { grow_and_push(items, item) } else { items.push(item) }
}

/// Makes room for `more` items.
pub(crate) fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<(), Error> {
    // glibc may grow a smaller block than this by copying it, which takes its memory twice.
    const NEVER_COPIED_BYTES: usize = 33 << 20;
    let bytes = size_of_val(&items[..]);
    let is_worth_a_leap = cfg!(all(target_env = "gnu", target_pointer_width = "64"))
        && items.capacity() - items.len() < more
        && (1 << 20..NEVER_COPIED_BYTES / 2).contains(&bytes);
    if is_worth_a_leap {
        // If the system has less, the usual growth may still do.
        let _ = items.try_reserve_exact((NEVER_COPIED_BYTES - bytes) / size_of::<T>());
    }
    granted(items.try_reserve(more))
}

/// The outcome of a `try_reserve`, for a query.
pub(crate) fn granted(outcome: Result<(), TryReserveError>) -> Result<(), Error> {
    outcome.map_err(|_| Error::MemoryLimit)
}

/// Whether the system would give `bytes` more now. They are never touched, so they take no memory.
pub(crate) fn probe(bytes: usize) -> Result<(), Error> {
    let mut block: Vec<u8> = Vec::new();
    granted(block.try_reserve_exact(bytes))?;
    std::hint::black_box(&mut block);
    // Once glibc has freed a large block, it copies all smaller ones when they grow, and keeps their old pages.
    block.shrink_to(1);
    std::hint::black_box(&mut block);
    Ok(())
}
