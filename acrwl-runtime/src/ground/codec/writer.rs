//! From values to bytes.

use std::ops::Range;

use super::{
    BYTES_BETWEEN_POLLS, CHARACTER, Codec, Derivation, Difference, NODE, OPAQUE, RECENT_CONSTRUCTORS, ROPE, SMALL,
    STRING, WIDE,
};
use crate::ground::rope;
use crate::machine::{Atom, Machine, Value};
use crate::table::{Constructor, Theory};
use crate::{Error, allocation};

/// Below this depth a value is written from a stack on the heap.
const NATIVE_DEPTH: u32 = 48;
const BYTES_AT_ONCE: usize = 32;
const LINKS_AT_ONCE: usize = 1 << 10;

/// Why a value was not written.
enum Stop {
    NotCanonical,
    Limit(Box<Error>),
}

struct Writer<'a> {
    codec: &'a mut Codec,
    bytes: Vec<u8>,
    machine: &'a Machine,
    derivation: Option<Derivation<'a>>,
    start: usize,
    next_poll: usize,
}

impl Codec {
    /// Appends a value, which need not be in ground form. `false` says that it holds something unevaluated, an unknown,
    /// or an algebraic term that is not canonical; some bytes may have been written all the same. A `derivation` must be
    /// from a value that was read from earlier in `bytes`.
    #[inline]
    pub fn write(
        &mut self,
        machine: &Machine,
        value: Value,
        bytes: &mut Vec<u8>,
        derivation: Option<Derivation<'_>>,
    ) -> Result<bool, Error> {
        let start = bytes.len();
        reserve(bytes)?;
        let mut writer = Writer {
            codec: self,
            bytes: std::mem::take(bytes),
            machine,
            derivation,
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
        if value.is_open() && constructor.theory != Theory::Free {
            return self.open_multiset(value, depth);
        }
        let last = constructor.arity().saturating_sub(1);
        let mut links: usize = 0;
        if last == 1 && constructor.theory == Theory::Free {
            (value, links) = self.small_numbers(value, constructor);
        }
        while links < LINKS_AT_ONCE && value.is_node_of(constructor) {
            if value.is_open() && constructor.theory != Theory::Free {
                return Err(Stop::NotCanonical);
            }
            let written = if last > 1 { self.small_fields(value, last + 1) } else { 0 };
            if written > last {
                self.end_links(constructor, links + 1);
                return Ok(());
            }
            for index in written..last {
                match value.field(index) {
                    field if field.is_ground() && depth > 1 => self.element(field, depth - 2)?,
                    field => self.value(field, depth - 1)?,
                }
            }
            (value, links) = (value.field(last).resolved(), links + 1);
        }
        self.value(value, depth - 1)?;
        self.end_links(constructor, links);
        Ok(())
    }

    #[inline(always)]
    fn end_links(&mut self, constructor: &'static Constructor, links: usize) {
        match self.code(constructor, NODE) {
            code if links == 1 => self.number(code),
            code @ ..0x80 => self.bytes.resize(self.bytes.len() + links, code as u8),
            code => (0..links).for_each(|_| self.number(code)),
        }
    }

    /// Writes the heads of a list for as long as each takes one byte. Gives the rest, and how many they were.
    #[inline(always)]
    fn small_numbers(&mut self, mut list: Value, cons: &'static Constructor) -> (Value, usize) {
        let mut codes: [u8; BYTES_AT_ONCE] = [0; _];
        let mut count: usize = 0;
        while count < codes.len() && list.is_node_of(cons) {
            let head = list.field(0).followed();
            let (true, code @ ..0x80) = (head.is_small(), small_code(head)) else { break };
            codes[count] = code as u8;
            (list, count) = (list.field(1).resolved(), count + 1);
        }
        if count > 0 {
            self.some_of(&codes, count);
        }
        (list, count)
    }

    /// Writes the first of the `count` fields of a node for as long as each takes one byte, and gives how many they were.
    #[inline(always)]
    fn small_fields(&mut self, node: Value, count: usize) -> usize {
        let mut codes: [u8; BYTES_AT_ONCE] = [0; _];
        let mut written: usize = 0;
        while written < count.min(codes.len()) {
            let field = node.field(written);
            let (true, code @ ..0x80) = (field.is_small(), small_code(field)) else { break };
            codes[written] = code as u8;
            written += 1;
        }
        self.some_of(&codes, written);
        written
    }

    #[inline(always)]
    fn some_of(&mut self, bytes: &[u8; BYTES_AT_ONCE], count: usize) {
        // Copying the whole array takes no call.
        self.bytes.extend_from_slice(bytes);
        self.bytes.truncate(self.bytes.len() - bytes.len() + count);
    }

    /// A ground element of a rope or list, which is mostly a constructor on numbers.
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
            if let Some(layout) = self.derivation.and_then(|derivation| derivation.layout(value)) {
                self.copy_many(layout.whole());
                return self.head(value);
            }
            self.value(value.rope_base(), depth - 1)?;
            for run in rope::runs(value) {
                self.poll(0)?;
                run.iter().try_for_each(|&element| self.element(element, depth - 1))?;
            }
        }
        self.head(value)
    }

    /// Writes a multiset that differs in a few elements from one that was read, mostly by copying the bytes of that.
    #[inline(never)]
    fn open_multiset(&mut self, multiset: Value, depth: u32) -> Result<(), Stop> {
        let derivation = self.derivation.ok_or(Stop::NotCanonical)?;
        let mut difference = Difference::default();
        let rope = (derivation.difference)(multiset, &mut difference).ok_or(Stop::NotCanonical)?;
        let layout = derivation.layout(rope).ok_or(Stop::NotCanonical)?;
        let len = rope.rope_len() + difference.added().len() - difference.removed().len();
        difference.sort(self.machine);
        let (mut removed, mut added) = (difference.removed(), difference.added());
        let (mut from, mut place) = (layout.whole().start, 0);
        loop {
            // A user's `Ord` could make the places go backwards.
            place = added.first().map_or(rope.rope_len(), |&next| place.max(layout.place(self.machine, rope, next)));
            while let [position, rest @ ..] = removed
                && *position < place
            {
                self.copy(from..layout.start(*position));
                (removed, from) = (rest, layout.start(position + 1));
            }
            self.copy(from..layout.start(place));
            from = layout.start(place);
            let [element, rest @ ..] = added else { break };
            self.element(*element, depth - 1)?;
            added = rest;
        }
        self.constructor(rope.rope_constructor(), ROPE);
        self.number(len as u64);
        Ok(())
    }

    /// Repeats bytes of the value that was read. Those are too few to need a poll of their own.
    #[inline(always)]
    fn copy(&mut self, range: Range<usize>) {
        let count = range.end - range.start;
        if let Some(&chunk) = self.bytes[range.start..].first_chunk().filter(|_| count <= BYTES_AT_ONCE) {
            self.some_of(&chunk, count);
        } else {
            self.copy_many(range);
        }
    }

    #[inline(never)]
    fn copy_many(&mut self, range: Range<usize>) {
        self.bytes.extend_from_within(range);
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
            Atom::Char(letter) => (CHARACTER, letter.into(), ""),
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
