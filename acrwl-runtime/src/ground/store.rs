//! A set of ground values outside any heap, each stored once and known by its number.
//!
//! Values come in one at a time, or as *proposals* that are looked up together. That is faster in a large store, since
//! the processor can then wait for all their places in the table at once.

use std::cmp::Ordering;
use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::fast::FixedState;

use super::codec::{Codec, Derivation, Origin};
use super::slots::Slots;
use crate::machine::{Machine, Value};
use crate::{Error, allocation};

const INDEXED_BETWEEN_POLLS: usize = 1 << 16;

#[derive(Default)]
pub(crate) struct Store {
    codec: Codec,
    bytes: Vec<u8>,
    /// Where each value ends in `bytes`.
    ends: Vec<usize>,
    /// The number of each value that is not in `ascending`.
    table: Slots,
    /// The latest values from [`Self::insert_in_turn`], for as long as each has been greater than the one before.
    ascending: Vec<u32>,
    /// Where each proposal ends in `bytes`, and its hash. They come after the stored values, and nothing may be
    /// inserted while there are any.
    proposals: Vec<(usize, u32)>,
}

/// The number of a value, and whether it is new. The value need not be in ground form: `None` says that it holds
/// something unevaluated, an unknown, or an algebraic term that is not canonical.
type Insertion = Result<Option<(usize, bool)>, Error>;

impl Store {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn bytes(&self) -> usize {
        self.codec.bytes()
            + self.bytes.len()
            + size_of_val(&self.ends[..])
            + self.table.bytes()
            + size_of_val(&self.ascending[..])
    }

    #[inline]
    fn stored_end(&self) -> usize {
        self.ends.last().copied().unwrap_or(0)
    }

    /// Writes a value after the stored ones, and says whether it could.
    #[inline]
    fn write(&mut self, machine: &Machine, value: Value) -> Result<bool, Error> {
        debug_assert!(self.proposals.is_empty());
        u32::try_from(self.len() + 1).map_err(|_| Error::MemoryLimit)?;
        self.write_at(self.stored_end(), machine, value, None)
    }

    #[inline(always)]
    fn write_at(
        &mut self,
        start: usize,
        machine: &Machine,
        value: Value,
        derivation: Option<Derivation<'_>>,
    ) -> Result<bool, Error> {
        self.bytes.truncate(start);
        let is_written = self.codec.write(machine, value, &mut self.bytes, derivation)?;
        machine.charge_bytes(self.bytes.len() - start);
        Ok(is_written)
    }

    #[inline]
    fn written(&self) -> &[u8] {
        &self.bytes[self.stored_end()..]
    }

    #[inline]
    fn stored(&self, number: u32) -> &[u8] {
        &self.bytes[extent(&self.ends, number as usize)]
    }

    #[inline]
    fn find_in_table(&self, hash: u32) -> Option<u32> {
        self.table.find(hash, |number| self.stored(number) == self.written())
    }

    #[inline]
    fn find_written(&self, hash: u32) -> Option<u32> {
        self.find_in_table(hash).or_else(|| {
            let position = self.ascending.binary_search_by(|&number| self.stored(number).cmp(self.written())).ok()?;
            Some(self.ascending[position])
        })
    }

    #[inline]
    fn keep_written(&mut self) -> u32 {
        allocation::push(&mut self.ends, self.bytes.len());
        self.len() as u32 - 1
    }

    pub fn insert(&mut self, machine: &Machine, value: Value) -> Insertion {
        if !self.write(machine, value)? {
            return Ok(None);
        }
        let hash = hash(self.written());
        if let Some(number) = self.find_written(hash) {
            return Ok(Some((number as usize, false)));
        }
        self.table.reserve(machine, 1)?;
        let number = self.keep_written();
        self.table.insert(hash, number);
        Ok(Some((number as usize, true)))
    }

    /// [`Self::insert`], for the values of a depth-first search. Those often come in order, since elements and cases
    /// are tried in order, and then need no trip to a table that is too large for the processor's caches.
    pub fn insert_in_turn(&mut self, machine: &Machine, value: Value) -> Insertion {
        if !self.write(machine, value)? {
            return Ok(None);
        }
        match self.ascending.last().map(|&last| (last, self.stored(last).cmp(self.written()))) {
            Some((last, Ordering::Equal)) => return Ok(Some((last as usize, false))),
            Some((_, Ordering::Greater)) => self.index_ascending(machine)?,
            Some((_, Ordering::Less)) | None => {}
        }
        if let Some(number) = (!self.table.is_empty()).then(|| self.find_in_table(hash(self.written()))).flatten() {
            return Ok(Some((number as usize, false)));
        }
        let number = self.keep_written();
        allocation::push(&mut self.ascending, number);
        Ok(Some((number as usize, true)))
    }

    fn index_ascending(&mut self, machine: &Machine) -> Result<(), Error> {
        while let Some(&number) = self.ascending.last() {
            self.table.reserve(machine, 1)?;
            self.ascending.pop();
            let hash = hash(self.stored(number));
            self.table.insert(hash, number);
            if self.ascending.len() % INDEXED_BETWEEN_POLLS == INDEXED_BETWEEN_POLLS - 1 {
                machine.poll(0)?;
            }
        }
        Ok(())
    }

    /// The number of a value if it is here, with `None` as for an [`Insertion`].
    pub fn find(&mut self, machine: &Machine, value: Value) -> Result<Option<Option<usize>>, Error> {
        Ok(self.write(machine, value)?.then(|| self.find_written(hash(self.written())).map(|number| number as usize)))
    }

    /// The value with this number, built in `machine`.
    pub fn get(&mut self, machine: &mut Machine, number: usize) -> Result<Value, Error> {
        self.codec.read(machine, &self.bytes[extent(&self.ends, number)], &mut ())
    }

    /// [`Self::get`], with the list of ropes for a [`Derivation`] from that value.
    pub fn get_origin(
        &mut self,
        machine: &mut Machine,
        number: usize,
        origin: &mut Origin,
    ) -> Result<(Value, Value), Error> {
        self.codec.read_origin(machine, &self.bytes, extent(&self.ends, number), origin)
    }

    /// How many proposals there are.
    #[inline]
    pub fn proposed(&self) -> usize {
        self.proposals.len()
    }

    /// Keeps a value for [`Self::accept`]. `false` says what `None` does of an [`Insertion`].
    #[inline]
    pub fn propose(
        &mut self,
        machine: &Machine,
        value: Value,
        derivation: Option<Derivation<'_>>,
    ) -> Result<bool, Error> {
        let start = self.proposals.last().map_or_else(|| self.stored_end(), |proposal| proposal.0);
        let is_written = self.write_at(start, machine, value, derivation)?;
        if is_written {
            self.proposals.push((self.bytes.len(), hash(&self.bytes[start..])));
        }
        Ok(is_written)
    }

    /// Keeps only the first `count` proposals.
    pub fn withdraw_after(&mut self, count: usize) {
        self.proposals.truncate(count);
    }

    /// Must come before [`Self::accept`].
    pub fn make_room(&mut self, machine: &Machine) -> Result<(), Error> {
        u32::try_from(self.len() + self.proposals.len()).map_err(|_| Error::MemoryLimit)?;
        self.table.reserve(machine, self.proposals.len())
    }

    /// Inserts in turn the proposals that are wanted, and drops the others. Both functions get a proposal's position,
    /// and `inserted` also its number and whether it is new. The store must never have used [`Self::insert_in_turn`].
    #[inline]
    pub fn accept(&mut self, mut is_wanted: impl FnMut(usize) -> bool, mut inserted: impl FnMut(usize, usize, bool)) {
        debug_assert!(self.ascending.is_empty());
        self.table.fetch(self.proposals.iter().map(|proposal| proposal.1));
        let (mut next, mut kept_end) = (self.stored_end(), self.stored_end());
        for (position, &(end, hash)) in self.proposals.iter().enumerate() {
            let start = std::mem::replace(&mut next, end);
            if !is_wanted(position) {
                continue;
            }
            if let Some(number) = self.table.find(hash, |number| *self.stored(number) == self.bytes[start..end]) {
                inserted(position, number as usize, false);
                continue;
            }
            if start > kept_end {
                self.bytes.copy_within(start..end, kept_end);
            }
            kept_end += end - start;
            self.table.insert(hash, self.ends.len() as u32);
            allocation::push(&mut self.ends, kept_end);
            inserted(position, self.ends.len() - 1, true);
        }
        self.bytes.truncate(kept_end);
        self.proposals.clear();
    }
}

#[inline]
fn hash(bytes: &[u8]) -> u32 {
    FixedState::default().hash_one(bytes) as u32
}

#[inline]
fn extent(ends: &[usize], number: usize) -> Range<usize> {
    number.checked_sub(1).map_or(0, |previous| ends[previous])..ends[number]
}
