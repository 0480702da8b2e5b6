//! The alternatives of a choice, and what the code in front of them has shown.

use crate::lower::claims::Claim;
use crate::lower::code::{Code, Init, Rules, Step, Var};

/// What holds at a point of the code.
#[derive(Clone, Default)]
pub struct Known {
    pub evaluated: Vec<Var>,
    /// Evaluated too, but not in the later passes of a search that keeps order.
    pub early: Vec<Var>,
    pub facts: Vec<Claim>,
    /// The variable that says which alternatives may go on, after a shared call.
    pub admitted: Option<Var>,
    /// One of these is known to be admitted.
    pub checked: Rules,
}

#[derive(Clone)]
pub struct Alternative {
    pub rule: Rules,
    pub code: Code,
}

pub fn rules(alternatives: &[Alternative]) -> Rules {
    alternatives.iter().fold(0, |all, alternative| all | alternative.rule)
}

impl Known {
    pub fn is_idle(&self, step: &Step) -> bool {
        matches!(step, Step::Trace(..)) || matches!(step, Step::Force(var) if self.evaluated.contains(var))
    }

    /// The position of the first step that does something.
    pub fn head(&self, code: &Code) -> Option<usize> {
        code.steps.iter().position(|step| !self.is_idle(step))
    }

    pub fn with(&self, fact: Claim) -> Self {
        let mut known = self.clone();
        known.facts.push(fact);
        known
    }

    pub fn note(&mut self, step: &Step) {
        match step {
            Step::Force(var)
            | Step::Arithmetic(var, _)
            | Step::Call(var, _)
            | Step::Let(var, Init::Literal(_) | Init::Construct(..) | Init::Unknown(_)) => self.evaluated.push(*var),
            _ => {}
        }
    }

    /// Drops the tests that are sure to pass, and says whether the others can.
    pub fn simplify(&self, code: &mut Code) -> bool {
        code.steps.retain(|step| Claim::of(step).is_none_or(|claim| !claim.follows_from(&self.facts)));
        !code.steps.iter().filter_map(Claim::of).any(|claim| claim.given(&self.facts).is_impossible())
    }
}

/// Moves the reports that code starts with to `steps`, where its first test is about to go.
pub fn take_traces(code: &mut Code, known: &Known, steps: &mut Vec<Step>) {
    let head = known.head(code).unwrap_or(code.steps.len());
    steps.extend(code.steps.extract_if(..head, |step| matches!(step, Step::Trace(..))));
}
