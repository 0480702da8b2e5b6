//! Evaluation, matching and equality modulo the equations: one module a theory.
//!
//! Every theory answers three questions. What is the ground form of a term ([`normalize`])? In which ways can a value
//! be read as a given constructor applied ([`view`], or [`pick`] for sets and multisets)? And what makes two values
//! equal ([`unify`])? The theories nest in each other, so they call back into these.

mod associative;
mod associative_commutative;
pub(crate) mod bag;
mod commutative;
mod equality;
pub(crate) mod general;
mod normal;
mod occurs;
mod view;

pub use bag::{Removal, pick};
pub use equality::{may_unify, unify};
pub use normal::normalize;
pub(crate) use normal::{FULLY, normalize_fully, try_ground};
pub(crate) use occurs::{unknowns_in, why_not_ground};
pub(crate) use view::may_be_equal;
pub use view::{Split, may_view, view};

/// The value of a `Result`, or the function raises its error.
macro_rules! or_raise {
    ($machine:ident, $result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return $machine.raise(error),
        }
    };
}

pub(crate) use or_raise;
