//! The facts that a goal gives are the rules of its `#[input]` functions.

mod calls;
mod modes;
mod optimizer;
mod relations;
