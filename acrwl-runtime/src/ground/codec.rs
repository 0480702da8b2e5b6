//! Ground values as a few bytes each, the same bytes for equal values.
//!
//! A value is written in postfix order as variable-length numbers, each with its kind in the low two bits.

use foldhash::HashMap;

use super::rope;
use crate::machine::{Atom, Machine, Value};
use crate::table::{Constructor, Theory};
use crate::term::Opaque;
use crate::{Error, allocation};

const SMALL: u64 = 0;
const NODE: u64 = 1;
/// Comes after the base and the elements, and is followed by their number.
const ROPE: u64 = 2;
const ATOM: u64 = 3;
const WIDE: u64 = ATOM;
const STRING: u64 = ATOM + 4;
const OPAQUE: u64 = ATOM + 8;

const BYTES_BETWEEN_POLLS: usize = 1 << 16;
/// Below this depth a value is written from a stack on the heap.
const NATIVE_DEPTH: u32 = 48;
const LINKS_AT_ONCE: usize = 1 << 10;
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

/// Why a value was not written.
enum Stop {
    NotCanonical,
    Limit(Box<Error>),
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

struct Writer<'a> {
    codec: &'a mut Codec,
    bytes: Vec<u8>,
    machine: &'a Machine,
    start: usize,
    next_poll: usize,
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
    /// Appends a value, which need not be in ground form. `false` says that it holds something unevaluated, an unknown,
    /// or an algebraic term that is not canonical; some bytes may have been written all the same.
    #[inline]
    pub fn write(&mut self, machine: &Machine, value: Value, bytes: &mut Vec<u8>) -> Result<bool, Error> {
        let start = bytes.len();
        reserve(bytes)?;
        let mut writer = Writer {
            codec: self,
            bytes: std::mem::take(bytes),
            machine,
            start,
            next_poll: start + BYTES_BETWEEN_POLLS,
        };
        let outcome = writer.value(value, NATIVE_DEPTH);
        *bytes = writer.bytes;
        match outcome {
            Ok(()) => Ok(true),
            Err(Stop::NotCanonical) => Ok(false),
            Err(Stop::Limit(error)) => Err(*error),
        }
    }

    /// Builds in `machine` the value that these bytes are.
    pub fn read(&mut self, machine: &mut Machine, mut bytes: &[u8]) -> Result<Value, Error> {
        machine.charge(bytes.len() / 8);
        let mut next_poll = bytes.len().saturating_sub(BYTES_BETWEEN_POLLS / 8);
        let mut room = std::mem::take(&mut self.stack);
        // No byte puts more than one value on the stack.
        room.resize(room.len().max(bytes.len() - next_poll), Value::NONE);
        let (mut stack, constructors) = (&mut room, &self.constructors.items);
        let mut top: usize = 0;
        loop {
            if bytes.len() <= next_poll {
                if bytes.is_empty() {
                    break;
                }
                // A value whose parts were shared can be far larger now than it was.
                machine.poll(top * size_of::<Value>())?;
                next_poll = bytes.len().saturating_sub(BYTES_BETWEEN_POLLS / 8);
                room.resize(room.len().max(top + bytes.len() - next_poll), Value::NONE);
                stack = &mut room;
            }
            let code = read_number(&mut bytes);
            let operand = code >> 2;
            let value = if code & 3 == SMALL {
                Value::small((operand >> 1) as i64 ^ -((operand & 1) as i64))
            } else if code & 3 == NODE {
                let constructor = constructors[operand as usize];
                top -= constructor.arity();
                match constructor.arity() {
                    1 => machine.canonical(constructor, &[stack[top]]),
                    2 => machine.canonical(constructor, &[stack[top], stack[top + 1]]),
                    arity => machine.canonical(constructor, &stack[top..top + arity]),
                }
            } else if code & 3 == ROPE {
                let len = read_number(&mut bytes) as usize;
                top -= 1 + len;
                rope::from_slice(
                    &mut machine.heap,
                    constructors[operand as usize],
                    stack[top],
                    &stack[top + 1..][..len],
                )
            } else {
                let (value, rest) = self.read_atom(machine, code, bytes);
                bytes = rest;
                value
            };
            stack[top] = value;
            top += 1;
        }
        let value = stack[0];
        self.stack = room;
        Ok(value)
    }

    #[inline(never)]
    fn read_atom<'a>(&self, machine: &mut Machine, kind: u64, mut bytes: &'a [u8]) -> (Value, &'a [u8]) {
        let number = read_number(&mut bytes);
        match kind {
            WIDE => (machine.heap.int(number as i64), bytes),
            STRING => {
                let (text, rest) = bytes.split_at(number as usize);
                (machine.heap.string(str::from_utf8(text).expect("it was written from a string")), rest)
            }
            OPAQUE => (machine.heap.opaque(self.opaques.items[number as usize].clone()), bytes),
            _ => unreachable!("only these kinds of atom are written"),
        }
    }
}

impl Writer<'_> {
    #[inline(always)]
    fn number(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.bytes.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.bytes.push(number as u8);
    }

    #[inline(always)]
    fn code(&mut self, constructor: &'static Constructor, kind: u64) -> u64 {
        let slot = std::ptr::from_ref(constructor).addr() / size_of::<Constructor>() % RECENT_CONSTRUCTORS;
        if self.codec.recent[slot].0 != Some(constructor) {
            self.codec.recent[slot] = (Some(constructor), self.codec.constructors.number(constructor));
        }
        self.codec.recent[slot].1 << 2 | kind
    }

    #[inline(always)]
    fn constructor(&mut self, constructor: &'static Constructor, kind: u64) {
        let code = self.code(constructor, kind);
        self.number(code);
    }

    #[inline(always)]
    fn value(&mut self, value: Value, depth: u32) -> Result<(), Stop> {
        let value = value.followed();
        if value.is_small() {
            self.number(small_code(value));
            Ok(())
        } else if let Some(constant) = value.as_constant() {
            self.constructor(constant, NODE);
            Ok(())
        } else {
            self.structure(value, depth)
        }
    }

    /// Follows a chain of one constructor in its last field, such as a list, in a loop.
    fn structure(&mut self, value: Value, depth: u32) -> Result<(), Stop> {
        let mut value = value.resolved();
        if depth == 0 || self.bytes.len() > self.next_poll {
            return self.deep(value);
        }
        if !value.is_node() {
            return self.leaf_or_rope(value, depth);
        }
        let constructor = value.node_constructor();
        let last = constructor.arity().saturating_sub(1);
        let mut links: usize = 0;
        if last == 1 && constructor.theory == Theory::Free {
            (value, links) = self.small_numbers(value, constructor);
        }
        while links < LINKS_AT_ONCE && value.is_node_of(constructor) {
            if value.is_open() && constructor.theory != Theory::Free {
                return Err(Stop::NotCanonical);
            }
            for index in 0..last {
                self.value(value.field(index), depth - 1)?;
            }
            (value, links) = (value.field(last).resolved(), links + 1);
        }
        self.value(value, depth - 1)?;
        match self.code(constructor, NODE) {
            code @ ..0x80 if links > 1 => self.bytes.resize(self.bytes.len() + links, code as u8),
            code => (0..links).for_each(|_| self.number(code)),
        }
        Ok(())
    }

    /// Writes the heads of a list for as long as each takes one byte. Gives the rest, and how many they were.
    #[inline(always)]
    fn small_numbers(&mut self, mut list: Value, cons: &'static Constructor) -> (Value, usize) {
        let mut codes: [u8; 32] = [0; 32];
        let mut count: usize = 0;
        while count < codes.len() && list.is_node_of(cons) {
            let head = list.field(0).followed();
            let (true, code @ ..0x80) = (head.is_small(), small_code(head)) else { break };
            codes[count] = code as u8;
            (list, count) = (list.field(1).resolved(), count + 1);
        }
        if count > 0 {
            // Copying the whole array takes no call.
            self.bytes.extend_from_slice(&codes);
            self.bytes.truncate(self.bytes.len() - codes.len() + count);
        }
        (list, count)
    }

    /// An element of a rope, which is mostly a constructor on numbers.
    #[inline(always)]
    fn element(&mut self, element: Value, depth: u32) -> Result<(), Stop> {
        if !element.is_node() {
            return self.value(element, depth);
        }
        let constructor = element.ground_constructor();
        for index in 0..constructor.arity() {
            self.value(element.field(index), depth)?;
        }
        self.constructor(constructor, NODE);
        Ok(())
    }

    #[inline(never)]
    fn leaf_or_rope(&mut self, value: Value, depth: u32) -> Result<(), Stop> {
        if value.is_rope() {
            self.value(value.rope_base(), depth - 1)?;
            for run in rope::runs(value) {
                self.poll(0)?;
                run.iter().try_for_each(|&element| self.element(element, depth - 1))?;
            }
        }
        self.head(value)
    }

    /// Writes what comes after the parts of a value.
    fn head(&mut self, value: Value) -> Result<(), Stop> {
        if value.is_reference() {
            return Err(Stop::NotCanonical);
        }
        if let Some(constructor) = value.constructor() {
            self.constructor(constructor, if value.is_rope() { ROPE } else { NODE });
            if value.is_rope() {
                self.number(value.rope_len() as u64);
            }
            return Ok(());
        }
        let (kind, number, text): (u64, u64, &str) = match value.atom() {
            Atom::Int(_) if value.is_small() => return self.value(value, 0),
            Atom::Int(number) => (WIDE, number as u64, ""),
            Atom::Str(text) => (STRING, text.len() as u64, text),
            Atom::Opaque(opaque) => (OPAQUE, self.codec.number_opaque(opaque), ""),
        };
        self.number(kind);
        self.number(number);
        allocation::reserve(&mut self.bytes, text.len()).map_err(|error| Stop::Limit(Box::new(error)))?;
        self.bytes.extend_from_slice(text.as_bytes());
        Ok(())
    }

    #[inline(always)]
    fn poll(&mut self, other_bytes: usize) -> Result<(), Stop> {
        if self.bytes.len() > self.next_poll {
            self.next_poll = self.bytes.len() + BYTES_BETWEEN_POLLS;
            self.machine
                .poll(self.bytes.len() - self.start + other_bytes)
                .and_then(|()| reserve(&mut self.bytes))
                .map_err(|error| Stop::Limit(Box::new(error)))?;
        }
        Ok(())
    }

    #[inline(never)]
    fn deep(&mut self, value: Value) -> Result<(), Stop> {
        // Each value with the number of its parts that are written.
        let mut pending = vec![(value, 0)];
        while let Some((value, written)) = pending.pop() {
            self.poll(size_of_val(&pending[..]))?;
            let part = if value.is_open() && value.node_constructor().theory != Theory::Free {
                return Err(Stop::NotCanonical);
            } else if value.is_node() {
                (written < value.node_constructor().arity()).then(|| value.field(written))
            } else if value.is_rope() && written <= value.rope_len() {
                Some(written.checked_sub(1).map_or(value.rope_base(), |position| rope::get(value, position)))
            } else {
                None
            };
            match part {
                Some(part) => pending.extend([(value, written + 1), (part.resolved(), 0)]),
                None => self.head(value)?,
            }
        }
        Ok(())
    }
}

/// Makes room in a large buffer for what is written until the next poll, so that it never has to grow in between.
#[inline]
fn reserve(bytes: &mut Vec<u8>) -> Result<(), Error> {
    if bytes.len() < BYTES_BETWEEN_POLLS { Ok(()) } else { allocation::reserve(bytes, 4 * BYTES_BETWEEN_POLLS) }
}

/// Numbers near zero get short codes, whatever their sign.
#[inline(always)]
fn small_code(value: Value) -> u64 {
    let number = value.as_small();
    ((number << 1 ^ number >> 63) as u64) << 2 | SMALL
}

#[inline(always)]
fn read_number(bytes: &mut &[u8]) -> u64 {
    if let [byte @ ..0x80, rest @ ..] = *bytes {
        *bytes = rest;
        return u64::from(*byte);
    }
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
