//! Sizes that break native recursion, quadratic walks and leaks. Work is bounded in steps and memory, never in time.

#[macro_use]
#[path = "../engine/goal.rs"]
#[expect(dead_code, reason = "these tests need only some of the expectations")]
mod goal;

mod collections;
mod depth;
mod folds;
mod guarded;
mod inputs;
mod library;
mod limits;
mod memory;
mod program;
mod sameness;
mod scouting;
mod sharing;
mod states;
mod tables;
mod work;
