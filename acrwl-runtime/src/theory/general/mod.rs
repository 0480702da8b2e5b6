//! Equations of any shape, and those without variables.
//!
//! On ground data, a graph of equal forms gives the canonical form and every view, and never revisits a form (`forms`).
//! Elsewhere the linearized rules are applied lazily, as in the paper (`mutation`).

mod equality;
mod equations;
mod extract;
mod forms;
mod graph;
mod mutation;
mod saturate;

pub(super) use equality::{imitate, unify};
pub(crate) use forms::are_always_equal;
pub(super) use forms::canonical;
pub(super) use mutation::view;
