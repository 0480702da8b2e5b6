//! The part of the library that rules could not do, or not as fast. The compiler has the rules of the rest.

mod bags;
mod elements;
mod maps;
mod operands;
mod order;
mod ranges;
mod text;

pub use bags::{difference, intersection, subset};
pub use elements::{elements, list};
pub use maps::{get, put, remove};
pub use order::{group, maximum, minimum, precedes, sort};
pub use ranges::{Membership, in_range, range};
pub use text::{chars, code, from_code, join, string};
