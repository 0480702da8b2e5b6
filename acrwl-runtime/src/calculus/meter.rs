//! Work counted against a query's limits.

use crate::Error;
use crate::limits::Limits;

/// Reading the clock costs more than the smallest steps do.
const STEPS_BETWEEN_CHECKS: u64 = 16;

pub struct Meter {
    limits: Limits,
    pub steps: u64,
    /// The bytes held by the search itself, as it last reported them.
    pub memory: usize,
}

impl Meter {
    pub fn new(limits: Limits) -> Self {
        Self { limits, steps: 0, memory: 0 }
    }

    /// Counts one step.
    pub fn tick(&mut self) -> Result<(), Error> {
        self.tick_holding(0)
    }

    /// Counts one step of a task that holds `bytes` beside what the search holds.
    pub fn tick_holding(&mut self, bytes: usize) -> Result<(), Error> {
        let memory: usize = self.memory.saturating_add(bytes);
        let due: bool = self.steps.is_multiple_of(STEPS_BETWEEN_CHECKS);
        self.steps += 1;
        if due || self.steps > self.limits.steps || memory > self.limits.memory {
            self.limits.check(self.steps, memory)?;
        }
        Ok(())
    }

    pub fn limits(&self) -> &Limits {
        &self.limits
    }
}
