//! The paper's narrowing calculi as an engine of queries.

use std::collections::HashSet;
use std::sync::Arc;

use super::question::Question;
use crate::calculus::{self, Derivation, Variant};
use crate::limits::Limits;
use crate::term::Solution;
use crate::{Error, Statistics, search};

/// While a hash table grows it has up to 24 buckets, old and new, for every 7 entries.
const SEEN_ENTRY_BYTES: usize = (size_of::<Solution>() + 1) * 24 / 7;

/// A run of one of the paper's calculi, which repeat their answers and give them in any form.
pub(super) struct Lncec {
    narrower: calculus::Narrower,
    limits: Limits,
    seen: Option<HashSet<Solution, foldhash::fast::FixedState>>,
    /// What the answers in `seen` take, with their share of its table.
    seen_bytes: usize,
    answers: u64,
}

impl Lncec {
    pub fn new(question: &Question, variant: Variant, limits: Limits) -> Result<Self, Error> {
        let facts = Arc::new(question.facts(&limits)?);
        let narrower = calculus::Narrower::new(question.goal, &question.terms()?, facts, variant, limits.clone())?;
        Ok(Self { narrower, limits, seen: (!question.duplicates).then(HashSet::default), seen_bytes: 0, answers: 0 })
    }

    pub fn next(&mut self) -> Result<Option<(Solution, Derivation)>, Error> {
        while let Some((values, derivation)) = self.narrower.next(self.seen_bytes)? {
            let held = self.memory().saturating_add(calculus::terms_bytes(&values));
            let memory = self.limits.memory.checked_sub(held).ok_or(Error::MemoryLimit)?;
            let solution = search::canonical(&values, Limits { memory, ..self.limits.clone() })?;
            drop(values);
            if self.is_new(&solution)? {
                self.answers += 1;
                return Ok(Some((solution, derivation)));
            }
        }
        Ok(None)
    }

    /// Remembers the answer, unless duplicates are allowed.
    fn is_new(&mut self, solution: &Solution) -> Result<bool, Error> {
        let Some(seen) = &mut self.seen else { return Ok(true) };
        if seen.contains(solution) {
            return Ok(false);
        }
        let bytes = calculus::terms_bytes(&solution.values).saturating_add(SEEN_ENTRY_BYTES);
        self.seen_bytes = self.seen_bytes.saturating_add(bytes);
        self.limits.check(self.narrower.steps(), self.narrower.memory().saturating_add(self.seen_bytes))?;
        Ok(seen.insert(solution.clone()))
    }

    fn memory(&self) -> usize {
        self.narrower.memory().saturating_add(self.seen_bytes)
    }

    pub fn statistics(&self) -> Statistics {
        Statistics {
            steps: self.narrower.steps(),
            answers: self.answers,
            memory: self.memory(),
            ..Statistics::default()
        }
    }
}
