//! Proofs in the rewriting calculi GORC and BRC (section 4 of the paper), and their checker.

mod assumed;
mod basic;
mod check;
mod graphviz;
mod print;
mod proof;
mod step;

pub use check::BadStep;
pub use proof::{Calculus, Claim, Proof};
pub use step::{Assumption, Inference, Step, Steps};
