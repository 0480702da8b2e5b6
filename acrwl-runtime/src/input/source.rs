//! An index of one of a machine's inputs, as a frame keeps it.

use super::base::MOST_INDEXES;
use crate::machine::{Machine, Value};

#[derive(Clone, Copy)]
pub(super) struct Source(pub Value);

impl Source {
    #[inline(always)]
    pub fn new(input: usize, index: usize) -> Self {
        Self(Value::count(input * MOST_INDEXES + index))
    }

    /// The cells of a row, and its result.
    #[inline]
    pub fn row(self, machine: &Machine, position: usize) -> (&[Value], Value) {
        let base = &machine.inputs.all()[self.0.as_count() / MOST_INDEXES].1;
        let cells = base.index(self.0.as_count() % MOST_INDEXES).row(position);
        (cells, if base.layout.has_result { cells[cells.len() - 1] } else { Value::holds() })
    }
}
