//! A proof, and what it claims.

use super::{Step, Steps};
use crate::Error;
use crate::calculus::judge::Given;
use crate::calculus::memory::Meter;
use crate::calculus::syntax::{Clause, Expression, Source, Statement};

/// A proof that an answer solves its goal, in one of the paper's two rewriting calculi.
///
/// It is a list of steps, each of which rests on earlier ones. It prints as an indented tree, in which a part that is
/// used twice is written out once. The proof of `t -> t` for a data term `t` takes one line, unless it is printed with
/// `{:#}`.
///
/// The [module](crate::proof) has an example.
#[derive(Clone, Debug)]
pub struct Proof {
    pub(super) claim: Claim,
    pub(super) calculus: Calculus,
    pub(super) steps: Vec<Step>,
    pub(super) conclusions: Vec<usize>,
}

/// The calculus that a [`Proof`] is written in.
///
/// The [module](crate::proof) has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Calculus {
    /// The goal-oriented rewriting calculus.
    Gorc,
    /// The basic rewriting calculus.
    Brc,
}

/// That the conditions of `goal` hold with `arguments` for its patterns: its Rust values, then an answer.
#[derive(Clone, Debug)]
pub struct Claim {
    pub source: Source,
    pub goal: Clause,
    pub arguments: Vec<Expression>,
    pub given: Given,
    /// The assumptions of the proof as it was found that the checker cannot verify. It accepts no others unverified.
    pub trusted: Vec<Statement>,
}

impl Proof {
    pub(crate) fn new(
        claim: Claim,
        calculus: Calculus,
        steps: Steps,
        conclusions: &[usize],
        meter: &mut Meter,
    ) -> Result<Self, Error> {
        let (steps, conclusions) = steps.finish(conclusions, meter)?;
        Ok(Self { claim, calculus, steps, conclusions })
    }

    /// The calculus that it is written in.
    #[must_use]
    pub fn calculus(&self) -> Calculus {
        self.calculus
    }

    /// Its steps, premises before conclusions.
    #[must_use]
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Its steps, to alter or add to. The goal and the answer stay as they are, so [`check`](Self::check) accepts the
    /// result only if it still proves them.
    pub fn steps_mut(&mut self) -> &mut Vec<Step> {
        &mut self.steps
    }

    /// The position of the step that proves each condition of the goal.
    #[must_use]
    pub fn conclusions(&self) -> &[usize] {
        &self.conclusions
    }

    /// The steps that no rule of the calculus gives. The checker verifies all but those that are
    /// [`unverified`](Self::unverified).
    pub fn assumptions(&self) -> impl Iterator<Item = &Step> {
        self.steps.iter().filter(|step| step.assumption().is_some())
    }
}
