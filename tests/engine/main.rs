//! What programs mean: the default engine, through the public interface.
//!
//! These tests also run with a collection forced every few steps, so large inputs belong in `tests/scale`.

#[macro_use]
mod goal;

mod arms;
mod associative;
mod brute_force;
mod choice;
mod commutative;
mod constraints;
mod errors;
mod exclusive;
mod exploration;
mod facts;
mod fairness;
mod few_values;
mod fold_order;
mod folds;
mod forms;
mod function_values;
mod general;
mod horn;
mod inputs;
mod laziness;
mod library;
mod literals;
mod mixed_equations;
mod multisets;
mod narrowing;
mod numbers;
mod optimizer;
mod order;
mod own_collections;
mod paper;
mod printing;
mod random_search;
mod repeats;
mod satisfiability;
mod sets;
mod sharing;
mod shortcuts;
mod states;
mod stopping;
mod tables;
mod text;
mod trace;
mod unification_counts;
