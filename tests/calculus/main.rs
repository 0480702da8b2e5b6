//! The paper's calculi: narrowing derivations, proofs and their checker, and partial values.

mod checker;
mod narrowing;
mod partial;
mod programs;
mod proofs;
