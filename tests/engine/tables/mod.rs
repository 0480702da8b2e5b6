//! `#[table]` functions.

mod best;
mod calls;
mod endless;
mod fixpoint;
mod forms;
mod proofs;
mod unknowns;
