//! The search for derivations.

use std::sync::Arc;

use foldhash::HashMap;

use super::admissible::broken_condition;
use super::apply::Move;
use super::chain::Chain;
use super::frontier::Frontier;
use super::goal::Goal;
use super::select::{Selection, select};
use super::{Derivation, Variant};
use crate::Error;
use crate::calculus::equality::Context;
use crate::calculus::syntax::{Expression, Variable};
use crate::limits::Limits;
use crate::table;
use crate::term::Term;

/// A branch with no choices gives way to the others after this many steps.
const TURN: u64 = 64;

/// Freeing more than this would hold up the report of a timeout or a cancellation.
const FREED_PROMPTLY: usize = 16 << 20;

/// One search for the answers of a goal. It may give an answer many times, and need not end.
pub struct Run {
    initial: Goal,
    variant: Variant,
    context: Context,
    frontier: Frontier<Branch>,
    /// An estimate of what the frontier holds.
    bytes: usize,
}

struct Branch {
    /// Shared by the alternatives of one choice.
    goal: Arc<Goal>,
    /// The move to make first.
    next: Option<Move>,
    /// The alternative taken at each choice so far.
    choices: Chain<usize>,
    /// The turns that it has taken to get here.
    depth: u64,
    /// The bytes of S and of `choices` that it does not share with other branches.
    history: usize,
    /// Its share of [`Run::bytes`].
    bytes: usize,
}

impl Run {
    pub fn new(goal: &'static table::Goal, inputs: &[Arc<Term>], variant: Variant, limits: Limits) -> Self {
        let initial: Goal = Goal::initial(goal, inputs);
        let mut frontier: Frontier<Branch> = Frontier::new();
        frontier.push(
            0,
            0,
            Branch {
                depth: 0,
                goal: Arc::new(initial.clone()),
                next: None,
                choices: Chain::new(),
                history: 0,
                bytes: 0,
            },
        );
        Self { initial, variant, context: Context::new(limits), frontier, bytes: 0 }
    }

    /// The values of the listed variables in the next solved goal, in any of their equal forms, and the way to it.
    pub fn next(&mut self) -> Result<Option<(Vec<Term>, Derivation)>, Error> {
        while let Some((price, branch)) = self.frontier.pop() {
            self.bytes -= branch.bytes;
            let before: u64 = self.steps();
            let solved: Option<(Goal, Chain<usize>)> = self.follow(price, branch)?;
            self.frontier.charge(price, self.steps() - before);
            if let Some((goal, choices)) = solved {
                let values: Vec<Term> = self.answer(&goal)?;
                return Ok(Some((values, Derivation::new(self.initial.clone(), self.variant, choices))));
            }
        }
        Ok(None)
    }

    pub fn steps(&self) -> u64 {
        self.context.meter.steps
    }

    /// An estimate of the bytes held now.
    pub fn memory(&self) -> usize {
        self.bytes
    }

    /// Transforms one goal until it is solved, fails, branches or has had its turn.
    fn follow(&mut self, price: usize, branch: Branch) -> Result<Option<(Goal, Chain<usize>)>, Error> {
        let Branch { goal, mut next, choices, depth, mut history, .. } = branch;
        let mut goal: Goal = Arc::unwrap_or_clone(goal);
        let mut steps: u64 = 0;
        let moves: Vec<Move> = loop {
            if let Some(next) = next {
                next.apply(&mut goal, &mut self.context.program);
                history += if next.binds_unknown() { 2 * Expression::NODE_BYTES } else { 0 };
                debug_assert_eq!(broken_condition(&goal), None, "{} gave the goal {goal}", next.rule);
            }
            self.context.meter.memory = (self.bytes + history).saturating_add(goal.bytes(Expression::size));
            self.context.meter.tick()?;
            self.context.meter.limits().check_outside()?;
            steps += 1;
            match select(&goal, self.variant, &mut self.context)? {
                Selection::Solved => return Ok(Some((goal, choices))),
                Selection::Failed(_) => return Ok(None),
                Selection::Moves(mut moves) if moves.len() == 1 && steps < TURN => next = moves.pop(),
                Selection::Moves(moves) => break moves,
            }
        };
        let count: usize = moves.len().max(1);
        let history: usize = (history + if count > 1 { 32 } else { 0 }).div_ceil(count);
        let bytes: usize = goal.bytes(Expression::open_size) / count + history + size_of::<Branch>();
        let goal: Arc<Goal> = Arc::new(goal);
        for (alternative, next) in moves.into_iter().enumerate() {
            let mut choices: Chain<usize> = choices.clone();
            if count > 1 {
                choices.push(alternative);
            }
            self.bytes += bytes;
            self.frontier.push(
                price + next.price,
                depth + 1,
                Branch { depth: depth + 1, goal: goal.clone(), next: Some(next), choices, history, bytes },
            );
        }
        Ok(None)
    }

    fn answer(&mut self, goal: &Goal) -> Result<Vec<Term>, Error> {
        let values: Vec<Expression> = goal.answer();
        // What is shared here is written out in a term.
        let size: usize = values.iter().map(Expression::size).fold(0, usize::saturating_add);
        self.context.meter.tick_holding(size.saturating_mul(Expression::NODE_BYTES))?;
        let mut numbers: HashMap<Variable, usize> = HashMap::default();
        let mut unknown = |x: Variable| -> Option<Expression> {
            let next: usize = numbers.len();
            Some(Variable::unknown(*numbers.entry(x).or_insert(next)).expression())
        };
        Ok(values.iter().map(|value| value.substitute(&mut unknown).to_term()).collect())
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        if self.bytes > FREED_PROMPTLY {
            let frontier: Frontier<Branch> = std::mem::replace(&mut self.frontier, Frontier::new());
            // If there is no thread to be had, the closure is dropped here instead.
            let _ = std::thread::Builder::new().name("acrwl-free".to_owned()).spawn(move || drop(frontier));
        }
    }
}
