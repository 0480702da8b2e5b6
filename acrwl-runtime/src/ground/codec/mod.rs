//! Ground values as a few bytes each, the same bytes for equal values.
//!
//! A value is written in postfix order as variable-length numbers, each with its kind in the low two bits.

mod origin;
mod reader;
mod writer;

use foldhash::HashMap;

pub(crate) use origin::{Derivation, Difference, Origin};

use crate::allocation;
use crate::machine::Value;
use crate::table::Constructor;
use crate::term::Opaque;

const SMALL: u64 = 0;
const NODE: u64 = 1;
/// Comes after the base and the elements, and is followed by their number.
const ROPE: u64 = 2;
const ATOM: u64 = 3;
const WIDE: u64 = ATOM;
const STRING: u64 = ATOM + 4;
const OPAQUE: u64 = ATOM + 8;
const CHARACTER: u64 = ATOM + 12;

const BYTES_BETWEEN_POLLS: usize = 1 << 16;
const RECENT_CONSTRUCTORS: usize = 32;

/// Numbers things in the order they are first seen.
struct Numbering<T> {
    items: Vec<T>,
    numbers: HashMap<T, u64>,
}

impl<T: Clone + Eq + std::hash::Hash> Numbering<T> {
    fn new() -> Self {
        Self { items: Vec::new(), numbers: HashMap::default() }
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.items[..]) + self.numbers.capacity() * 8 / 7 * (size_of::<(T, u64)>() + 1)
    }

    #[inline(never)]
    fn number(&mut self, item: T) -> u64 {
        const FEW: usize = 8;
        if let Some(position) = self.items.iter().take(FEW).position(|known| *known == item) {
            return position as u64;
        }
        let next = self.items.len() as u64;
        if self.items.len() >= FEW && self.numbers.try_reserve(1).is_err() {
            allocation::give_up();
        }
        let number: u64 = if self.items.len() < FEW { next } else { *self.numbers.entry(item.clone()).or_insert(next) };
        if number == next {
            allocation::push(&mut self.items, item);
        }
        number
    }
}

pub(super) struct Codec {
    constructors: Numbering<&'static Constructor>,
    /// The numbers of constructors, by a few bits of their addresses.
    recent: [(Option<&'static Constructor>, u64); RECENT_CONSTRUCTORS],
    opaques: Numbering<Opaque>,
    /// What the Rust values in `opaques` take.
    opaque_bytes: usize,
    /// The values that are being read.
    stack: Vec<Value>,
}

impl Default for Codec {
    fn default() -> Self {
        let recent: [(Option<&Constructor>, u64); RECENT_CONSTRUCTORS] = [(None, 0); RECENT_CONSTRUCTORS];
        Self { constructors: Numbering::new(), recent, opaques: Numbering::new(), opaque_bytes: 0, stack: Vec::new() }
    }
}

impl Codec {
    /// The table of opaque values counts with the room that it needs to grow.
    pub fn bytes(&self) -> usize {
        self.opaque_bytes + self.opaques.bytes() * 5 / 2 + size_of_val(&self.stack[..])
    }

    fn number_opaque(&mut self, opaque: Opaque) -> u64 {
        let (known, bytes) = (self.opaques.items.len(), opaque.bytes());
        let number = self.opaques.number(opaque);
        self.opaque_bytes += (self.opaques.items.len() - known) * bytes;
        number
    }
}
