//! The search for GORC proofs, and for the partial values that they give.
//!
//! A rule's instance cannot be guessed, since it holds exactly as much of each argument as will be needed. So the goal
//! is run lazily on a graph, with backtracking, and each call keeps the rule that was applied to it. When the run
//! succeeds, what has been evaluated is the instance and the rest is ⊥, and `build` reads the proof off the graph.

mod build;
mod constraints;
mod entailment;
mod evaluate;
mod facts;
mod graph;
mod joining;
mod lemmas;
mod matching;
mod oracle;
mod partial;
mod questions;
mod search;
mod sets;
mod task;

pub use lemmas::History;
pub use oracle::{Oracle, Values};
pub use partial::partial_values;
pub use questions::{approximates, is_instance, prove};
