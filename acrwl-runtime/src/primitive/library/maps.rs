//! A ground set of pairs as a map. It is sorted by key, so the entries of one key stand together.

use std::cmp::Ordering;
use std::ops::Range;

use super::operands::{STEPS_PER_PATH, on_ground, option};
use crate::Error;
use crate::ground::path::{Path, find_leaf};
use crate::ground::rope::{self, Cursor};
use crate::ground::{compare, equal, sorted};
use crate::machine::{Heap, Machine, Value};
use crate::table::builtin::{EMPTY_SET, SET};

on_ground! {
    /// The least value of a key, if it has any.
    get(key, map) as "get" by look_up;
    /// The map in which a key has just this value.
    put(key, value, map) as "put" by with;
    /// The map in which a key has no value.
    remove(key, map) as "remove" by without;
}

/// Where a key is in its leaf.
enum Spot {
    /// It has no entry, and one would go here.
    Free(usize),
    /// This is its only entry.
    Taken(usize),
    /// It may have several, or its entry is the first of the leaf, which a branch refers to.
    Awkward,
}

#[inline(always)]
fn locate(machine: &Machine, rope: Value, key: Value, passing: impl FnMut(Value, bool)) -> (Value, Spot) {
    let (leaf, count) = find_leaf(machine, rope, key, passing);
    let has_key = |entry: Value| equal(machine, entry.field(0), key);
    let spot = match leaf.leaf()[..count] {
        [.., before, last] if has_key(last) && !has_key(before) => Spot::Taken(count - 1),
        [only] if leaf == rope && has_key(only) => Spot::Taken(0),
        [.., last] if has_key(last) => Spot::Awkward,
        _ => Spot::Free(count),
    };
    (leaf, spot)
}

/// The positions in the whole rope of the entries of a key that has some.
#[cold]
fn entries(machine: &Machine, rope: Value, key: Value) -> Range<usize> {
    let first_past = |is_before: fn(Ordering) -> bool| {
        let cursor = Cursor::seek(rope, |entry| is_before(compare(machine, entry.field(0), key)));
        cursor.map_or(rope.rope_len(), |cursor| cursor.position)
    };
    // A user's `Ord` could say anything.
    let first = first_past(Ordering::is_lt).min(rope.rope_len() - 1);
    first..first_past(Ordering::is_le).max(first + 1)
}

fn look_up(machine: &mut Machine, key: Value, map: Value) -> Result<Value, Error> {
    let entry = match map.is_rope().then(|| locate(machine, map, key, |_, _| {})) {
        Some((leaf, Spot::Taken(index))) => Some(leaf.leaf()[index]),
        Some((_, Spot::Awkward)) => Some(rope::get(map, entries(machine, map, key).start)),
        Some((_, Spot::Free(_))) | None => None,
    };
    Ok(option(machine, entry.map(|entry| entry.field(1))))
}

fn with(machine: &mut Machine, key: Value, value: Value, map: Value) -> Result<Value, Error> {
    machine.charge(STEPS_PER_PATH);
    let entry = machine.pair(key, value);
    let alone = |machine: &mut Machine| machine.heap.leaf(&SET, Value::constant(&EMPTY_SET), [&[entry]]);
    if !map.is_rope() {
        return Ok(alone(machine));
    }
    let mut path = Path::default();
    let (leaf, spot) = locate(machine, map, key, |branch, is_right| path.push(branch, is_right));
    let part = match spot {
        Spot::Free(index) => rope::insert(&mut machine.heap, leaf, index, entry),
        Spot::Taken(index) => {
            machine.heap.leaf(&SET, leaf.rope_base(), [&leaf.leaf()[..index], &[entry], &leaf.leaf()[index + 1..]])
        }
        Spot::Awkward => {
            let positions = entries(machine, map, key);
            let others = cut(&mut machine.heap, map, positions.clone());
            let is_alone = !others.is_rope();
            return Ok(if is_alone {
                alone(machine)
            } else {
                rope::insert(&mut machine.heap, others, positions.start, entry)
            });
        }
    };
    Ok(path.with_leaf(&mut machine.heap, leaf, part))
}

fn without(machine: &mut Machine, key: Value, map: Value) -> Result<Value, Error> {
    machine.charge(STEPS_PER_PATH);
    let mut path = Path::default();
    Ok(match map.is_rope().then(|| locate(machine, map, key, |branch, is_right| path.push(branch, is_right))) {
        Some((leaf, Spot::Taken(index))) => {
            let part = rope::remove(&mut machine.heap, leaf, index);
            part.map_or(map.rope_base(), |part| path.with_leaf(&mut machine.heap, leaf, part))
        }
        Some((_, Spot::Awkward)) => {
            let positions = entries(machine, map, key);
            cut(&mut machine.heap, map, positions)
        }
        Some((_, Spot::Free(_))) | None => map,
    })
}

/// A rope without the elements at one or more positions, or its base if those are all.
fn cut(heap: &mut Heap, rope: Value, positions: Range<usize>) -> Value {
    if positions.len() == 1 {
        return sorted::remove_at(heap, rope, positions.start);
    }
    let kept = [0..positions.start, positions.end..rope.rope_len()];
    match kept.map(|part| (!part.is_empty()).then(|| rope::slice(heap, rope, part))) {
        [Some(front), Some(back)] => rope::concatenate(heap, front, back),
        [front, back] => front.or(back).unwrap_or(rope.rope_base()),
    }
}
