//! From tokens to syntax trees. Nothing here knows what a name means.

mod cursor;
mod expr;
mod goal;
pub mod habits;
mod item;
mod program;
mod records;
mod rust;
mod tree;
mod types;
mod uses;

pub use goal::{goal, goal_path};
pub use item::{Field, Item, Variant, is_float, item};
pub use program::program;
pub use rust::{parse_attributes, plain_name};
pub use tree::*;
pub use uses::uses;
