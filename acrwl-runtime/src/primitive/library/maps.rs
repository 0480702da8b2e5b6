//! A ground set of pairs as a map. It is sorted by key, so the entries of one key stand together.

use std::ops::Range;

use super::operands::{STEPS_PER_PATH, on_ground, option};
use crate::Error;
use crate::ground::rope::{self, Cursor};
use crate::ground::{compare, equal};
use crate::machine::{Machine, Value};
use crate::table::builtin::{EMPTY_SET, SET};

on_ground! {
    /// The least value of a key, if it has any.
    get(key, map) as "get" by look_up;
    /// The map in which a key has just this value.
    put(key, value, map) as "put" by with;
    /// The map in which a key has no value.
    remove(key, map) as "remove" by without;
}

/// The first entry whose key is not before this one.
#[inline]
fn seek<'a>(machine: &Machine, rope: Value, key: Value) -> Option<Cursor<'a>> {
    Cursor::seek(rope, |entry| compare(machine, entry.field(0), key).is_lt())
}

fn look_up(machine: &mut Machine, key: Value, map: Value) -> Result<Value, Error> {
    let entry = map.is_rope().then(|| seek(machine, map, key)).flatten().map(Cursor::element);
    let value = entry.filter(|entry| equal(machine, entry.field(0), key)).map(|entry| entry.field(1));
    Ok(option(machine, value))
}

/// The positions of a key's entries, or where they would go.
fn entries(machine: &Machine, rope: Value, key: Value) -> Range<usize> {
    let has_key = |cursor: &Cursor<'_>| equal(machine, cursor.element().field(0), key);
    let Some(first) = seek(machine, rope, key) else { return rope.rope_len()..rope.rope_len() };
    if !has_key(&first) {
        return first.position..first.position;
    }
    let Some(second) = first.skip(rope, 1).filter(has_key) else { return first.position..first.position + 1 };
    let after = Cursor::seek(rope, |entry| compare(machine, entry.field(0), key).is_le());
    first.position..after.and_then(|after| after.past(rope, second)).map_or(rope.rope_len(), |after| after.position)
}

/// A rope without the elements at some positions, or its base if those are all.
fn cut(machine: &mut Machine, rope: Value, positions: Range<usize>) -> Value {
    let heap = &mut machine.heap;
    match positions.len() {
        0 => rope,
        1 => rope::remove(heap, rope, positions.start).unwrap_or(rope.rope_base()),
        _ => {
            let kept = [0..positions.start, positions.end..rope.rope_len()];
            match kept.map(|part| (!part.is_empty()).then(|| rope::slice(heap, rope, part))) {
                [Some(front), Some(back)] => rope::concatenate(heap, front, back),
                [front, back] => front.or(back).unwrap_or(rope.rope_base()),
            }
        }
    }
}

fn with(machine: &mut Machine, key: Value, value: Value, map: Value) -> Result<Value, Error> {
    machine.charge(STEPS_PER_PATH);
    let entry = machine.pair(key, value);
    let positions = if map.is_rope() { entries(machine, map, key) } else { 0..0 };
    let others = cut(machine, map, positions.clone());
    Ok(if others.is_rope() {
        rope::insert(&mut machine.heap, others, positions.start, entry)
    } else {
        machine.heap.leaf(&SET, Value::constant(&EMPTY_SET), [&[entry]])
    })
}

fn without(machine: &mut Machine, key: Value, map: Value) -> Result<Value, Error> {
    machine.charge(STEPS_PER_PATH);
    let positions = if map.is_rope() { entries(machine, map, key) } else { 0..0 };
    Ok(cut(machine, map, positions))
}
