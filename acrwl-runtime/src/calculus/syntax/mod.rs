//! Expressions, statements and rules (sections 2 and 3 of the paper).

mod application;
mod clause;
mod expression;
mod facts;
mod head;
mod prelude;
pub mod primitive;
mod print;
mod program;
mod statement;
mod text;

pub use clause::Clause;
pub use expression::Expression;
pub use facts::Facts;
pub use head::{Head, Variable};
pub use print::{abbreviated, brief};
pub use program::{Program, Source};
pub use statement::{Relation, Statement};
