//! How long a node is and which of its words are values, for the code that copies nodes.

use super::layout::{BOXED, GROUND, OPEN, TRAILED};
use super::value::{Value, width};
use super::{boxed, unknown};

#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub words: usize,
    /// The words from this one on are values.
    pub first_value: usize,
}

impl Shape {
    /// That of a node that has not been copied. An open one must still have its constructor.
    #[inline(always)]
    pub fn of(node: Value) -> Self {
        let header = Value(node.word(0).0 & !TRAILED);
        let (words, first_value) = match node.tag() {
            OPEN | GROUND => (1 + width(header.as_static()), 1),
            BOXED => boxed::extent(node, header),
            _ => (unknown::extent(header).unwrap_or_else(|| 2 + node.closure().block().slots), 1),
        };
        Self { words, first_value }
    }
}
