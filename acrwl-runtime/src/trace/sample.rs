//! A short run of the rules that a search tries, taken at its start and again whenever its steps have doubled.

use foldhash::HashSet;

use super::calls::{Call, Match};
use crate::table::Function;

const MATCHES_PER_SAMPLE: usize = 2048;
/// A search that ends sooner has no calls written out.
const MATCHES_BEFORE_KEEPING: usize = 64;
const MOST_CALLS_PER_FUNCTION: usize = 4;
const MOST_CALLS: usize = 32;
const STEPS_TO_SECOND_SAMPLE: u64 = 1 << 14;

/// How often a function's rules have matched.
pub(crate) struct Tally {
    pub function: &'static Function,
    pub matches: usize,
    /// How often one of its calls was to be kept.
    attempts: usize,
}

#[derive(Default)]
pub(crate) struct Samples {
    /// Those of the latest sample, in the order of their first matches.
    pub tallies: Vec<Tally>,
    /// Those of the one before, if the latest has only just begun.
    pub earlier_tallies: Vec<Tally>,
    /// Calls that may lie on a cycle, the latest last: the first of each function in a sample, and some that came twice.
    pub calls: Vec<Call>,
    matches: usize,
    seen: HashSet<u64>,
    next_start: u64,
}

impl Samples {
    /// Whether matches are wanted, now that the search has taken so many steps.
    pub(super) fn attend(&mut self, steps: u64) -> bool {
        self.earlier_tallies.clear();
        if steps >= self.next_start {
            self.next_start = steps.saturating_mul(2).max(STEPS_TO_SECOND_SAMPLE);
            (self.earlier_tallies, self.matches) = (std::mem::take(&mut self.tallies), 0);
            self.seen.clear();
        }
        self.matches < MATCHES_PER_SAMPLE
    }

    /// Says whether more are wanted.
    pub(super) fn note(&mut self, matched: Match<'_>) -> bool {
        if self.matches == MATCHES_PER_SAMPLE {
            return false;
        }
        self.matches += 1;
        let known = self.tallies.iter().position(|tally| tally.function == matched.function);
        let position = known.unwrap_or_else(|| {
            self.tallies.push(Tally { function: matched.function, matches: 0, attempts: 0 });
            self.tallies.len() - 1
        });
        let tally = &mut self.tallies[position];
        tally.matches += 1;
        if let Some(fingerprint) = matched.fingerprint()
            && (!self.seen.insert(fingerprint) || tally.attempts == 0)
            && self.matches > MATCHES_BEFORE_KEEPING
            && tally.attempts < MOST_CALLS_PER_FUNCTION
            && self.calls.iter().all(|call| call.fingerprint != fingerprint)
        {
            tally.attempts += 1;
            self.calls.extend(matched.kept());
            self.calls.drain(..self.calls.len().saturating_sub(MOST_CALLS));
        }
        true
    }
}
