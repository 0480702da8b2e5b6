//! The steps of a proof.

use crate::Error;
use crate::calculus::memory::{Held, Meter, Stack, Table, block};
use crate::calculus::syntax::{Head, Statement};
use crate::table::{Body, PrimitiveKind};

/// One inference of a [`Proof`](super::Proof).
///
/// The [module](crate::proof) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    /// What it concludes.
    pub statement: Statement,
    /// The rule of the calculus that it uses.
    pub inference: Inference,
    /// The positions of the earlier steps that it rests on, in the order of the rule's premises.
    pub premises: Vec<usize>,
}

/// A rule of GORC or BRC. It prints as the paper abbreviates it.
///
/// A number is the position of a rule among those of its function, of a fact among those of its input, or of a
/// linearized equation among those of its constructor. The instance of it is not recorded,
/// since the premises show it.
///
/// The [module](crate::proof) has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Inference {
    /// B: `e -> ⊥`.
    Bottom,
    /// J: `a == b`, from `a -> t` and `b -> t` with `t` total.
    Join,
    /// RR, in GORC: `x -> x`.
    RestrictedReflexivity,
    /// DC, in GORC: `c(e…) -> c(t…)`, from each `e -> t`.
    Decomposition,
    /// OR, in GORC: `f(e…) -> t`, from each `e -> p`, the conditions and `r -> t`, where `f(p…) -> r` is the instance.
    OuterReduction(usize),
    /// OMUT, in GORC: as OR, for a constructor and one of its equations.
    OuterMutation(usize),
    /// OA, in GORC: as OR, with an [`Assumption`](Self::Assumption) `f(p…) -> r` in place of the conditions.
    OuterAssumption,
    /// RF, in BRC: `e -> e`.
    Reflexivity,
    /// TR, in BRC: `a -> c`, from `a -> b` and `b -> c`.
    Transitivity,
    /// MN, in BRC: `h(a…) -> h(b…)`, from each `a -> b`.
    Monotonicity,
    /// R, in BRC: an instance of a rule, from its conditions.
    Reduction(usize),
    /// MUT, in BRC: an instance of a linearized equation, from its conditions.
    Mutation(usize),
    /// `f(t…) -> t` on data terms, for an `f` that the paper's calculi lack.
    Assumption,
}

/// What kind of thing a step assumes.
///
/// The [module](crate::proof) has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Assumption {
    /// The value of arithmetic, a Rust function, `size`, or a test for equality or membership on known data.
    Primitive,
    /// `==`, `!=`, `in` or `!in` on unknowns, which holds wherever the answer's constraints do.
    Constraint,
    /// A value of a search form, as the default engine gave it.
    Search,
}

impl Step {
    /// What kind of assumption it is, if it is one.
    #[must_use]
    pub fn assumption(&self) -> Option<Assumption> {
        (self.inference == Inference::Assumption).then(|| match self.statement.left.head() {
            Head::Function(function) if matches!(function.body, Body::Search(..)) => Assumption::Search,
            head if head.primitive_kind() == Some(PrimitiveKind::Predicate) && !self.statement.left.is_ground() => {
                Assumption::Constraint
            }
            _ => Assumption::Primitive,
        })
    }
}

/// The steps of a proof in the making. Each statement is proved once.
#[derive(Default)]
pub struct Steps {
    steps: Stack<Step>,
    positions: Table<Statement, usize>,
    premises: Held,
}

impl Steps {
    pub fn proving(&self, statement: &Statement) -> Option<usize> {
        self.positions.get(statement).copied()
    }

    pub fn statement(&self, position: usize) -> &Statement {
        &self.steps[position].statement
    }

    pub fn add(&mut self, step: Step, meter: &mut Meter) -> Result<usize, Error> {
        if let Some(known) = self.proving(&step.statement) {
            return Ok(known);
        }
        self.positions.insert(step.statement.clone(), self.steps.len(), meter)?;
        self.premises.add(block(step.premises.capacity() * size_of::<usize>()));
        self.steps.push(step);
        Ok(self.steps.len() - 1)
    }

    /// The steps that `conclusions` rest on, and the new positions of `conclusions` among them.
    pub fn finish(mut self, conclusions: &[usize], meter: &mut Meter) -> Result<(Vec<Step>, Vec<usize>), Error> {
        self.positions.clear();
        meter.afford(self.steps.len() * size_of::<(Step, usize, bool)>())?;
        let mut used = vec![false; self.steps.len()];
        conclusions.iter().for_each(|&position| used[position] = true);
        for position in (0..self.steps.len()).rev() {
            if used[position] {
                self.steps[position].premises.iter().for_each(|&premise| used[premise] = true);
            }
        }
        let mut kept = Vec::with_capacity(used.iter().filter(|used| **used).count());
        let mut moved = Vec::with_capacity(used.len());
        for (mut step, used) in self.steps.into_items().zip(used) {
            moved.push(kept.len());
            if used {
                step.premises.iter_mut().for_each(|premise| *premise = moved[*premise]);
                kept.push(step);
            }
        }
        Ok((kept, conclusions.iter().map(|&position| moved[position]).collect()))
    }
}
