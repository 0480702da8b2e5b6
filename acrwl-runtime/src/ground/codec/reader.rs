//! From bytes to values.

use super::{BYTES_BETWEEN_POLLS, CHARACTER, Codec, NODE, OPAQUE, ROPE, SMALL, STRING, WIDE};
use crate::Error;
use crate::ground::rope;
use crate::machine::{Machine, Value};
use crate::table::Constructor;

/// Hears where the parts of a value lie, as they are read. Each part goes on a stack, in place of its own parts.
pub(in crate::ground) trait Notes {
    /// The part now at `height` on the stack ends where so many bytes are left.
    fn value(&mut self, _height: usize, _bytes_left: usize) {}

    /// The base of `rope` is at `height`, and its elements come after it.
    fn rope(&mut self, _machine: &mut Machine, _rope: Value, _height: usize, _elements: &[Value]) {}
}

impl Notes for () {}

impl Codec {
    /// Builds in `machine` the value that these bytes are.
    #[inline]
    pub fn read(&mut self, machine: &mut Machine, mut bytes: &[u8], notes: &mut impl Notes) -> Result<Value, Error> {
        machine.charge(bytes.len() / 8);
        let mut next_poll = bytes.len().saturating_sub(BYTES_BETWEEN_POLLS / 8);
        let mut room = std::mem::take(&mut self.stack);
        // No byte puts more than one value on the stack.
        room.resize(room.len().max(bytes.len() - next_poll), Value::NONE);
        let (mut stack, constructors) = (&mut room, &self.constructors.items);
        let mut top: usize = 0;
        // The last constructor of one field, with its code.
        let mut unary: Option<(u64, &'static Constructor)> = None;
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
            if let [first @ ..0x80, second, rest @ ..] = bytes
                && u64::from(first & 3) == SMALL
            {
                // Sorted elements come in runs of one constructor.
                let number = small_value(u64::from(*first));
                if let Some((code, constructor)) = unary
                    && code == u64::from(*second)
                {
                    stack[top] = machine.canonical(constructor, &[number]);
                    notes.value(top, rest.len());
                    (bytes, top) = (rest, top + 1);
                    continue;
                }
            }
            let code = read_number(&mut bytes);
            let operand = code >> 2;
            let value = if code & 3 == SMALL {
                small_value(code)
            } else if code & 3 == NODE {
                let constructor = constructors[operand as usize];
                top -= constructor.arity();
                match constructor.arity() {
                    1 => {
                        unary = (code < 0x80).then_some((code, constructor));
                        machine.canonical(constructor, &[stack[top]])
                    }
                    2 => machine.canonical(constructor, &[stack[top], stack[top + 1]]),
                    arity => machine.canonical(constructor, &stack[top..top + arity]),
                }
            } else if code & 3 == ROPE {
                let len = read_number(&mut bytes) as usize;
                top -= 1 + len;
                let (constructor, elements) = (constructors[operand as usize], &stack[top + 1..][..len]);
                let rope = rope::from_slice(&mut machine.heap, constructor, stack[top], elements);
                notes.rope(machine, rope, top, elements);
                rope
            } else {
                let (value, rest) = self.read_atom(machine, code, bytes);
                bytes = rest;
                value
            };
            stack[top] = value;
            notes.value(top, bytes.len());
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
            CHARACTER => (Value::char(char::from_u32(number as u32).expect("it was written from a character")), bytes),
            STRING => {
                let (text, rest) = bytes.split_at(number as usize);
                (machine.heap.string(str::from_utf8(text).expect("it was written from a string")), rest)
            }
            OPAQUE => (machine.heap.opaque(self.opaques.items[number as usize].clone()), bytes),
            _ => unreachable!("only these kinds of atom are written"),
        }
    }
}

#[inline(always)]
fn small_value(code: u64) -> Value {
    Value::small((code >> 3) as i64 ^ -((code >> 2 & 1) as i64))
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
