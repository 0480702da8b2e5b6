//! The ground data in a program's text. Each piece is built once, and all queries read it in place.

mod constant;
mod facts;
mod index;
mod table;

pub use constant::Constant;
pub(crate) use constant::{evaluate_now, freeze_value};
pub use facts::Facts;
pub(crate) use facts::are_plain;
