//! Rows that never change, side by side in groups of one key. A join does little but find a group and read it.

use std::collections::HashMap;
use std::ops::Range;

use foldhash::fast::FixedState;

use super::chunk::Layout;
use crate::machine::{Machine, Value};
use crate::{Error, allocation};

/// The cells before the first row: its width, and whether it ends in a result.
const HEADER: usize = 2;
/// What the slots and the counts take once the keys have doubled, for each that there is now.
const BYTES_PER_KEY: usize = 128;

#[derive(Clone)]
pub(super) struct Groups {
    cells: Vec<Value>,
    width: usize,
    /// By position, the row's number among those given. Empty if they have not been moved.
    numbers: Vec<u32>,
    /// Open addressing, at most half full.
    slots: Vec<Slot>,
}

#[derive(Clone, Default)]
struct Slot {
    hash: u64,
    /// Empty if the slot is.
    positions: Range<u32>,
}

/// The rows of some [`Groups`], as a frame can keep them for as long as those live.
#[derive(Clone, Copy)]
pub(super) struct Flat(pub Value);

impl Flat {
    /// The first cells of a row, which has at least so many, and its result.
    #[inline(always)]
    pub fn row<const N: usize>(self, position: usize) -> ([Value; N], Value) {
        let width = self.0.cell(0).as_count();
        let start = HEADER + position * width;
        let result = if self.0.cell(1) == Value::count(0) { Value::holds() } else { self.0.cell(start + width - 1) };
        (std::array::from_fn(|column| self.0.cell(start + column)), result)
    }
}

fn filled<T: Clone>(item: T, len: usize) -> Result<Vec<T>, Error> {
    let mut items = Vec::new();
    allocation::granted(items.try_reserve_exact(len))?;
    items.resize(len, item);
    Ok(items)
}

impl Groups {
    /// Rows in one group, with this hash.
    pub fn of_one(layout: Layout, mut cells: Vec<Value>, hash: u64) -> Result<Self, Error> {
        let width = layout.width();
        let rows = u32::try_from(cells.len() / width).map_err(|_| Error::MemoryLimit)?;
        allocation::granted(cells.try_reserve_exact(HEADER))?;
        cells.splice(..0, [width, usize::from(layout.has_result)].map(Value::count));
        let mut groups = Self { cells, width, numbers: Vec::new(), slots: vec![Slot::default(); 2] };
        *groups.slot_mut(hash) = Slot { hash, positions: 0..rows };
        Ok(groups)
    }

    /// The same rows by their hashes, in a counting sort. It must fit the memory that the machine's query has left.
    pub fn regrouped(
        &self,
        hash_of: impl Fn(&[Value]) -> Result<u64, Error>,
        machine: &Machine,
    ) -> Result<Self, Error> {
        let bytes = size_of_val(&self.cells[..]) + self.len() * (size_of::<u64>() + size_of::<u32>());
        let mut hashes = Vec::new();
        allocation::granted(hashes.try_reserve_exact(self.len()))?;
        let mut sizes: HashMap<u64, u32, FixedState> = HashMap::default();
        for number in 0..self.len() {
            if sizes.len() == sizes.capacity() {
                machine.check_room(bytes + sizes.len() * BYTES_PER_KEY)?;
                allocation::granted(sizes.try_reserve(1))?;
            }
            hashes.push(hash_of(self.row(number))?);
            *sizes.entry(hashes[number]).or_default() += 1;
        }
        let slots = filled(Slot::default(), (2 * sizes.len()).next_power_of_two())?;
        let (cells, numbers) = (filled(Value::NONE, self.cells.len())?, filled(0, hashes.len())?);
        let mut groups = Self { cells, width: self.width, numbers, slots };
        groups.cells[..HEADER].copy_from_slice(&self.cells[..HEADER]);
        // A group gets its place when its first row comes, and then grows into it.
        let mut free: u32 = 0;
        for (number, hash) in (0..).zip(hashes) {
            machine.watch_clock(1);
            machine.check_not_cut_short()?;
            let slot = groups.slot_mut(hash);
            if slot.positions.is_empty() {
                *slot = Slot { hash, positions: free..free };
                free += sizes[&hash];
            }
            let position = slot.positions.end as usize;
            slot.positions.end += 1;
            groups.numbers[position] = number;
            groups.cells[HEADER + position * self.width..][..self.width].copy_from_slice(self.row(number as usize));
        }
        Ok(groups)
    }

    /// The slot that has a hash, or else the empty one where it would go.
    #[inline(always)]
    fn place(&self, hash: u64) -> usize {
        let mut place = hash as usize;
        loop {
            place &= self.slots.len() - 1;
            if self.slots[place].hash == hash || self.slots[place].positions.is_empty() {
                return place;
            }
            place += 1;
        }
    }

    fn slot_mut(&mut self, hash: u64) -> &mut Slot {
        let place = self.place(hash);
        &mut self.slots[place]
    }

    #[inline(always)]
    pub fn find(&self, hash: u64) -> Range<usize> {
        let Range { start, end } = self.slots[self.place(hash)].positions;
        start as usize..end as usize
    }

    pub fn len(&self) -> usize {
        (self.cells.len() - HEADER) / self.width
    }

    pub fn row(&self, position: usize) -> &[Value] {
        &self.cells[HEADER + position * self.width..][..self.width]
    }

    pub fn number(&self, position: usize) -> usize {
        self.numbers.get(position).map_or(position, |&number| number as usize)
    }

    #[inline(always)]
    pub fn flat(&self) -> Flat {
        Flat(Value::of_cells(&self.cells))
    }
}
