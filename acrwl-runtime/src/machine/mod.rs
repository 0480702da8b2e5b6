//! The abstract machine that compiled rules run on.

use crate::term::Term;

/// A piece of native code.
pub struct Block;

/// A ground value in the machine's form, which any number of queries on any threads can read in place.
pub struct Frozen;

/// A Rust value that a goal brings in.
#[derive(Clone)]
pub enum Input {
    /// Ground, in any of its equal forms.
    Term(std::sync::Arc<Term>),
    /// The same, made ready by `search::freeze`.
    Frozen(std::sync::Arc<Term>, std::sync::Arc<Frozen>),
}
