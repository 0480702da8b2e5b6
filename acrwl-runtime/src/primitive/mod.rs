//! The built-in operations of compiled rules that need neither a theory nor a constraint of their own.

pub mod arithmetic;
mod collections;
pub mod library;
mod narrowing;
mod sum;

pub use collections::{append, size};
pub use narrowing::{Case, Cases, instantiate, is_case, narrow};
pub use sum::Sum;
