//! The rows of a table of facts by what they hold in one column.

use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::HashMap;
use foldhash::fast::FixedState;

use crate::Error;
use crate::ground::{Column, compare_uncounted};
use crate::limits::Limits;
use crate::machine::{Atom, Value};

/// A cell with the number of its row.
pub(super) type Entry = (Value, usize);

/// Constants, small numbers and strings are found by hashing, and other terms by a binary search.
pub(super) struct Index {
    column: Column,
    /// Open addressing, at most a quarter full. A join does little but look words up, and a general table is slower.
    words: Box<[Slot]>,
    texts: HashMap<Box<str>, Range<usize>>,
}

#[derive(Clone)]
struct Slot {
    /// [`Value::NONE`] if the slot is empty.
    word: Value,
    entries: Range<usize>,
}

impl Index {
    /// `cells` come in the order of their rows, and must never move.
    pub fn new(cells: impl Iterator<Item = Value>) -> Result<Self, Error> {
        let column = Column::new(cells.zip(0..), &Limits::default())?;
        let runs = || column.entries().chunk_by(|a, b| compare_uncounted(a.0, b.0).is_eq());
        let capacity = (4 * runs().filter(|run| run[0].0.is_immediate()).count()).next_power_of_two();
        let mut words: Box<[Slot]> = vec![Slot { word: Value::NONE, entries: 0..0 }; capacity].into();
        let (mut texts, mut end) = (HashMap::default(), 0);
        for run in runs() {
            let (cell, range) = (run[0].0, end..end + run.len());
            end = range.end;
            if cell.is_immediate() {
                words[place(&words, cell)] = Slot { word: cell, entries: range };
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
        if value.is_immediate() { self.words[place(&self.words, value)].entries.clone() } else { self.find_node(value) }
    }

    #[inline(never)]
    fn find_node(&self, value: Value) -> Range<usize> {
        match text(&value) {
            Some(text) => self.texts.get(text).cloned().unwrap_or_default(),
            None => self.column.range(|cell| compare_uncounted(cell, value), 0),
        }
    }
}

/// The slot that holds a word, or else the empty one where it would go.
#[inline(always)]
fn place(slots: &[Slot], word: Value) -> usize {
    let mut place = FixedState::default().hash_one(word) as usize;
    loop {
        place &= slots.len() - 1;
        if slots[place].word == word || slots[place].word == Value::NONE {
            return place;
        }
        place += 1;
    }
}

fn text(value: &Value) -> Option<&str> {
    match value.constructor().is_none().then(|| value.atom()) {
        Some(Atom::Str(text)) => Some(text),
        _ => None,
    }
}
