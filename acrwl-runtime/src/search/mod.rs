//! The default engine.

use crate::Error;
use crate::limits::Limits;
use crate::machine::{Frozen, Input};
use crate::table::{Function, Goal};
use crate::term::{Solution, Term};

/// The order in which a query explores its choices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// Every answer comes sooner or later, past infinite branches and past calls that loop.
    #[default]
    Fair,
    /// Rules in written order, as Prolog.
    DepthFirst,
}

/// What a query has done so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// The steps taken, as `max_steps` counts them.
    pub steps: u64,
    /// The answers found.
    pub answers: u64,
    /// The states that `reach` and `plan` have stored.
    pub states: u64,
    /// The greatest distance from its start at which `reach` or `plan` has stored a state.
    pub depth: u64,
    /// The bytes held now.
    pub memory: usize,
}

/// One search for the answers of a goal.
pub struct Run;

impl Run {
    pub fn new(
        _goal: &'static Goal,
        _inputs: &[Input],
        _strategy: Strategy,
        _duplicates: bool,
        _limits: Limits,
    ) -> Self {
        todo!()
    }

    /// A search for the values of `function` on ground `arguments`. Each solution has one value.
    pub fn of_call(_function: &'static Function, _arguments: &[Term], _limits: Limits) -> Self {
        todo!()
    }

    /// Searches on to the next answer; `false` if there is none.
    pub fn advance(&mut self) -> Result<bool, Error> {
        todo!()
    }

    /// The answer just found, as it prints: elements sorted, least forms, unknowns numbered by first appearance.
    pub fn solution(&mut self) -> Result<Solution, Error> {
        todo!()
    }

    pub fn statistics(&self) -> Statistics {
        todo!()
    }
}

/// Values in any of their equal forms, as [`Run::solution`] would give them.
pub fn canonical(_values: &[Term], _limits: Limits) -> Result<Solution, Error> {
    todo!()
}

/// Makes a ground term ready for many queries.
pub fn freeze(_term: &Term, _limits: Limits) -> Result<Frozen, Error> {
    todo!()
}
