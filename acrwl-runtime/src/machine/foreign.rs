//! Ground values that lie in a row outside any heap, such that a frame can hold the row.

use super::layout::{INT, WORD};
use super::raw::load;
use super::value::Value;

impl Value {
    /// Stands for some ground values for as long as their owner leaves them in place and unchanged. To all other code it
    /// looks like an integer.
    #[inline(always)]
    pub(crate) fn of_cells(cells: &[Self]) -> Self {
        Self::tagged(cells.as_ptr().expose_provenance(), INT)
    }

    /// One of the values that [`Self::of_cells`] was given.
    #[inline(always)]
    pub(crate) fn cell(self, index: usize) -> Self {
        // SAFETY: by the contract in `raw` the cells are still there (2), are more than `index` (3) and do not change
        // (4). A value is a word, and is aligned as one.
        Self(unsafe { load(self.address() + index * WORD) })
    }
}
