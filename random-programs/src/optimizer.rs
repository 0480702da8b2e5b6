//! Compares a goal's answers with the optimizer on and off.

use std::collections::BTreeSet;
use std::fmt;

use acrwl::{Error, Strategy};

use crate::way::Way;
use crate::{Pose, Tally};

const MOST_ANSWERS: usize = 200;
const STEPS: u64 = 20_000;
/// Evaluating ahead takes steps, so the optimized program gets more.
const OPTIMIZED_STEPS: u64 = 10 * STEPS;

struct Run {
    /// As text, since the two programs share no types.
    answers: Vec<String>,
    end: End,
}

enum End {
    Complete,
    /// There were enough answers, or too many steps.
    CutShort,
    Stopped(Error),
}

impl Run {
    fn new(pose: Pose, strategy: Strategy, steps: u64) -> Self {
        let mut answers: Vec<String> = Vec::new();
        for answer in Way::Compiled(strategy, false, steps).run(pose()) {
            match answer {
                Ok(answer) if answers.len() < MOST_ANSWERS => answers.push(answer.to_string()),
                Ok(_) | Err(Error::StepLimit) => return Self { answers, end: End::CutShort },
                Err(error) => return Self { answers, end: End::Stopped(error) },
            }
        }
        Self { answers, end: End::Complete }
    }

    fn set(&self) -> BTreeSet<&String> {
        self.answers.iter().collect()
    }
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.end {
            End::Complete => write!(f, "{:?}", self.answers),
            End::CutShort => write!(f, "{:?} so far", self.answers),
            End::Stopped(error) => write!(f, "{:?} and then: {error}", self.answers),
        }
    }
}

/// `DepthFirst` must give the same answers in the same order, and `Fair` the same answers.
///
/// A run that ends without the optimizer must end with it. The converse does not hold: an argument that is evaluated
/// early may fail where the call would have looped or overflowed.
pub fn compare(optimized: Pose, unoptimized: Pose, tally: &mut Tally) -> Result<(), String> {
    for strategy in [Strategy::DepthFirst, Strategy::Fair] {
        let (on, off) = (Run::new(optimized, strategy, OPTIMIZED_STEPS), Run::new(unoptimized, strategy, STEPS));
        let is_ordered = strategy == Strategy::DepthFirst;
        let in_step = !is_ordered || on.answers.iter().zip(&off.answers).all(|(a, b)| a == b);
        let agree = match (&on.end, &off.end) {
            (End::Complete, End::Complete) => on.set() == off.set(),
            (_, End::Complete) => false,
            (End::Complete, _) => on.set().is_superset(&off.set()),
            (End::Stopped(_), _) if is_ordered => on.answers.len() >= off.answers.len(),
            (End::Stopped(_) | End::CutShort, _) => true,
        };
        if !(in_step && agree) {
            return Err(format!("{strategy:?} gives {on}\n    and without the optimizer {off}"));
        }
        *if matches!(off.end, End::Complete) { &mut tally.alike } else { &mut tally.unfinished } += 1;
    }
    Ok(())
}
