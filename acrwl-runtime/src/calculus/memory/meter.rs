//! Work and memory, counted against a query's limits.

use super::ledger::balance;
use crate::Error;
use crate::limits::Limits;

/// Reading the clock costs more than the smallest steps do.
const POLLS_BETWEEN_CHECKS: u8 = 16;

/// It counts all that this thread puts in the ledger from when it is made or [resumed](Self::resume).
pub struct Meter {
    limits: Limits,
    pub steps: u64,
    polls_to_check: u8,
    /// The balance of the ledger at which the search holds nothing.
    origin: usize,
}

impl Meter {
    pub fn new(limits: Limits) -> Self {
        Self { limits, steps: 0, polls_to_check: 0, origin: balance() }
    }

    /// For work whose interface has no way to report a limit.
    pub fn unlimited() -> Self {
        Self::new(Limits { memory: usize::MAX, ..Limits::default() })
    }

    /// Goes on, perhaps on another thread, with a search that holds `bytes`.
    pub fn resume(&mut self, bytes: usize) {
        self.origin = balance().wrapping_sub(bytes);
    }

    /// The bytes held now.
    pub fn memory(&self) -> usize {
        balance().wrapping_sub(self.origin).cast_signed().max(0).cast_unsigned()
    }

    /// Counts one step.
    pub fn tick(&mut self) -> Result<(), Error> {
        self.steps = self.steps.saturating_add(1);
        self.poll()
    }

    /// Applies the limits within a step that may be long.
    pub fn poll(&mut self) -> Result<(), Error> {
        self.afford(0)
    }

    /// The same, before `bytes` are taken all at once.
    pub fn afford(&mut self, bytes: usize) -> Result<(), Error> {
        let memory = self.memory().saturating_add(bytes);
        if self.polls_to_check == 0 || self.steps > self.limits.steps || memory > self.limits.memory {
            self.polls_to_check = POLLS_BETWEEN_CHECKS;
            self.limits.check(self.steps, memory)?;
        }
        self.polls_to_check -= 1;
        Ok(())
    }

    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// The limits for another search, which runs while this one keeps what it holds.
    pub fn limits_left(&self) -> Limits {
        Limits { memory: self.limits.memory.saturating_sub(self.memory()), ..self.limits.clone() }
    }
}
