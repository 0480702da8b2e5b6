//! The values of a closed type: how many there are, and which. Each is worked out once in a process, and costs no
//! query any steps.

mod census;
mod graph;
mod listing;
mod memo;

pub(crate) use census::size;
pub(super) use census::{census, is_enumeration};
pub(super) use graph::acyclic_order;
pub(super) use listing::{MOST_LISTED, listing, unusual_atom};
