//! From GORC to BRC, as in the paper's proof that the two are equivalent.

use super::{BadStep, Calculus, Inference, Proof, Step, Steps};
use crate::Error;
use crate::calculus::memory::Meter;
use crate::calculus::syntax::{Expression, Statement};

impl Proof {
    /// The same proof in the basic rewriting calculus.
    ///
    /// # Errors
    ///
    /// The first bad step, if the proof has been altered so that it no longer [checks](Self::check).
    pub fn to_brc(&self) -> Result<Self, BadStep> {
        self.check()?;
        if self.calculus == Calculus::Brc {
            return Ok(self.clone());
        }
        self.translated().map_err(|error| BadStep { position: 0, message: format!("it cannot be translated: {error}") })
    }

    fn translated(&self) -> Result<Self, Error> {
        let mut translation = Translation { steps: Steps::default(), meter: Meter::unlimited() };
        let mut translated = Vec::with_capacity(self.steps.len());
        for step in &self.steps {
            let premises = step.premises.iter().map(|&premise| translated[premise]).collect();
            translated.push(translation.translate(step, premises)?);
        }
        let conclusions: Vec<usize> = self.conclusions.iter().map(|&position| translated[position]).collect();
        Self::new(self.claim.clone(), Calculus::Brc, translation.steps, &conclusions, &mut translation.meter)
    }
}

/// The steps in BRC so far. Each method gives the position of the last step that it adds.
struct Translation {
    steps: Steps,
    meter: Meter,
}

impl Translation {
    fn translate(&mut self, step: &Step, premises: Vec<usize>) -> Result<usize, Error> {
        let Statement { left, right, .. } = &step.statement;
        let rewrite = match step.inference {
            Inference::RestrictedReflexivity | Inference::Decomposition => {
                return self.congruence(left, right, premises);
            }
            Inference::OuterReduction(number) => Some(Inference::Reduction(number)),
            Inference::OuterMutation(number) => Some(Inference::Mutation(number)),
            Inference::OuterAssumption => None,
            shared => return self.add(step.statement.clone(), shared, premises),
        };
        // `h(e…) -> h(t…)` by MN, `h(t…) -> r` by the rule itself and `r -> t`, linked by TR.
        let (arguments, rest) = premises.split_at(left.arguments().len());
        let (conditions, last) = (&rest[..rest.len() - 1], rest[rest.len() - 1]);
        let redex = left.with_arguments(arguments.iter().map(|&at| self.steps.statement(at).right.clone()).collect());
        let first = self.congruence(left, &redex, arguments.to_vec())?;
        let contraction = Statement::reduces(redex, self.steps.statement(last).left.clone());
        let second =
            rewrite.map_or_else(|| Ok(conditions[0]), |rule| self.add(contraction, rule, conditions.to_vec()))?;
        let both = self.link(first, second)?;
        self.link(both, last)
    }

    fn congruence(&mut self, left: &Expression, right: &Expression, premises: Vec<usize>) -> Result<usize, Error> {
        let statement = Statement::reduces(left.clone(), right.clone());
        if left == right {
            self.add(statement, Inference::Reflexivity, Vec::new())
        } else {
            self.add(statement, Inference::Monotonicity, premises)
        }
    }

    /// Where one of the two is `e -> e`, the statement is that of the other, and no step is added.
    fn link(&mut self, first: usize, second: usize) -> Result<usize, Error> {
        let (start, end) = (&self.steps.statement(first).left, &self.steps.statement(second).right);
        self.add(Statement::reduces(start.clone(), end.clone()), Inference::Transitivity, vec![first, second])
    }

    fn add(&mut self, statement: Statement, inference: Inference, premises: Vec<usize>) -> Result<usize, Error> {
        self.steps.add(Step { statement, inference, premises }, &mut self.meter)
    }
}
