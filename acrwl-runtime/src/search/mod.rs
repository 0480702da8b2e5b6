//! The default engine: it runs machines, in turns, on a goal and on the search forms inside it.
//!
//! Each search has a main machine that goes depth first. Under the fair strategy, scouts explore copies of the
//! alternatives that it leaves open. A search form is a search of its own, which its parent waits for.
//!
//! | type | is |
//! |---|---|
//! | [`Solver`] | what a query holds: the schedule, and the answers seen |
//! | `Schedule` | the path of searches from the goal's to the one that runs |
//! | `Level` | one search: a `Job` that says what it is for, a main worker, and its `Scouts` |
//! | `Worker` | a machine, with the levels that it has started and that are not running |
//!
//! Levels hold workers and workers hold levels, since searches form a tree. That is the one circle of imports here.
#![expect(clippy::vec_box, reason = "levels and machines are large, and move between owners")]

mod fingerprint;
mod form;
mod key_stream;
mod level;
mod recurrence;
mod schedule;
mod scouts;
mod seen;
mod shown_types;
mod solver;
mod statistics;
mod strategy;
mod worker;

pub use recurrence::Recurrence;
pub use solver::{Solver, canonical, freeze};
pub use statistics::Statistics;
pub use strategy::Strategy;
