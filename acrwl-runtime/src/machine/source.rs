//! Telling by its address whether a collection moves a node.

use std::ops::Range;

use super::value::Value;

/// A node this close to the last one is taken to be in the cache.
const NEAR_BYTES: usize = 256;

/// A range of addresses that takes one comparison to test.
#[derive(Clone, Copy)]
pub(super) struct Span {
    start: usize,
    length: usize,
}

impl Span {
    pub fn of(range: Range<usize>) -> Self {
        Self { start: range.start, length: range.len() }
    }

    #[inline(always)]
    pub fn has(self, value: Value) -> bool {
        (value.0 as usize).wrapping_sub(self.start) < self.length
    }
}

/// Which nodes move. The loop keeps a copy in registers.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub nursery: Span,
    pub old: Span,
    pub is_major: bool,
    /// The overflow and the last collection's survivors.
    pub others: &'a [Span],
}

impl Source<'_> {
    #[inline(always)]
    pub fn covers(self, value: Value) -> bool {
        if value.is_immediate() {
            false
        } else if self.nursery.has(value) {
            true
        } else if self.old.has(value) {
            self.is_major
        } else {
            value != Value::NONE && is_in_any(self.others, value)
        }
    }

    #[inline(always)]
    pub fn is_at_hand(self, node: Value, last: Value) -> bool {
        self.nursery.has(node) || (node.0.wrapping_sub(last.0) as usize).wrapping_add(NEAR_BYTES) < 2 * NEAR_BYTES
    }
}

#[inline(never)]
pub(super) fn is_in_any(spans: &[Span], value: Value) -> bool {
    spans.iter().any(|span| span.has(value))
}
