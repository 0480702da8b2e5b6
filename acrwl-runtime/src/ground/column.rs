//! An index on one column of a table.

use super::order::compare;
use crate::machine::Value;

/// Ground cells with their row numbers, sorted by cell and then by row.
pub(crate) struct Column(Vec<(Value, usize)>);

impl Column {
    /// `cells` come in the order of their rows, and must never move.
    pub fn new(cells: impl Iterator<Item = (Value, usize)>) -> Self {
        let mut cells: Vec<(Value, usize)> = cells.collect();
        cells.sort_by(|a, b| compare(a.0, b.0));
        Self(cells)
    }

    /// The entries for the rows from `first` on that hold `cell`.
    pub fn rows(&self, cell: Value, first: usize) -> &[(Value, usize)] {
        let start: usize = self.0.partition_point(|entry| compare(entry.0, cell).then(entry.1.cmp(&first)).is_lt());
        let later: &[(Value, usize)] = &self.0[start..];
        // Most cells are rare, so look close by first.
        let mut bound: usize = 1;
        while bound < later.len() && compare(later[bound].0, cell).is_eq() {
            bound *= 4;
        }
        &later[..later[..bound.min(later.len())].partition_point(|entry| compare(entry.0, cell).is_eq())]
    }
}
