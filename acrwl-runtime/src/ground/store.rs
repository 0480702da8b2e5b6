//! A set of ground values outside any heap, each stored once as a few bytes and known by its number.

use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::fast::FixedState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use super::rope;
use crate::Error;
use crate::machine::{Atom, Machine, Value};
use crate::table::{Constructor, Theory};
use crate::term::Opaque;

// A value is written in prefix order as variable-length numbers, each with one of these kinds in its low two bits.
const SMALL: u64 = 0;
const NODE: u64 = 1;
/// Followed by the length, the base and the elements.
const ROPE: u64 = 2;
const ATOM: u64 = 3;
const WIDE: u64 = ATOM;
const STRING: u64 = ATOM + 4;
const OPAQUE: u64 = ATOM + 8;

const BYTES_BETWEEN_POLLS: usize = 1 << 16;

/// Numbers things in the order they are first seen.
struct Numbering<T> {
    items: Vec<T>,
    numbers: HashMap<T, u64>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self { items: Vec::new(), numbers: HashMap::default() }
    }
}

impl<T: Clone + Eq + std::hash::Hash> Numbering<T> {
    #[inline]
    fn number(&mut self, item: T) -> u64 {
        const FEW: usize = 8;
        match self.items.iter().take(FEW).position(|known| *known == item) {
            Some(position) => position as u64,
            None => self.look_up(item),
        }
    }

    fn look_up(&mut self, item: T) -> u64 {
        *self.numbers.entry(item).or_insert_with_key(|item| {
            self.items.push(item.clone());
            self.items.len() as u64 - 1
        })
    }
}

#[derive(Clone, Copy)]
enum Token {
    Value(Value),
    Node(&'static Constructor),
    Rope(&'static Constructor, usize),
}

#[derive(Default)]
pub(crate) struct Store {
    bytes: Vec<u8>,
    /// Where each value ends in `bytes`.
    ends: Vec<usize>,
    /// The number of each value, with half of its hash.
    table: HashTable<(u32, u32)>,
    constructors: Numbering<&'static Constructor>,
    opaques: Numbering<Opaque>,
    values: Vec<Value>,
    tokens: Vec<Token>,
}

impl Store {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn bytes(&self) -> usize {
        self.bytes.len() + size_of_val(&self.ends[..]) + self.table.capacity() * (size_of::<(u32, u32)>() + 1)
    }

    /// The number of a value, and whether it is new. The value need not be in ground form: `None` says that it holds
    /// something unevaluated, an unknown, or an algebraic term that is not canonical.
    pub fn insert(&mut self, machine: &Machine, value: Value) -> Result<Option<(usize, bool)>, Error> {
        let start: usize = self.bytes.len();
        let number: u32 = u32::try_from(self.len()).map_err(|_| Error::MemoryLimit)?;
        let is_written: Result<bool, Error> = self.write(machine, value);
        if is_written != Ok(true) {
            self.bytes.truncate(start);
            return is_written.map(|_| None);
        }
        let written: &[u8] = &self.bytes[start..];
        let hash: u32 = hash(written);
        let is_same = |&(other, other_hash): &(u32, u32)| {
            other_hash == hash && stored(&self.bytes, &self.ends, other as usize) == written
        };
        Ok(Some(match self.table.entry(spread(hash), is_same, |entry| spread(entry.1)) {
            Entry::Occupied(entry) => {
                let known: usize = entry.get().0 as usize;
                self.bytes.truncate(start);
                (known, false)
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
        let is_written: Result<bool, Error> = self.write(machine, value);
        let written: &[u8] = &self.bytes[start..];
        let is_same = |entry: &(u32, u32)| stored(&self.bytes, &self.ends, entry.0 as usize) == written;
        let number: Option<usize> = self.table.find(spread(hash(written)), is_same).map(|entry| entry.0 as usize);
        self.bytes.truncate(start);
        Ok(is_written?.then_some(number))
    }

    fn write(&mut self, machine: &Machine, value: Value) -> Result<bool, Error> {
        let start: usize = self.bytes.len();
        let mut next_poll: usize = start + BYTES_BETWEEN_POLLS;
        self.values.clear();
        self.values.push(value);
        while let Some(value) = self.values.pop().map(Value::settled) {
            if self.bytes.len() > next_poll {
                machine.poll(self.bytes.len() - start + size_of_val(&self.values[..]))?;
                next_poll = self.bytes.len() + BYTES_BETWEEN_POLLS;
            }
            if value.is_small() {
                write_small(&mut self.bytes, value);
            } else if value.is_reference() || value.is_open() && value.node_constructor().theory != Theory::Free {
                return Ok(false);
            } else if value.is_rope() {
                write_number(&mut self.bytes, self.constructors.number(value.rope_constructor()) << 2 | ROPE);
                write_number(&mut self.bytes, value.rope_len() as u64);
                if value.rope_len() > BYTES_BETWEEN_POLLS {
                    machine.poll(value.rope_len().saturating_mul(size_of::<Value>()))?;
                }
                let first: usize = self.values.len();
                rope::runs(value).for_each(|run| self.values.extend_from_slice(run));
                self.values[first..].reverse();
                self.values.push(value.rope_base());
            } else if let Some(constructor) = value.constructor() {
                write_number(&mut self.bytes, self.constructors.number(constructor) << 2 | NODE);
                let mut next: usize = 0;
                while next < constructor.arity() && value.field(next).is_small() {
                    write_small(&mut self.bytes, value.field(next));
                    next += 1;
                }
                self.values.extend((next..constructor.arity()).rev().map(|index| value.field(index)));
            } else {
                self.write_atom(value);
            }
        }
        Ok(true)
    }

    fn write_atom(&mut self, value: Value) {
        let (kind, number, text): (u64, u64, &str) = match value.atom() {
            Atom::Int(number) => (WIDE, number as u64, ""),
            Atom::Str(text) => (STRING, text.len() as u64, text),
            Atom::Opaque(opaque) => (OPAQUE, self.opaques.look_up(opaque), ""),
        };
        write_number(&mut self.bytes, kind);
        write_number(&mut self.bytes, number);
        self.bytes.extend_from_slice(text.as_bytes());
    }

    /// The value with this number, built in `machine`.
    pub fn get(&mut self, machine: &mut Machine, number: usize) -> Value {
        let mut bytes: &[u8] = stored(&self.bytes, &self.ends, number);
        machine.charge(bytes.len() / 8);
        while !bytes.is_empty() {
            let code: u64 = read_number(&mut bytes);
            let operand: u64 = code >> 2;
            self.tokens.push(match code & 3 {
                SMALL => Token::Value(Value::small((operand >> 1) as i64 ^ -((operand & 1) as i64))),
                NODE => Token::Node(self.constructors.items[operand as usize]),
                ROPE => Token::Rope(self.constructors.items[operand as usize], read_number(&mut bytes) as usize),
                _ => Token::Value(read_atom(machine, code, &mut bytes, &self.opaques.items)),
            });
        }
        self.values.clear();
        while let Some(token) = self.tokens.pop() {
            let count: usize = match token {
                Token::Value(value) => {
                    self.values.push(value);
                    continue;
                }
                Token::Node(constructor) => constructor.arity(),
                Token::Rope(_, len) => len + 1,
            };
            let first: usize = self.values.len() - count;
            let parts: &mut [Value] = &mut self.values[first..];
            parts.reverse();
            let value: Value = match token {
                Token::Rope(constructor, _) => rope::from_slice(&mut machine.heap, constructor, parts[0], &parts[1..]),
                Token::Node(constructor) => machine.canonical(constructor, parts),
                Token::Value(value) => value,
            };
            self.values.truncate(first);
            self.values.push(value);
        }
        self.values[0]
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

fn read_atom(machine: &mut Machine, kind: u64, bytes: &mut &[u8], opaques: &[Opaque]) -> Value {
    let number: u64 = read_number(bytes);
    match kind {
        WIDE => machine.heap.int(number as i64),
        STRING => {
            let (text, rest): (&[u8], &[u8]) = bytes.split_at(number as usize);
            *bytes = rest;
            machine.heap.string(&String::from_utf8_lossy(text))
        }
        _ => machine.heap.opaque(opaques[number as usize].clone()),
    }
}

#[inline(always)]
fn write_small(bytes: &mut Vec<u8>, value: Value) {
    let number: i64 = value.as_small();
    write_number(bytes, ((number << 1 ^ number >> 63) as u64) << 2 | SMALL);
}

#[inline(always)]
fn write_number(bytes: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

#[inline(always)]
fn read_number(bytes: &mut &[u8]) -> u64 {
    let (mut number, mut shift): (u64, u32) = (0, 0);
    while let [byte, rest @ ..] = *bytes {
        *bytes = rest;
        number |= u64::from(byte & 0x7f) << shift;
        if *byte < 0x80 {
            break;
        }
        shift += 7;
    }
    number
}
