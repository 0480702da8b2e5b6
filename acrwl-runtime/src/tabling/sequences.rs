//! A set of sequences of words, each known by its number.

use std::hash::{BuildHasher, Hash, Hasher};

use foldhash::fast::FixedState;
use smallvec::SmallVec;

use crate::ground::Slots;
use crate::machine::{Machine, Value};
use crate::{Error, allocation};

/// The length of a sequence shares a small integer with its number.
const LONGEST: i64 = 1 << 28;

/// A few words, such as a row or the key of a call.
pub(super) type Words = SmallVec<[Value; 8]>;

/// `Extend` would call out of line, which costs more than a few words do.
#[inline(always)]
pub(super) fn push_all(words: &mut Words, more: impl IntoIterator<Item = Value>) {
    more.into_iter().for_each(|word| words.push(word));
}

#[derive(Default)]
pub(super) struct Sequences {
    /// Each sequence comes after a word with its length and number, so that a look-up needs nothing else.
    words: Vec<Value>,
    /// Where those words are, by number and by hash.
    starts: Vec<u32>,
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
        size_of_val(&self.words[..]) + size_of_val(&self.starts[..]) + self.slots.bytes()
    }

    /// The number and the words of the sequence that starts here.
    #[inline(always)]
    fn at(&self, start: u32) -> (u32, &[Value]) {
        let header = self.words[start as usize].as_small();
        (header as u32, &self.words[start as usize + 1..][..(header >> u32::BITS) as usize])
    }

    #[inline]
    pub fn get(&self, number: u32) -> &[Value] {
        self.at(self.starts[number as usize]).1
    }

    #[inline]
    pub fn find(&self, words: &[Value]) -> Option<u32> {
        self.slots.find(hash(words), |start| are_same(self.at(start).1, words)).map(|start| self.at(start).0)
    }

    /// Adds a sequence that is not there. An error leaves the set as it was.
    pub fn add(&mut self, machine: &Machine, words: &[Value]) -> Result<u32, Error> {
        let (start, number) = (next_number(self.words.len())?, self.starts.len() as u32);
        let length = Some(words.len() as i64).filter(|&length| length < LONGEST).ok_or(Error::MemoryLimit)?;
        self.slots.reserve(machine, 1)?;
        allocation::reserve(&mut self.words, 1 + words.len())?;
        self.words.push(Value::small(length << u32::BITS | i64::from(number)));
        self.words.extend_from_slice(words);
        allocation::push(&mut self.starts, start);
        self.slots.insert(hash(words), start);
        machine.charge_bytes(size_of_val(words));
        Ok(number)
    }

    pub fn find_or_add(&mut self, machine: &Machine, words: &[Value]) -> Result<u32, Error> {
        self.find(words).map_or_else(|| self.add(machine, words), Ok)
    }
}
