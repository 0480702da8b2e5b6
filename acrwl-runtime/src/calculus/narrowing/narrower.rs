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
use crate::calculus::equality::Context;
use crate::calculus::memory::{Held, block, free_if_late};
use crate::calculus::syntax::{Expression, Facts, Program, Source};
use crate::limits::Limits;
use crate::term::{Symbol, Term};
use crate::{Error, table};

/// A branch with no choices gives way to the others after this many steps.
const TURN: u64 = 64;

/// One search for the answers of a goal. It may give an answer many times, and need not end.
pub struct Narrower {
    source: Source,
    initial: Goal,
    variant: Variant,
    context: Context,
    frontier: Frontier<Branch>,
    /// The bytes held when the search last stopped.
    bytes: usize,
}

struct Branch {
    /// Shared by the alternatives of one choice.
    goal: Arc<(Goal, Held)>,
    /// The move to make first.
    next: Option<Move>,
    /// The alternative taken at each choice so far.
    choices: Chain<usize>,
    /// The turns that it has taken to get here.
    depth: u64,
    _entry: Held,
}

impl Branch {
    fn new(goal: Arc<(Goal, Held)>, next: Option<Move>, choices: Chain<usize>, depth: u64) -> Self {
        Self { goal, next, choices, depth, _entry: Held::new(Frontier::<Self>::ENTRY_BYTES) }
    }
}

fn share(goal: Goal) -> Arc<(Goal, Held)> {
    let held = Held::buffer(&goal.statements).and(Held::new(block(size_of::<(usize, usize, Goal, Held)>())));
    Arc::new((goal, held))
}

impl Narrower {
    pub fn new(
        goal: &'static table::Goal,
        inputs: &[Arc<Term>],
        facts: Arc<dyn Facts>,
        variant: Variant,
        limits: Limits,
    ) -> Result<Self, Error> {
        let mut context = Context::new(limits);
        let source = Source { goal: goal.function, facts };
        context.program = Program::of_goal(&source);
        let initial = Goal::initial(goal, inputs, &mut context.meter)?;
        let mut frontier = Frontier::new();
        frontier.push(0, 0, Branch::new(share(initial.clone()), None, Chain::new(), 0));
        Ok(Self { source, initial, variant, bytes: context.meter.memory(), context, frontier })
    }

    /// The values of the listed variables in the next solved goal, in any of their equal forms, and the way to it.
    /// The caller's `kept` bytes count against the memory limit too.
    pub fn next(&mut self, kept: usize) -> Result<Option<(Vec<Term>, Derivation)>, Error> {
        self.context.meter.resume(self.bytes.saturating_add(kept));
        let found = self.search();
        self.bytes = self.context.meter.memory().saturating_sub(kept);
        found
    }

    fn search(&mut self) -> Result<Option<(Vec<Term>, Derivation)>, Error> {
        while let Some((price, branch)) = self.frontier.pop() {
            let before = self.steps();
            let solved = self.follow(price, branch)?;
            self.frontier.charge(price, self.steps() - before);
            if let Some((goal, choices)) = solved {
                // The derivation shares nothing that the search may free, so the count is the same if it is kept.
                let derivation = Derivation::new(
                    self.source.clone(),
                    self.initial.clone(),
                    self.variant,
                    choices.iter().copied().collect(),
                );
                return Ok(Some((self.answer(&goal)?, derivation)));
            }
        }
        Ok(None)
    }

    pub fn steps(&self) -> u64 {
        self.context.meter.steps
    }

    /// The bytes held now.
    pub fn memory(&self) -> usize {
        self.bytes
    }

    /// Transforms one goal until it is solved, fails, branches or has had its turn.
    fn follow(&mut self, price: usize, branch: Branch) -> Result<Option<(Goal, Chain<usize>)>, Error> {
        let Branch { goal, mut next, choices, depth, .. } = branch;
        let (mut goal, _) = Arc::unwrap_or_clone(goal);
        // Other branches have grown since this one was left.
        self.context.meter.afford(goal.step_bytes())?;
        let mut steps = 0;
        let moves = loop {
            if let Some(next) = &next {
                next.apply(&mut goal, &mut self.context.program);
            }
            self.context.meter.tick()?;
            self.context.meter.afford(goal.step_bytes())?;
            self.context.meter.limits().check_outside()?;
            if let Some(next) = next {
                debug_assert_eq!(broken_condition(&goal), None, "{} gave the goal {goal}", next.rule);
            }
            steps += 1;
            match select(&goal, self.variant, &mut self.context)? {
                Selection::Solved => return Ok(Some((goal, choices))),
                Selection::Failed(_) => return Ok(None),
                Selection::Moves(mut moves) if moves.len() == 1 && steps < TURN => next = moves.pop(),
                Selection::Moves(moves) => break moves,
            }
        };
        let (goal, is_choice) = (share(goal), moves.len() > 1);
        for (alternative, next) in moves.into_iter().enumerate() {
            self.context.meter.poll()?;
            let mut choices = choices.clone();
            if is_choice {
                choices.push(alternative);
            }
            let price = price.saturating_add(next.price);
            self.frontier.push(price, depth + 1, Branch::new(Arc::clone(&goal), Some(next), choices, depth + 1));
        }
        Ok(None)
    }

    /// Unknowns are numbered as they first appear.
    fn answer(&mut self, goal: &Goal) -> Result<Vec<Term>, Error> {
        let meter = &mut self.context.meter;
        meter.tick()?;
        let mut terms = Expression::to_terms(&goal.answer(meter)?, meter)?;
        let mut numbers: HashMap<usize, usize> = HashMap::default();
        for symbol in terms.iter_mut().flat_map(|term| &mut term.symbols) {
            if let Symbol::Unknown(number) = symbol {
                let next = numbers.len();
                *number = *numbers.entry(*number).or_insert(next);
            }
        }
        Ok(terms)
    }
}

impl Drop for Narrower {
    fn drop(&mut self) {
        self.context.meter.resume(self.bytes);
        free_if_late(std::mem::replace(&mut self.frontier, Frontier::new()), &self.context.meter);
    }
}
