//! Ranges and the library.

mod against_rust;
mod evaluation;
mod names;
mod ranges;
