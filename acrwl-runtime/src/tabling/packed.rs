//! A set of rows that are a few small numbers each, packed into one word. Finding one needs no look at the row itself.

use crate::Error;
use crate::machine::{Machine, Value, discard, prefetch, zeroed};

const FIRST_CAPACITY: usize = 32;
const WORDS_BETWEEN_POLLS: usize = 1 << 18;

/// A row as a word that no other row of its width has.
#[derive(Clone, Copy)]
pub(super) struct Packed(u64);

impl Packed {
    /// `bits` is [`Self::bits_for`] the row's width.
    #[inline(always)]
    pub fn of(row: &[Value], bits: u32) -> Option<Self> {
        let add = |packed: u64, word: &Value| {
            let number = word.as_small() as u64;
            (word.is_small() && number >> bits == 0).then(|| packed << bits | number)
        };
        // The leading one keeps it from being zero, and each of the other steps can be undone.
        let mixed = row.iter().try_fold(1, add)?.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        Some(Self((mixed ^ mixed >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93)))
    }

    #[inline(always)]
    pub fn bits_for(width: usize) -> u32 {
        63_u32.checked_div(width as u32).unwrap_or(0)
    }
}

#[derive(Default)]
pub(super) struct PackedSet {
    /// Zero where a place is free. The length is a power of two, or zero.
    places: Vec<u64>,
    len: usize,
}

impl PackedSet {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.places[..])
    }

    /// The top bits choose it, so that growing moves through both arrays in order.
    #[inline(always)]
    fn first_place(&self, row: Packed) -> usize {
        ((u128::from(row.0) * self.places.len() as u128) >> u64::BITS) as usize
    }

    /// Has the processor begin to fetch the place of a row.
    #[inline(always)]
    pub fn prefetch(&self, row: Packed) {
        prefetch(self.places.as_ptr().wrapping_add(self.first_place(row)).addr());
    }

    /// Says whether the row is new. There must be [room](Self::reserve) for it.
    #[inline(always)]
    pub fn insert(&mut self, row: Packed) -> bool {
        let mut place = self.first_place(row);
        while self.places[place] != 0 {
            if self.places[place] == row.0 {
                return false;
            }
            place = (place + 1) & (self.places.len() - 1);
        }
        self.places[place] = row.0;
        self.len += 1;
        true
    }

    /// Makes room for `more` rows.
    #[inline(always)]
    pub fn reserve(&mut self, machine: &Machine, more: usize) -> Result<(), Error> {
        while 3 * (self.len + more) > 2 * self.places.len() {
            self.grow(machine)?;
        }
        Ok(())
    }

    #[cold]
    fn grow(&mut self, machine: &Machine) -> Result<(), Error> {
        let mut larger = Self { places: zeroed(machine, FIRST_CAPACITY.max(2 * self.places.len()))?, len: 0 };
        for rows in self.places.chunks(WORDS_BETWEEN_POLLS) {
            rows.iter().filter(|&&row| row != 0).for_each(|&row| _ = larger.insert(Packed(row)));
            machine.limits.check_outside()?;
        }
        machine.charge_bytes(self.bytes());
        discard(std::mem::replace(self, larger).places);
        Ok(())
    }
}
