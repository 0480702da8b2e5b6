//! The rows of a table of facts by what they hold in one column.

use std::ops::Range;

use foldhash::HashMap;

use crate::Error;
use crate::ground::{Column, compare_uncounted};
use crate::limits::Limits;
use crate::machine::{Atom, Value};

/// A cell with the number of its row.
pub(super) type Entry = (Value, usize);

/// Constants, small numbers and strings are found by hashing, and other terms by a binary search.
pub(super) struct Index {
    column: Column,
    words: HashMap<Value, Range<usize>>,
    texts: HashMap<Box<str>, Range<usize>>,
}

impl Index {
    /// `cells` come in the order of their rows, and must never move.
    pub fn new(cells: impl Iterator<Item = Value>) -> Result<Self, Error> {
        let column = Column::new(cells.zip(0..), &Limits::default())?;
        let (mut words, mut texts, mut end) = (HashMap::default(), HashMap::default(), 0);
        for run in column.entries().chunk_by(|a, b| compare_uncounted(a.0, b.0).is_eq()) {
            let (cell, range) = (run[0].0, end..end + run.len());
            end = range.end;
            if cell.is_immediate() {
                words.insert(cell, range);
            } else if let Some(text) = text(&cell) {
                texts.insert(text.into(), range);
            }
        }
        Ok(Self { column, words, texts })
    }

    /// Sorted by cell, and then by row.
    #[inline(always)]
    pub fn entries(&self) -> &[Entry] {
        self.column.entries()
    }

    /// The entries for a ground value.
    #[inline(always)]
    pub fn find(&self, value: Value) -> Range<usize> {
        if value.is_immediate() { self.words.get(&value).cloned().unwrap_or_default() } else { self.find_node(value) }
    }

    #[inline(never)]
    fn find_node(&self, value: Value) -> Range<usize> {
        match text(&value) {
            Some(text) => self.texts.get(text).cloned().unwrap_or_default(),
            None => self.column.range(|cell| compare_uncounted(cell, value), 0),
        }
    }
}

fn text(value: &Value) -> Option<&str> {
    match value.constructor().is_none().then(|| value.atom()) {
        Some(Atom::Str(text)) => Some(text),
        _ => None,
    }
}
