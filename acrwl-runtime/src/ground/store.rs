//! A set of ground values outside any heap, each stored once and known by its number.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use super::codec::Codec;
use crate::Error;
use crate::machine::{Machine, Value};

#[derive(Default)]
pub(crate) struct Store {
    codec: Codec,
    bytes: Vec<u8>,
    /// Where each value ends in `bytes`.
    ends: Vec<usize>,
    /// The number of each value, with its hash.
    table: HashTable<(u32, u32)>,
}

impl Store {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn bytes(&self) -> usize {
        self.bytes.len() + size_of_val(&self.ends[..]) + self.table.allocation_size()
    }

    /// The number of a value, and whether it is new. The value need not be in ground form: `None` says that it holds
    /// something unevaluated, an unknown, or an algebraic term that is not canonical.
    pub fn insert(&mut self, machine: &Machine, value: Value) -> Result<Option<(usize, bool)>, Error> {
        let start: usize = self.bytes.len();
        let number: u32 = u32::try_from(self.len()).map_err(|_| Error::MemoryLimit)?;
        if !self.codec.write(machine, value, &mut self.bytes)? {
            self.bytes.truncate(start);
            return Ok(None);
        }
        let written: &[u8] = &self.bytes[start..];
        let hash: u32 = hash(written);
        let is_same =
            |entry: &(u32, u32)| entry.1 == hash && stored(&self.bytes, &self.ends, entry.0 as usize) == written;
        Ok(Some(match self.table.entry(spread(hash), is_same, |entry| spread(entry.1)) {
            Entry::Occupied(entry) => {
                self.bytes.truncate(start);
                (entry.get().0 as usize, false)
            }
            Entry::Vacant(entry) => {
                entry.insert((number, hash));
                self.ends.push(self.bytes.len());
                (number as usize, true)
            }
        }))
    }

    /// The number of a value if it is here, with `None` as for [`Self::insert`].
    pub fn find(&mut self, machine: &Machine, value: Value) -> Result<Option<Option<usize>>, Error> {
        let start: usize = self.bytes.len();
        let is_written: bool = self.codec.write(machine, value, &mut self.bytes)?;
        let written: &[u8] = &self.bytes[start..];
        let is_same = |entry: &(u32, u32)| stored(&self.bytes, &self.ends, entry.0 as usize) == written;
        let number: Option<usize> = self.table.find(spread(hash(written)), is_same).map(|entry| entry.0 as usize);
        self.bytes.truncate(start);
        Ok(is_written.then_some(number))
    }

    /// The value with this number, built in `machine`.
    pub fn get(&mut self, machine: &mut Machine, number: usize) -> Value {
        self.codec.read(machine, stored(&self.bytes, &self.ends, number))
    }
}

fn hash(bytes: &[u8]) -> u32 {
    FixedState::default().hash_one(bytes) as u32
}

/// The table looks at both ends of a hash.
fn spread(hash: u32) -> u64 {
    u64::from(hash) * 0x1_0000_0001
}

fn stored<'a>(bytes: &'a [u8], ends: &[usize], number: usize) -> &'a [u8] {
    &bytes[number.checked_sub(1).map_or(0, |previous| ends[previous])..ends[number]]
}
