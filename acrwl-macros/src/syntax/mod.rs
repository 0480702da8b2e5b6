//! From tokens to syntax trees. Nothing here knows what a name means.

mod cursor;
mod expr;
mod goal;
pub mod habits;
mod program;
mod rust;
mod tree;
mod types;

pub use goal::{goal, goal_path};
pub use program::{program, uses};
pub use rust::parse_attributes;
pub use tree::*;
