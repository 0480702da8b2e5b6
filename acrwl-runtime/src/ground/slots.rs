//! A hash table of numbers in one flat array.
//!
//! A store of states is far larger than the processor's caches, and a look-up here touches one line of memory. A general
//! table keeps its control bytes apart and touches two, one after the other.

use crate::Error;
use crate::machine::{Machine, discard, zeroed};

const FIRST_CAPACITY: usize = 16;
const SLOTS_BETWEEN_POLLS: usize = 1 << 18;

#[derive(Default)]
pub(crate) struct Slots {
    /// A hash and one more than its number, or zeros. The length is a power of two, or zero.
    slots: Vec<(u32, u32)>,
    len: usize,
}

impl Slots {
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.slots[..])
    }

    /// The top bits choose the place, so that growing moves through both arrays in order.
    #[inline]
    fn places(&self, hash: u32) -> impl Iterator<Item = usize> + use<> {
        let capacity = self.slots.len();
        let first = ((u128::from(hash) * capacity as u128) >> u32::BITS) as usize;
        (first..first + capacity).map(move |place| place & (capacity - 1))
    }

    #[inline]
    pub fn find(&self, hash: u32, is_wanted: impl Fn(u32) -> bool) -> Option<u32> {
        for place in self.places(hash) {
            let (own_hash, number) = (self.slots[place].0, self.slots[place].1.checked_sub(1)?);
            if own_hash == hash && is_wanted(number) {
                return Some(number);
            }
        }
        None
    }

    /// Has the processor fetch the places of these hashes all at once, which takes little longer than fetching one.
    #[inline]
    pub fn fetch(&self, hashes: impl Iterator<Item = u32>) {
        let first = |hash: u32| self.places(hash).next().map_or(0, |place| self.slots[place].1);
        std::hint::black_box(hashes.map(first).fold(0, |all, number| all ^ number));
    }

    /// Makes room for `more` numbers.
    #[inline]
    pub fn reserve(&mut self, machine: &Machine, more: usize) -> Result<(), Error> {
        while 3 * (self.len + more) > 2 * self.slots.len() {
            self.grow(machine)?;
        }
        Ok(())
    }

    /// `number` must be less than `u32::MAX`, and there must be [room](Self::reserve) for it.
    #[inline]
    pub fn insert(&mut self, hash: u32, number: u32) {
        self.len += 1;
        self.put((hash, number + 1));
    }

    /// Puts another number with the same hash in the place of one, if that is here.
    pub fn replace(&mut self, hash: u32, old: u32, new: u32) {
        if let Some(place) = self.places(hash).find(|&place| self.slots[place] == (hash, old + 1)) {
            self.slots[place].1 = new + 1;
        }
    }

    #[inline]
    fn put(&mut self, slot: (u32, u32)) {
        if let Some(place) = self.places(slot.0).find(|&place| self.slots[place].1 == 0) {
            self.slots[place] = slot;
        }
    }

    #[cold]
    fn grow(&mut self, machine: &Machine) -> Result<(), Error> {
        let capacity = FIRST_CAPACITY.max(2 * self.slots.len());
        let mut larger = Self { slots: zeroed(machine, capacity)?, len: self.len };
        for slots in self.slots.chunks(SLOTS_BETWEEN_POLLS) {
            slots.iter().filter(|slot| slot.1 != 0).for_each(|&slot| larger.put(slot));
            machine.limits.check_outside()?;
        }
        machine.charge_bytes(self.bytes());
        discard(std::mem::replace(self, larger).slots);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_found_past_collisions_growth_and_the_end_of_the_array() {
        let hash = |number: u32| u32::MAX - (number / 3).wrapping_mul(0x9e37_79b9) * (number % 2);
        let machine = Machine::acquire(&crate::limits::Limits::default(), false);
        let mut slots = Slots::default();
        for number in 0..500 {
            assert_eq!(slots.find(hash(number), |other| other == number), None);
            slots.reserve(&machine, 1).unwrap();
            slots.insert(hash(number), number);
        }
        assert!((0..500).all(|number| slots.find(hash(number), |other| other == number) == Some(number)));
    }
}
