//! The paper's calculi, rule for rule, on the rule tables alone. Nothing here shares code with the machine.

mod equality;
mod fold;
mod meter;
mod narrowing;
mod syntax;

pub use narrowing::{Derivation, DerivationStep, Run, Transformation, Variant};
pub use syntax::{Expression, Relation, Statement};
