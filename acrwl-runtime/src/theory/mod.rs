//! Evaluation, matching and equality modulo the equations: one module a theory.
//!
//! Every theory answers three questions, and a *dispatcher* for each picks the theory by the outermost constructor.
//!
//! | question | dispatcher | entry points |
//! |---|---|---|
//! | What is the ground form of a term? | `normal` | [`normalize`], [`normalize_fully`], [`try_ground`] |
//! | In which ways can a value be read as a given constructor applied? | `view` | [`view()`], and [`pick`] for bags |
//! | What makes two values equal? | `equality` | [`unify`], and [`unify_part`] with [`unify_handed_back`] |
//!
//! The fields of a term may be of any theory, so the theories call these entry points in turn. That is the only circle
//! of imports here, and a theory takes nothing else from a dispatcher. What several of them share is in the helpers.

// The helpers, which know no dispatcher or theory but through the entry points.
mod cancel;
mod canonical;
mod evaluated;
mod fields;
mod keys;
mod look_ahead;
mod occurs;
mod operands;
mod outermost;
mod raise;
mod split;

// The theories.
mod associative;
mod associative_commutative;
mod bag;
mod commutative;
mod general;

// The dispatchers.
mod equality;
mod normal;
mod view;

// The entry points.
use associative_commutative::unify_handed_back;
pub use bag::pick;
pub use equality::unify;
use equality::unify_part;
pub use normal::normalize;
pub(crate) use normal::{normalize_fully, try_ground};
pub use view::view;

// What else the rest of the runtime uses.
pub use associative_commutative::{view_shared, view_with_key, view_with_part};
pub use bag::Removal;
pub use bag::{Evaluated, Readiness, is_ready, pick_first_to_open, take_first};
pub(crate) use bag::{difference, split_first, underlying_rope, unwalked};
pub(crate) use cancel::cancel;
pub(crate) use general::are_always_equal;
pub use look_ahead::speculate_on_update;
pub(crate) use look_ahead::try_sorted;
pub(crate) use normal::FULLY;
pub(crate) use occurs::{unknowns_in, why_not_ground};
pub(crate) use outermost::may_be_equal;
pub use outermost::{may_unify, may_view};
pub(crate) use raise::or_raise;
pub use split::Split;
