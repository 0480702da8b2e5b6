//! Listening to the rules that the machines of one search try, in order to say later why it did not end.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::calls::{Call, Match};
use super::is_tracing_rules;
use super::sample::Samples;
use crate::machine::Machine;

/// Telling a call from others with its fingerprint takes writing them out. It gives up after so many symbols in vain.
const SYMBOLS_IN_VAIN: usize = 1 << 14;

/// Clones are one watch.
#[derive(Clone)]
pub(crate) struct Watch(Arc<Mutex<Purpose>>);

enum Purpose {
    Sampling(Samples),
    Counting { call: Call, times_left: usize, symbols_left: usize, is_done: Arc<AtomicBool> },
}

impl Watch {
    pub fn sampling() -> Self {
        Self(Arc::new(Mutex::new(Purpose::Sampling(Samples::default()))))
    }

    /// Sets `is_done` once a call has matched its rule so many `times`.
    pub fn counting(call: Call, times: usize, is_done: Arc<AtomicBool>) -> Self {
        let purpose = Purpose::Counting { call, times_left: times, symbols_left: SYMBOLS_IN_VAIN, is_done };
        Self(Arc::new(Mutex::new(purpose)))
    }

    pub fn take_samples(&self) -> Samples {
        if let Purpose::Sampling(samples) = &mut *self.purpose() { std::mem::take(samples) } else { Samples::default() }
    }

    fn purpose(&self) -> MutexGuard<'_, Purpose> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn is_counting(&self) -> bool {
        matches!(*self.purpose(), Purpose::Counting { .. })
    }

    /// Says whether more are wanted.
    pub(super) fn note(&self, matched: Match<'_>) -> bool {
        match &mut *self.purpose() {
            Purpose::Sampling(samples) => samples.note(matched),
            Purpose::Counting { call, times_left, symbols_left, is_done } => {
                let may_be_it = !matched.is_speculative && matched.function == call.function && *symbols_left > 0;
                if may_be_it && *times_left > 0 && matched.fingerprint() == Some(call.fingerprint) {
                    match matched.kept() {
                        Some(other) if other == *call => *times_left -= 1,
                        Some(other) => *symbols_left = symbols_left.saturating_sub(other.size()),
                        None => *symbols_left /= 4,
                    }
                    is_done.store(*times_left == 0, Ordering::Relaxed);
                }
                *symbols_left > 0
            }
        }
    }
}

impl Machine {
    /// Has this machine report its rules if its watch wants them, now that the query has taken so many steps.
    #[inline]
    pub(crate) fn attend_watch(&mut self, steps: u64) {
        if let Some(watch) = &self.watch {
            let is_wanted =
                if let Purpose::Sampling(samples) = &mut *watch.purpose() { samples.attend(steps) } else { true };
            self.tracing = is_wanted || is_tracing_rules();
        }
    }
}
