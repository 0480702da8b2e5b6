//! A machine's share of its query's memory.
//!
//! Three rules keep a process close to `max_memory`:
//!
//! - What a query holds between two stretches of steps is at most that limit. The schedule checks it.
//! - Work that holds on to memory counts a step for each kilobyte, or more often, and a stretch is so short that it
//!   adds a thirty-second of the limit at most. An operation that may need more at once calls [`Machine::poll`] as it
//!   goes.
//! - A copy, such as the collector's, may pass the limit up to [`Limits::peak_memory`](crate::limits::Limits), since
//!   its original is then freed.

use std::cell::Cell;

use super::{Machine, pages};
use crate::{Error, allocation};

/// Less scratch space than this is covered by the schedule's own probes.
const LEAST_PROBED: usize = 1 << 18;

thread_local! {
    /// The least that a query on this thread has held since freed memory was last returned to the system.
    static LEAST_HELD: Cell<usize> = const { Cell::new(0) };
}

impl Machine {
    /// Says that the query is about to hold `bytes` more than it does. Whenever it has grown by a good part of its
    /// limit, what it freed before goes back to the system, so that the two do not add up.
    pub(crate) fn expect_growth(&self, bytes: usize) {
        let held = self.query_bytes().saturating_add(bytes);
        let has_grown = held > LEAST_HELD.get().saturating_add((self.limits.memory / 16).max(1 << 20));
        if has_grown {
            pages::return_freed_pages();
        }
        if has_grown || held < LEAST_HELD.get() {
            LEAST_HELD.set(held);
        }
    }

    /// The bytes that this machine holds.
    pub(crate) fn bytes(&self) -> usize {
        let stacks = size_of_val(&self.trail[..]) + size_of_val(&self.choices[..]) + size_of_val(&self.roots[..]);
        size_of::<Self>() + self.heap.bytes() + self.generations.bytes() + stacks
    }

    /// The bytes that its whole query holds.
    pub(crate) fn query_bytes(&self) -> usize {
        self.held_elsewhere + self.bytes()
    }

    /// The bytes that a copy may take.
    pub(crate) fn room_for_copy(&self) -> usize {
        self.limits.peak_memory().saturating_sub(self.query_bytes())
    }

    /// Whether a collection would have room even if everything were alive.
    pub(crate) fn can_copy_heap(&self) -> bool {
        self.heap.filled_bytes() <= self.room_for_copy()
    }

    /// Whether a table may grow into a new one of `bytes`.
    pub(crate) fn check_room(&self, bytes: usize) -> Result<(), Error> {
        self.expect_growth(bytes);
        if bytes <= self.room_for_copy() { Ok(()) } else { Err(Error::MemoryLimit) }
    }

    /// Counts the steps for `bytes` that are kept outside the heap.
    #[inline(always)]
    pub(crate) fn charge_bytes(&self, bytes: usize) {
        self.charge(bytes / 256);
    }

    /// For work that cannot suspend and holds `bytes` outside the heap: whether it is within the query's limits.
    /// Filling those bytes counts as steps, since shared terms can make them far more than the heap.
    pub(crate) fn poll(&self, bytes: usize) -> Result<(), Error> {
        self.check_not_cut_short()?;
        self.limits.check(self.steps().saturating_add(bytes as u64 / 32), self.query_bytes().saturating_add(bytes))?;
        self.expect_growth(bytes);
        // A vector doubles when it grows.
        if bytes < LEAST_PROBED { Ok(()) } else { allocation::probe(bytes.saturating_mul(2)) }
    }
}
