//! Equality of total data terms modulo the equations. Variables count as constants here.

mod context;
mod forms;
mod library;
mod mutation;
mod normal;
mod route;
mod shape;

pub mod spine;

pub use context::Context;
pub use route::{Rewriting, Route, Turn};
pub use shape::{Shape, Shapes};
pub use spine::{collection_elements, collection_tail};
