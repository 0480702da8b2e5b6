//! The way from a goal to its solved form.

use std::fmt;
use std::sync::Arc;

use super::goal::Goal;
use super::select::{Selection, select};
use super::{Transformation, Variant};
use crate::calculus::equality::Context;
use crate::calculus::syntax::{Program, Source};
use crate::limits::Limits;

/// How `Engine::Lncec` or `Engine::LncecBinding` came to an answer: each goal in turn, with the rule that gave it.
///
/// A goal prints as `S □ P □ E`: the equations solved, the approximation statements and the joinability statements.
/// Variables that end in a number are existential.
///
/// The [module](crate::proof) has an example.
#[derive(Clone)]
pub struct Derivation {
    source: Source,
    initial: Goal,
    variant: Variant,
    /// The alternative taken at each choice, the last first. The goals are worked out again from these when they are
    /// asked for, so that a search need not keep them.
    choices: Arc<[usize]>,
}

/// One step of a [`Derivation`].
///
/// The [module](crate::proof) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DerivationStep {
    /// The rule applied.
    pub rule: Transformation,
    /// The goal that it gave.
    pub goal: String,
}

impl Derivation {
    pub(super) fn new(source: Source, initial: Goal, variant: Variant, choices: Arc<[usize]>) -> Self {
        Self { source, initial, variant, choices }
    }

    /// The goal that it starts from.
    #[must_use]
    pub fn initial_goal(&self) -> String {
        self.initial.to_string()
    }

    /// Its steps, first to last. The goal of the last is solved.
    pub fn steps(&self) -> impl Iterator<Item = DerivationStep> + use<> {
        let mut context = Context::new(Limits { memory: usize::MAX, ..Limits::default() });
        context.program = Program::of_goal(&self.source);
        let mut choices = self.choices.to_vec();
        let (mut goal, variant) = (self.initial.clone(), self.variant);
        std::iter::from_fn(move || {
            let Ok(Selection::Moves(moves)) = select(&goal, variant, &mut context) else { return None };
            let next = moves.get(if moves.len() > 1 { choices.pop()? } else { 0 })?;
            next.apply(&mut goal, &mut context.program);
            Some(DerivationStep { rule: next.rule, goal: goal.to_string() })
        })
    }
}

impl fmt::Display for Derivation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.initial)?;
        self.steps().try_for_each(|step| write!(f, "\n    by {}\n{}", step.rule, step.goal))
    }
}

impl fmt::Debug for Derivation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Derivation").field("initial_goal", &self.initial_goal()).finish_non_exhaustive()
    }
}
