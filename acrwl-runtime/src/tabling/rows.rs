//! The answers of one call, as rows of interned words.
//!
//! A row has a word for each unknown of the call, which together are its *key*, and then one for the result, unless that
//! can only be `true`. Under `min` and `max` the cost stands before the result, and is [`SUPERSEDED`] once a later row
//! with the same key is better. An answer with unknowns of its own has the number of a template as a marker in its last
//! word. Under `min` and `max`, a key with unknowns has one in its first word too.

use smallvec::SmallVec;

use super::packed::{Packed, PackedSet};
use super::sequences::{are_same, hash, next_number};
use crate::ground::Slots;
use crate::machine::{Machine, Value};
use crate::table::{Keeps, Tabling};
use crate::{Error, allocation};

pub(super) const SUPERSEDED: Value = Value::NONE;
/// So many rows are searched without an index.
const FEW_ROWS: u32 = 8;

pub(super) struct Rows {
    words: Vec<Value>,
    count: u32,
    /// The number of unknowns in the call.
    keys: u32,
    pub keeps: Keeps,
    pub is_predicate: bool,
}

/// Finds the rows that are not superseded, in a table that has many and is not complete.
#[derive(Default)]
pub(super) struct Index {
    packed: PackedSet,
    /// The positions of the others.
    slots: Slots,
}

impl Index {
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.packed.bytes() + self.slots.bytes()
    }
}

/// Where a row belongs in an [`Index`].
#[derive(Clone, Copy)]
enum Place {
    Packed(Packed),
    Hashed(u32),
}

impl Rows {
    pub fn new(tabling: &Tabling, keys: u32) -> Self {
        Self { words: Vec::new(), count: 0, keys, keeps: tabling.keeps, is_predicate: tabling.is_predicate }
    }

    #[inline]
    pub fn count(&self) -> u32 {
        self.count
    }

    #[inline]
    pub fn keys(&self) -> usize {
        self.keys as usize
    }

    #[inline]
    pub fn width(&self) -> usize {
        self.keys() + usize::from(!self.is_predicate) + usize::from(self.keeps != Keeps::All)
    }

    pub fn bytes(&self) -> usize {
        if self.words.is_empty() { 0 } else { size_of_val(&self.words[..]) + 2 * allocation::BLOCK_OVERHEAD }
    }

    #[inline]
    pub fn get(&self, position: u32) -> &[Value] {
        &self.words[position as usize * self.width()..][..self.width()]
    }

    /// The words that tell a row from others.
    #[inline]
    fn identity<'a>(&self, row: &'a [Value]) -> &'a [Value] {
        if self.keeps == Keeps::All { row } else { &row[..self.keys()] }
    }

    /// Under `min` and `max`: the cost of a row that is not superseded, such that less is better.
    pub fn badness(&self, row: &[Value]) -> Option<i128> {
        let cost = i128::from(Some(row[self.keys()]).filter(|&cost| cost != SUPERSEDED)?.as_int()?);
        Some(if self.keeps == Keeps::Greatest { -cost } else { cost })
    }

    /// Adds a row if it is new or better. An error leaves the rows as they were.
    #[inline]
    pub fn insert(&mut self, machine: &Machine, index: &mut Option<Box<Index>>, row: &[Value]) -> Result<(), Error> {
        self.make_room(row.len(), 1)?;
        if self.count >= FEW_ROWS {
            let index = self.indexed(machine, index)?;
            return self.insert_indexed(machine, index, row, self.place(row, self.bits()));
        }
        let earlier = (0..self.count).rfind(|&at| are_same(self.identity(self.get(at)), self.identity(row)));
        self.push_if_better(row, earlier);
        Ok(())
    }

    #[inline(always)]
    fn make_room(&mut self, words: usize, rows: usize) -> Result<(), Error> {
        next_number(self.count as usize + rows)?;
        if self.words.capacity() - self.words.len() < words {
            allocation::reserve(&mut self.words, words)
        } else {
            Ok(())
        }
    }

    /// Says whether the row has been added. It supersedes an `earlier` one with its key.
    #[inline(always)]
    fn push_if_better(&mut self, row: &[Value], earlier: Option<u32>) -> bool {
        if let Some(earlier) = earlier {
            if self.keeps == Keeps::All || self.badness(self.get(earlier)) <= self.badness(row) {
                return false;
            }
            let cost = earlier as usize * self.width() + self.keys();
            self.words[cost] = SUPERSEDED;
        }
        row.iter().for_each(|&word| self.words.push(word));
        self.count += 1;
        true
    }

    /// The bits for each word of a packed row. Under `min` and `max`, the index must lead to the row.
    #[inline(always)]
    fn bits(&self) -> Option<u32> {
        (self.keeps == Keeps::All).then(|| Packed::bits_for(self.width()))
    }

    #[inline(always)]
    fn place(&self, row: &[Value], bits: Option<u32>) -> Place {
        bits.and_then(|bits| Packed::of(row, bits))
            .map_or_else(|| Place::Hashed(hash(self.identity(row))), Place::Packed)
    }

    #[inline(always)]
    fn indexed<'i>(&self, machine: &Machine, index: &'i mut Option<Box<Index>>) -> Result<&'i mut Index, Error> {
        match index {
            Some(index) => Ok(index),
            None => Ok(index.insert(self.build_index(machine)?)),
        }
    }

    #[cold]
    fn build_index(&self, machine: &Machine) -> Result<Box<Index>, Error> {
        let mut index: Box<Index> = Box::default();
        for position in (0..self.count).filter(|&at| self.keeps == Keeps::All || self.badness(self.get(at)).is_some()) {
            match self.place(self.get(position), self.bits()) {
                Place::Packed(row) => index.packed.reserve(machine, 1).map(|()| _ = index.packed.insert(row))?,
                Place::Hashed(hash) => index.slots.reserve(machine, 1).map(|()| index.slots.insert(hash, position))?,
            }
        }
        Ok(index)
    }

    #[inline(always)]
    fn insert_indexed(
        &mut self,
        machine: &Machine,
        index: &mut Index,
        row: &[Value],
        place: Place,
    ) -> Result<(), Error> {
        match place {
            Place::Packed(packed) => {
                index.packed.reserve(machine, 1)?;
                if index.packed.insert(packed) {
                    self.push_if_better(row, None);
                }
            }
            Place::Hashed(hash) => {
                index.slots.reserve(machine, 1)?;
                let is_same = |position: u32| are_same(self.identity(self.get(position)), self.identity(row));
                let (earlier, position) = (index.slots.find(hash, is_same), self.count);
                match (self.push_if_better(row, earlier), earlier) {
                    (true, Some(earlier)) => index.slots.replace(hash, earlier, position),
                    (true, None) => index.slots.insert(hash, position),
                    (false, _) => {}
                }
            }
        }
        Ok(())
    }

    /// Inserts rows that lie one after another, in a table that keeps all. In a table that is far larger than the processor's caches this is faster
    /// than one by one, since it waits for all their places in the index at once, and then for all the rows there.
    pub fn insert_all(
        &mut self,
        machine: &Machine,
        index: &mut Option<Box<Index>>,
        rows: &[Value],
    ) -> Result<(), Error> {
        self.make_room(rows.len(), rows.len())?;
        let index = self.indexed(machine, index)?;
        let are_packed = match self.width() {
            1 => self.insert_all_packed::<1>(machine, &mut index.packed, rows)?,
            2 => self.insert_all_packed::<2>(machine, &mut index.packed, rows)?,
            3 => self.insert_all_packed::<3>(machine, &mut index.packed, rows)?,
            _ => false,
        };
        if are_packed {
            return Ok(());
        }
        let (bits, rows) = (self.bits(), rows.chunks_exact(self.width()));
        let mut places: SmallVec<[Place; 64]> = SmallVec::new();
        rows.clone().for_each(|row| places.push(self.place(row, bits)));
        for place in &places {
            if let Place::Packed(row) = place {
                index.packed.prefetch(*row);
            }
        }
        let hashes = places.iter().filter_map(|place| if let Place::Hashed(hash) = place { Some(*hash) } else { None });
        if !index.slots.is_empty() {
            index.slots.fetch(hashes.clone());
            let likely = hashes.filter_map(|hash| index.slots.find(hash, |_| true));
            std::hint::black_box(likely.filter(|&position| self.get(position)[0] == SUPERSEDED).count());
        }
        rows.zip(&places).try_for_each(|(row, &place)| self.insert_indexed(machine, index, row, place))
    }

    /// The same where the width is known, if all the rows can be packed. Says whether they can.
    #[inline(always)]
    fn insert_all_packed<const WIDTH: usize>(
        &mut self,
        machine: &Machine,
        set: &mut PackedSet,
        words: &[Value],
    ) -> Result<bool, Error> {
        let (rows, _) = words.as_chunks::<WIDTH>();
        let pack = |row: &[Value; WIDTH]| Packed::of(row, Packed::bits_for(WIDTH));
        set.reserve(machine, rows.len())?;
        if !rows.iter().all(|row| pack(row).inspect(|&packed| set.prefetch(packed)).is_some()) {
            return Ok(false);
        }
        for row in rows.iter().filter(|row| pack(row).is_some_and(|packed| set.insert(packed))) {
            self.words.extend_from_slice(row);
            self.count += 1;
        }
        Ok(true)
    }
}
