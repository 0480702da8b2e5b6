//! Work and memory, counted against a query's limits.

use super::ledger::balance;
use crate::Error;
use crate::limits::Limits;

/// Reading the clock costs more than the smallest steps do.
const POLLS_BETWEEN_CHECKS: u8 = 16;

/// How much a search may grow before it asks the allocator again whether there is room.
const LONGEST_STRIDE: usize = 1 << 20;

/// It counts all that this thread puts in the ledger from when it is made or [resumed](Self::resume).
pub struct Meter {
    limits: Limits,
    pub steps: u64,
    polls_to_check: u8,
    /// The balance of the ledger at which the search holds nothing.
    origin: usize,
    /// The most bytes for which the allocator has been seen to have room.
    secured: usize,
}

impl Meter {
    pub fn new(limits: Limits) -> Self {
        Self { secured: stride(&limits), limits, steps: 0, polls_to_check: 0, origin: balance() }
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
        if memory > self.secured { self.secure(bytes) } else { Ok(()) }
    }

    /// The process aborts if a node cannot be allocated, so this tries ahead, in a way that can fail.
    #[cold]
    fn secure(&mut self, bytes: usize) -> Result<(), Error> {
        let stride = stride(&self.limits);
        let mut trial = Vec::<u8>::new();
        trial.try_reserve_exact(bytes.saturating_add(2 * stride)).map_err(|_| Error::MemoryLimit)?;
        drop(std::hint::black_box(trial));
        self.secured = self.memory().saturating_add(bytes).saturating_add(stride);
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

/// Small beside the memory limit, since a trial takes twice as much for a moment.
fn stride(limits: &Limits) -> usize {
    LONGEST_STRIDE.min(limits.memory / 32)
}
