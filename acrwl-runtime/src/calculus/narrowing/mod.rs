//! The lazy narrowing calculus LNCEC (section 6 of the paper) and its variant with direct binding (appendix A).

mod admissible;
mod apply;
mod chain;
mod derivation;
mod failure;
mod frontier;
mod goal;
mod narrower;
mod select;
mod site;
mod survey;
#[cfg(test)]
mod tests;
mod transformation;

pub use derivation::{Derivation, DerivationStep};
pub use narrower::Narrower;
pub use transformation::{Transformation, Variant};
