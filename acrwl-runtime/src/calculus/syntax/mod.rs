//! Expressions, statements and rules (sections 2 and 3 of the paper).

mod application;
mod clause;
mod expression;
mod head;
mod prelude;
pub mod primitive;
mod print;
mod program;
mod statement;
mod text;

pub use clause::Clause;
pub use expression::Expression;
pub use head::{Head, Variable};
pub use print::{abbreviated, brief};
pub use program::Program;
pub use statement::{Relation, Statement};
