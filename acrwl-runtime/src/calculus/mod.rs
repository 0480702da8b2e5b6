//! The paper's calculi, rule for rule, on the rule tables alone. Nothing here shares code with the machine.
//!
//! Imports run one way: `memory`, `cycle`, `fold`, `syntax`, `equality`, `judge`, `rewriting`, and then `prover` and
//! `narrowing`, each of which uses only those before it.

mod cycle;
mod equality;
mod fold;
mod judge;
mod memory;
mod narrowing;
mod prover;
mod rewriting;
mod syntax;

pub use memory::terms_bytes;
pub use narrowing::{Derivation, DerivationStep, Narrower, Transformation, Variant};
pub use prover::{History, Oracle, Values, approximates, is_instance, partial_values, prove};
pub use rewriting::{Assumption, BadStep, Calculus, Inference, Proof, Step};
pub use syntax::{Expression, Facts, Relation, Statement};
