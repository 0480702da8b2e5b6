//! Timeouts inside comparisons, which can be long but have no way to suspend or to return an error.
//!
//! A comparison tells the machine how much work it did. Now and then that looks at the clock and the cancellation flag,
//! and if the query must stop, the machine is *cut short*: further comparisons give any order at once, and the machine
//! reports the error in place of whatever it computes from them. That is safe because nothing trusts the order of
//! ground values for more than the answers, as it must not anyway: an opaque type's `Ord` may be inconsistent.

use std::cell::{Cell, OnceCell};
use std::cmp::Ordering;

use super::Machine;
use crate::{Error, sorting};

/// In pairs of nodes compared.
const WORK_BETWEEN_LOOKS: usize = 1 << 12;

#[derive(Default)]
pub(super) struct Clock {
    work: Cell<usize>,
    error: OnceCell<Error>,
}

impl Machine {
    /// Counts work that is about as long as comparing so many pairs of nodes.
    #[inline]
    pub(crate) fn watch_clock(&self, work: usize) {
        self.clock.work.set(self.clock.work.get() + work);
        if self.clock.work.get() >= WORK_BETWEEN_LOOKS {
            self.look_at_clock();
        }
    }

    /// Sorts within the query's limits. `order` must itself count what is longer than comparing a pair of nodes.
    #[inline]
    pub(crate) fn sort_by<T: Copy>(&self, items: &mut [T], order: impl Fn(T, T) -> Ordering) -> Result<(), Error> {
        let watched = |a, b| {
            self.watch_clock(1);
            if self.is_cut_short() { Err(()) } else { Ok(order(a, b)) }
        };
        // The last comparison too may have been cut short.
        let _ = sorting::sort_by(items, watched);
        self.check_not_cut_short()
    }

    #[cold]
    fn look_at_clock(&self) {
        self.clock.work.set(0);
        if let Err(error) = self.limits.check_outside() {
            self.cut_short(error);
        }
    }

    /// Makes `error` the outcome of whatever the machine is doing.
    pub(crate) fn cut_short(&self, error: Error) {
        self.clock.error.get_or_init(|| error);
    }

    #[inline]
    pub(crate) fn is_cut_short(&self) -> bool {
        self.clock.error.get().is_some()
    }

    /// Whether what the machine has computed can be used.
    #[inline]
    pub(crate) fn check_not_cut_short(&self) -> Result<(), Error> {
        self.clock.error.get().map_or(Ok(()), |error| Err(error.clone()))
    }
}
