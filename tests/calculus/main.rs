//! The paper's calculi: narrowing derivations, proofs and their checker, and partial values.

mod assumptions;
mod checker;
mod forge;
mod graphviz;
#[cfg(target_os = "linux")]
mod hungry;
mod limits;
mod mutation;
mod narrowing;
mod partial;
#[cfg(target_os = "linux")]
mod process;
mod programs;
mod proofs;
