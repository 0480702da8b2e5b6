//! Searches that the tests compile twice: here with optimizations, and in the tests without.

mod searches;

pub use searches::transcripts;
