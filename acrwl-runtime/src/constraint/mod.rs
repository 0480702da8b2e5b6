//! Disequality and membership. On unknowns they stay as constraints, which binding wakes and backtracking withdraws.
//! Before an answer counts, `decide` makes sure that those left have a solution.
//!
//! Each module imports only from those before it: `domain`, `place`, `pending`, `store`, `contrast`, `disequality`,
//! `sameness`, `membership`, `survey`, `split`, `decide`, `report`.

mod contrast;
mod decide;
mod disequality;
mod domain;
mod membership;
mod pending;
mod place;
mod report;
mod sameness;
mod split;
mod store;
mod survey;

pub(crate) use decide::{decide_collected, decide_shown, decision_for};
pub use disequality::{differ, equals};
pub(crate) use domain::size;
pub(crate) use membership::exclude;
pub use membership::{contains, member, not_member};
pub(crate) use report::{arranged, constraints_shown, solution};
pub use sameness::same;
pub(crate) use store::has_suspects;
