//! A set of sequences of words, each known by its number.

use std::hash::{BuildHasher, Hash, Hasher};

use foldhash::fast::FixedState;
use smallvec::SmallVec;

use crate::ground::Slots;
use crate::machine::{Machine, Value};
use crate::{Error, allocation};

/// A few words, such as a row or the key of a call.
pub(super) type Words = SmallVec<[Value; 8]>;

/// `Extend` would call out of line, which costs more than a few words do.
#[inline(always)]
pub(super) fn push_all(words: &mut Words, more: impl IntoIterator<Item = Value>) {
    more.into_iter().for_each(|word| words.push(word));
}

#[derive(Default)]
pub(super) struct Sequences {
    words: Vec<Value>,
    ends: Vec<usize>,
    slots: Slots,
}

#[inline]
pub(super) fn hash(words: &[Value]) -> u32 {
    let mut hasher = FixedState::default().build_hasher();
    words.iter().for_each(|word| word.hash(&mut hasher));
    hasher.finish() as u32
}

/// As `==`, without the call to the C library that a few words are not worth.
#[inline(always)]
pub(super) fn are_same(a: &[Value], b: &[Value]) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a == b)
}

/// The number for one more of `count` things.
pub(super) fn next_number(count: usize) -> Result<u32, Error> {
    u32::try_from(count).ok().filter(|&number| number < u32::MAX).ok_or(Error::MemoryLimit)
}

impl Sequences {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.words[..]) + size_of_val(&self.ends[..]) + self.slots.bytes()
    }

    #[inline]
    pub fn get(&self, number: u32) -> &[Value] {
        let number = number as usize;
        &self.words[number.checked_sub(1).map_or(0, |previous| self.ends[previous])..self.ends[number]]
    }

    #[inline]
    pub fn find(&self, words: &[Value]) -> Option<u32> {
        self.slots.find(hash(words), |number| are_same(self.get(number), words))
    }

    /// Adds a sequence that is not there. An error leaves the set as it was.
    pub fn add(&mut self, machine: &Machine, words: &[Value]) -> Result<u32, Error> {
        let number = next_number(self.ends.len())?;
        self.slots.reserve(machine, 1)?;
        allocation::reserve(&mut self.words, words.len())?;
        self.words.extend_from_slice(words);
        allocation::push(&mut self.ends, self.words.len());
        self.slots.insert(hash(words), number);
        machine.charge_bytes(size_of_val(words));
        Ok(number)
    }

    pub fn find_or_add(&mut self, machine: &Machine, words: &[Value]) -> Result<u32, Error> {
        self.find(words).map_or_else(|| self.add(machine, words), Ok)
    }
}
