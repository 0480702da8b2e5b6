//! Asking for nodes some time before the collector moves them, so that it need not wait for memory.

use super::raw::{load, prefetch};
use crate::allocation;

/// So many nodes are on their way into the cache at once.
const FETCHED: usize = 16;

/// A queue of the places whose nodes have been asked for.
#[derive(Default)]
pub(super) struct Fetches {
    places: [usize; FETCHED],
    first: usize,
    end: usize,
}

impl Fetches {
    /// Fills the queue from `pending`, and gives the place that has waited longest.
    #[inline(always)]
    pub fn next(&mut self, pending: &mut Vec<usize>) -> Option<usize> {
        while self.end - self.first < FETCHED
            && let Some(place) = pending.pop()
        {
            // SAFETY: a place is a filled word of a live node, or the root in `Mover::forward`.
            prefetch(unsafe { load(place) } as usize);
            self.places[self.end % FETCHED] = place;
            self.end += 1;
        }
        (self.first < self.end).then(|| {
            self.first += 1;
            self.places[(self.first - 1) % FETCHED]
        })
    }

    pub fn put_back(&self, pending: &mut Vec<usize>) {
        (self.first..self.end).rev().for_each(|index| allocation::push(pending, self.places[index % FETCHED]));
    }
}
