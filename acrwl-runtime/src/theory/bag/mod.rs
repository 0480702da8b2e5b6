//! Sets and multisets, built in or declared. A *bag* is either.
//!
//! One has two forms. The lazy form is a chain of cells, whose elements and tail need not be evaluated. The ground form
//! is a sorted rope. A bag moves to its ground form whenever that is cheap.
//!
//! Matching starts in `pick`, and `==` in `equality`.

mod cells;
mod difference;
mod ends;
mod equality;
mod lazy_pick;
mod leaf_pick;
mod multiset;
mod one_order;
mod pick;
mod readiness;
mod removal;
mod set;
mod set_cover;
mod walked;

pub(crate) use cells::split_first;
pub(crate) use difference::{difference, underlying_rope};
pub(super) use equality::unify;
pub use one_order::{pick_first_to_open, take_first};
pub use pick::pick;
pub use readiness::{Evaluated, Readiness, is_ready};
pub use removal::Removal;
pub(super) use set::{absorb, is_set_ending_in};
pub(crate) use walked::unwalked;
