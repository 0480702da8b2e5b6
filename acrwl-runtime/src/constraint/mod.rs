//! Disequality and membership. On unknowns they stay as constraints, which binding wakes and backtracking withdraws.

mod contrast;
mod disequality;
mod few_values;
mod finite;
mod membership;
mod report;
mod store;

pub use disequality::{differ, equals};
pub(crate) use finite::{LABEL, label};
pub(crate) use membership::exclude;
pub use membership::{contains, member, not_member};
pub(crate) use report::solution;
