//! The check of a query's limits between two stretches of steps. `machine/memory.rs` has the rules for its memory.

use super::{Active, Schedule};
use crate::search::Statistics;
use crate::{Error, allocation};

/// While a query grows, the system is asked each so many bytes whether it has more to give.
const BYTES_BETWEEN_PROBES: usize = 1 << 20;
pub(super) const STEPS_BETWEEN_REPORTS: u64 = 1 << 20;

impl Schedule {
    /// The bytes that the query holds.
    pub fn bytes(&self) -> usize {
        self.outside_bytes + self.tabling.bytes() + self.path[self.path.len() - 1].bytes()
    }

    /// Tells the machine that runs next how much the rest of the query holds, with `more` that is not on the path. Gives
    /// the total.
    pub(super) fn share_memory(&mut self, more: usize) -> usize {
        let bytes = self.bytes() + more;
        let machine = &mut self.innermost().worker().machine;
        machine.held_elsewhere = bytes - machine.bytes();
        bytes
    }

    /// The innermost level is new. A search takes several kilobytes in a few steps, so the check may have to come early.
    pub(super) fn note_new_search(&mut self) {
        let memory = self.share_memory(0);
        if self.has_grown_to(memory) {
            self.next_check = self.next_check.min(self.statistics.steps);
        }
    }

    /// The counters as they stand.
    pub fn current_statistics(&self) -> Statistics {
        let (tables, table_answers) = self.tabling.counts();
        Statistics { memory: self.bytes(), tables, table_answers, ..self.statistics }
    }

    #[cold]
    pub(super) fn check(&mut self) -> Result<(), Error> {
        if self.bytes() > self.limits.memory {
            self.free_memory()?;
        }
        let memory = self.share_memory(0);
        self.innermost().worker().machine.expect_growth(0);
        self.probe(memory)?;
        let Statistics { steps, states, depth, answers, tables, table_answers, .. } = self.current_statistics();
        self.next_check = (steps + self.stretch).min(self.limits.steps);
        if steps >= self.next_report {
            self.next_report = steps + STEPS_BETWEEN_REPORTS;
            tracing::debug!(target: "acrwl", steps, answers, states, depth, tables, table_answers, memory, "progress");
        }
        self.innermost().worker().machine.attend_watch(steps);
        self.limits.check(steps, memory)
    }

    fn has_grown_to(&self, memory: usize) -> bool {
        memory > self.probed_at + BYTES_BETWEEN_PROBES.min(self.limits.memory / 32)
    }

    /// Makes sure that the system has the memory for the small blocks of the next stretches.
    fn probe(&mut self, memory: usize) -> Result<(), Error> {
        self.probed_at = self.probed_at.min(memory);
        if !self.has_grown_to(memory) {
            return Ok(());
        }
        self.probed_at = memory;
        allocation::probe(BYTES_BETWEEN_PROBES + 1024 * self.stretch as usize)
    }

    /// Drops all scouting, and if that is not enough, the garbage of the machine that runs next.
    fn free_memory(&mut self) -> Result<(), Error> {
        if self.path[..self.tabling.barrier()].iter().any(|active| active.level.is_scouting()) {
            while self.tabling.is_in_session() {
                self.end_session();
            }
        }
        // Bringing back the searches that a main machine waits for may bring back more scouts.
        while let Some(index) = self.path.iter().position(|active| active.level.is_scouting()) {
            self.park_inside(index);
            self.innermost().relieve_scouts();
            self.unpark();
        }
        let mut bytes_around = 0;
        for active in &mut self.path {
            active.level.relieve_scouts();
            active.bytes_around = bytes_around;
            bytes_around = active.bytes() + size_of::<Active>();
        }
        self.share_memory(0);
        if self.bytes() > self.limits.memory { self.innermost().worker().machine.collect_all() } else { Ok(()) }
    }
}
