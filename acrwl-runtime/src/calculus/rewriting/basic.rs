//! From GORC to BRC, as in the paper's proof that the two are equivalent.

use super::{BadStep, Calculus, Inference, Proof, Step, Steps};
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
        let mut steps: Steps = Steps::default();
        let mut translated: Vec<usize> = Vec::with_capacity(self.steps.len());
        for step in &self.steps {
            let premises: Vec<usize> = step.premises.iter().map(|&premise| translated[premise]).collect();
            translated.push(translate(step, premises, &mut steps));
        }
        let conclusions: Vec<usize> = self.conclusions.iter().map(|&position| translated[position]).collect();
        Ok(Self::new(self.claim.clone(), Calculus::Brc, steps, &conclusions))
    }
}

fn translate(step: &Step, premises: Vec<usize>, steps: &mut Steps) -> usize {
    let Statement { left, right, .. } = &step.statement;
    let rewrite: Option<Inference> = match step.inference {
        Inference::RestrictedReflexivity | Inference::Decomposition => return congruence(left, right, premises, steps),
        Inference::OuterReduction(number) => Some(Inference::Reduction(number)),
        Inference::OuterMutation(number) => Some(Inference::Mutation(number)),
        Inference::OuterAssumption => None,
        shared => return steps.add(step.statement.clone(), shared, premises),
    };
    // `h(e…) -> h(t…)` by MN, `h(t…) -> r` by the rule itself and `r -> t`, linked by TR.
    let (arguments, rest): (&[usize], &[usize]) = premises.split_at(left.arguments().len());
    let (conditions, last): (&[usize], usize) = (&rest[..rest.len() - 1], rest[rest.len() - 1]);
    let redex: Expression =
        left.with_arguments(arguments.iter().map(|&at| steps.statement(at).right.clone()).collect());
    let first: usize = congruence(left, &redex, arguments.to_vec(), steps);
    let contraction: Statement = Statement::reduces(redex, steps.statement(last).left.clone());
    let second: usize = rewrite.map_or_else(|| conditions[0], |rule| steps.add(contraction, rule, conditions.to_vec()));
    let both: usize = link(first, second, steps);
    link(both, last, steps)
}

fn congruence(left: &Expression, right: &Expression, premises: Vec<usize>, steps: &mut Steps) -> usize {
    let statement: Statement = Statement::reduces(left.clone(), right.clone());
    if left == right {
        steps.add(statement, Inference::Reflexivity, Vec::new())
    } else {
        steps.add(statement, Inference::Monotonicity, premises)
    }
}

/// Where one of the two is `e -> e`, the statement is that of the other, and no step is added.
fn link(first: usize, second: usize, steps: &mut Steps) -> usize {
    let ends: Statement =
        Statement::reduces(steps.statement(first).left.clone(), steps.statement(second).right.clone());
    steps.add(ends, Inference::Transitivity, vec![first, second])
}
