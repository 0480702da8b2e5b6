//! Why an answer holds: proofs in the paper's rewriting calculi, and derivations in its narrowing calculi.

pub use crate::calculus::{Derivation, DerivationStep, Expression, Relation, Statement, Transformation};
