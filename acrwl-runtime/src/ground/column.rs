//! An index on one column of a table.

use std::cmp::Ordering;
use std::ops::Range;

use super::order::compare;
use crate::limits::Limits;
use crate::machine::{Machine, Value};
use crate::{Error, allocation};

/// Ground cells with their row numbers, sorted by cell and then by row.
pub(crate) struct Column(Vec<(Value, usize)>);

impl Column {
    /// `cells` come in the order of their rows, and must never move.
    ///
    /// The first query to need an index builds it for all. So that each takes the same steps, the work is another
    /// machine's, and only the clock and the cancellation flag of `limits` can stop it.
    pub fn new(cells: impl Iterator<Item = (Value, usize)>, limits: &Limits) -> Result<Self, Error> {
        let mut sorted = Vec::new();
        cells.for_each(|cell| allocation::push(&mut sorted, cell));
        allocation::probe(size_of_val(&sorted[..]))?;
        let machine = Machine::acquire(limits, false);
        machine.sort_by(&mut sorted, |a, b| compare(&machine, a.0, b.0))?;
        machine.release();
        Ok(Self(sorted))
    }

    #[inline]
    pub fn entries(&self) -> &[(Value, usize)] {
        &self.0
    }

    /// The entries for the rows from `first` on that hold the cell with which `order` compares.
    pub fn rows(&self, order: impl Fn(Value) -> Ordering, first: usize) -> &[(Value, usize)] {
        &self.0[self.range(order, first)]
    }

    /// Where [`Self::rows`] lie among the entries.
    pub fn range(&self, order: impl Fn(Value) -> Ordering, first: usize) -> Range<usize> {
        let start = self.0.partition_point(|entry| order(entry.0).then(entry.1.cmp(&first)).is_lt());
        let later = &self.0[start..];
        // Most cells are rare, so look close by first.
        let mut bound = 1;
        while bound < later.len() && order(later[bound].0).is_eq() {
            bound *= 4;
        }
        start..start + later[..bound.min(later.len())].partition_point(|entry| order(entry.0).is_eq())
    }
}
