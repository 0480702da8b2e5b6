//! The default engine: it runs machines, in turns, on a goal and on the search forms inside it.
//!
//! Each search has a main machine that goes depth first. Under the fair strategy, scouts explore copies of the
//! alternatives that it leaves open. A search form is a search of its own, which its parent waits for.
#![expect(clippy::vec_box, reason = "levels and machines are large, and move between owners")]

mod answers;
mod job;
mod level;
mod reach;
mod schedule;
mod scouts;
mod settle;
mod shown_types;
mod solver;
mod worker;

pub use solver::{Solver, canonical, freeze};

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
