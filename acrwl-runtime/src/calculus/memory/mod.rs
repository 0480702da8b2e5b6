//! The count of the memory that the calculi hold, and the limits on it.
//!
//! Whatever can grow with a search adds its bytes to a ledger when it is made and takes them off when it is dropped,
//! so what is shared counts once. Any loop that makes such things asks the [`Meter`] as it goes.

mod freeing;
mod ledger;
mod meter;
mod stack;
mod table;

pub use freeing::free_if_late;
pub use ledger::{Held, block, charge, payload_bytes, refund, terms_bytes};
pub use meter::Meter;
pub use stack::Stack;
pub use table::{Table, Visited};
