//! Whose turn it is, among searches that are nested in each other.
//!
//! The steps of an inner search count for the worker that waits for it. When that worker's turn ends, the searches
//! inside it are parked in it until its next turn. Each level on the path keeps the earliest time at which it or one
//! around it is due, so the common case takes one comparison. Levels outside the innermost session of tables take no
//! turns until that ends.

use super::Schedule;
use crate::Error;
use crate::search::level::TURN;

impl Schedule {
    pub(super) fn set_due(&mut self, index: usize, distance: usize) {
        let outer: u64 = if index > self.tabling.barrier() { self.path[index - 1].due } else { u64::MAX };
        let active = &mut self.path[index];
        active.due = outer.min(active.counted.saturating_add(active.level.allowance(distance)));
    }

    /// Counts for a waiting level the steps taken further in.
    pub(super) fn catch_up(&mut self, index: usize) {
        let active = &mut self.path[index];
        active.level.spend(self.statistics.steps - std::mem::replace(&mut active.counted, self.statistics.steps));
    }

    /// Deals with the levels that have taken no turns during a session of so many steps. Its steps count the less the
    /// further in a level lies, or the shares of many levels would add up to most of the time.
    pub(super) fn make_up_turns(&mut self, steps: u64) {
        if steps < TURN {
            return;
        }
        for (index, active) in self.path.iter_mut().enumerate().skip(self.tabling.barrier()) {
            if !active.level.is_scouting() {
                let counted = steps / (1 + index as u64).pow(2);
                active.counted += steps - counted;
                active.level.missed_turns += (counted / TURN).saturating_sub(1);
            }
        }
    }

    /// Makes a level the innermost, with those inside it parked in its active worker.
    pub(super) fn park_inside(&mut self, index: usize) {
        for waiting in index..self.path.len() - 1 {
            self.catch_up(waiting);
        }
        let bytes = self.path[self.path.len() - 1].bytes() - self.path[index].bytes();
        let inside = self.path.drain(index + 1..).map(|active| active.level).collect();
        self.innermost().worker().children.park(inside, bytes);
    }

    #[inline]
    pub(super) fn take_turns(&mut self) -> Result<(), Error> {
        if self.statistics.steps >= self.next_check {
            self.check()?;
        }
        if self.tabling.is_in_session() {
            self.end_due_sessions();
        }
        let last = self.path.len() - 1;
        let is_outer_due = last > self.tabling.barrier() && self.path[last - 1].due <= self.statistics.steps;
        if is_outer_due || self.path[last].level.allowance(0) == 0 { self.switch() } else { Ok(()) }
    }

    fn switch(&mut self) -> Result<(), Error> {
        loop {
            let (first, last) = (self.tabling.barrier(), self.path.len() - 1);
            let index = first + self.path[first..last].partition_point(|active| active.due > self.statistics.steps);
            if index < last {
                self.catch_up(index);
            }
            if self.path[index].level.allowance(last - index) > 0 {
                if index == last {
                    self.share_memory(0);
                    return Ok(());
                }
                (index..last).for_each(|waiting| self.set_due(waiting, last - waiting));
                continue;
            }
            if index < last {
                self.park_inside(index);
            }
            let bytes = self.bytes();
            self.innermost().take_turns(bytes)?;
            self.unpark();
        }
    }

    pub(super) fn unpark(&mut self) {
        for level in self.innermost().worker().children.take_parked() {
            self.push(level);
        }
    }
}
