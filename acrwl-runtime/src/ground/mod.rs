//! Ground values: their order, the ropes that hold their elements, and compact storage. Nothing here evaluates.

mod codec;
mod column;
mod key;
mod order;
pub(crate) mod path;
pub(crate) mod rope;
mod slots;
pub(crate) mod sorted;
mod store;

pub(crate) use codec::{Derivation, Difference, Origin};
pub(crate) use column::Column;
pub(crate) use key::Key;
pub(crate) use order::{compare, compare_uncounted, equal, size_up_to};
pub(crate) use slots::Slots;
pub(crate) use store::Store;
