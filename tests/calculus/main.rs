//! The paper's calculi: narrowing derivations, proofs and their checker, and partial values.

mod assumptions;
mod checker;
mod forge;
mod graphviz;

mod inputs;
mod library;
mod limits;
mod mutation;
mod narrowing;
mod notation;
mod partial;

mod programs;
mod proofs;
