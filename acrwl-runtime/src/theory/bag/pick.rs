//! Matching `{x | rest}`: each element in turn, with what is left of the collection.
//!
//! What is left of a rope is a thunk, so a pattern that fails on an element has copied nothing. The next pick of the
//! same pattern looks through that thunk, and works on the same rope.

use super::{is_set, lazy_pick};
use crate::ground::{Key, rope, sorted};
use crate::machine::{Block, Closure, LEAF_CAPACITY, Machine, RETURN, Value, alternative, attempt, block, items, step};
use crate::table::{Constructor, Theory};
use crate::theory::normal::try_ground;

static PICK: Block = block!(resume(collection, cons, key, body, removal));
static NEXT_OF_MULTISET: Block = block!(next_of_multiset(rope, taken, key, body, position));
static NEXT_OF_SET: Block = block!(next_of_set(rope, source, key, body, position, removal));
static WITHOUT_POSITIONS: Block = block!(without_positions(rope, position, taken));
static WITHOUT_ELEMENT: Block = block!(without_element(source, element, rope));
static WITH_OR_WITHOUT: Block = block!(with_or_without(source, element, rope));

/// So many removals may be pending before they are carried out.
const MOST_PENDING: usize = 6;

/// How the rest of a set relates to the element picked. A multiset always loses exactly that one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Removal {
    /// The rule goes on to demand that the rest does not hold the element.
    pub is_certain: bool,
    /// The collection is the rest of the pick before, which nothing else uses.
    pub is_chained: bool,
}

impl Removal {
    fn value(self) -> Value {
        Value::count(usize::from(self.is_certain) | usize::from(self.is_chained) << 1)
    }

    fn of(value: Value) -> Self {
        Self { is_certain: value.as_count() & 1 != 0, is_chained: value.as_count() & 2 != 0 }
    }
}

/// Runs `body` on each element, with the rest in [`Machine::rest`]. Elements that are known not to unify with `key` may
/// be passed over.
#[inline]
pub fn pick(
    machine: &mut Machine,
    collection: Value,
    cons: &'static Constructor,
    key: Value,
    body: Closure,
    removal: Removal,
) -> Value {
    resume(machine, collection, Value::constant(cons), key, body.value(), removal.value())
}

fn resume(machine: &mut Machine, collection: Value, cons: Value, key: Value, body: Value, removal: Value) -> Value {
    let constructor: &'static Constructor = cons.as_static();
    let mut collection: Value = collection.followed();
    let mut source: Value = Value::nil();
    if let Some(pending) = collection.pending(&WITHOUT_POSITIONS)
        && items(pending.get(2)).count() < MOST_PENDING
    {
        source = machine.cons(pending.get(1), pending.get(2));
        collection = pending.get(0);
    } else if Removal::of(removal).is_chained
        && let Some(pending) = collection.pending(&WITH_OR_WITHOUT).or(collection.pending(&WITHOUT_ELEMENT))
    {
        // Two elements of a set pattern may be the same one, so this pick too is from the whole set.
        source = collection;
        collection = pending.get(2);
    } else if !collection.is_ground() {
        collection = attempt!(machine, machine.evaluate(collection), PICK[collection, cons, key, body, removal]);
        collection = try_ground(machine, collection);
        if !collection.is_ground() {
            return lazy_pick::pick(machine, collection, cons, key, body, Removal::of(removal).is_certain);
        }
    }
    if !sorted::is_filled(collection, constructor) {
        return Value::FAIL;
    }
    if collection.rope_len() > LEAF_CAPACITY {
        sharpen(machine, key);
    }
    let wanted: Key = Key::of(key);
    if is_set(constructor) {
        let source: Value = if source.is_reference() { source } else { collection };
        let first: Option<usize> = wanted.find(collection, 0);
        first.map_or(Value::FAIL, |first| of_set(machine, collection, source, (key, &wanted), body, first, removal))
    } else {
        let first: Option<usize> = find_untaken(collection, source, &wanted, 0);
        first.map_or(Value::FAIL, |first| of_multiset(machine, collection, source, (key, &wanted), body, first))
    }
}

/// Evaluates the parts of a key where that is cheap, since each may save a long scan.
#[inline]
fn sharpen(machine: &mut Machine, key: Value) {
    let mut key: Value = key.settled();
    if key.is_thunk() {
        key = try_ground(machine, key);
    }
    if key.is_open() && key.node_constructor().theory == Theory::Free {
        for field in key.fields().filter(|field| field.is_reference() || field.is_open()) {
            try_ground(machine, field);
        }
    } else if key.is_open() {
        try_ground(machine, key);
    }
}

#[inline(always)]
fn find_untaken(rope: Value, taken: Value, key: &Key, mut from: usize) -> Option<usize> {
    loop {
        let position: usize = key.find(rope, from)?;
        if !items(taken).any(|other| other == Value::count(position)) {
            return Some(position);
        }
        from = position + 1;
    }
}

fn next_of_multiset(
    machine: &mut Machine,
    rope: Value,
    taken: Value,
    key: Value,
    body: Value,
    position: Value,
) -> Value {
    of_multiset(machine, rope, taken, (key, &Key::of(key)), body, position.as_count())
}

/// Equal elements are tried once. The list `taken` has the positions that earlier picks have removed.
#[inline(always)]
fn of_multiset(
    machine: &mut Machine,
    rope: Value,
    taken: Value,
    (key, wanted): (Value, &Key),
    body: Value,
    mut position: usize,
) -> Value {
    loop {
        step!(machine, NEXT_OF_MULTISET[rope, taken, key, body, Value::count(position)]);
        let run = |machine: &mut Machine| {
            machine.rest = machine.thunk(&WITHOUT_POSITIONS, [rope, Value::count(position), taken]);
            machine.enter(body.closure(), rope::get(rope, position))
        };
        let Some(next) = find_untaken(rope, taken, wanted, sorted::next_distinct(rope, position)) else {
            return run(machine);
        };
        alternative!(machine, run(machine), NEXT_OF_MULTISET[rope, taken, key, body, Value::count(next)]);
        position = next;
    }
}

fn without_positions(machine: &mut Machine, rope: Value, position: Value, taken: Value) -> Value {
    if !taken.is_node() {
        return sorted::remove_at(&mut machine.heap, rope, position.as_count());
    }
    let mut positions: smallvec::SmallVec<[usize; MOST_PENDING + 1]> =
        items(taken).chain([position]).map(Value::as_count).collect();
    positions.sort_unstable();
    if rope.rope_len() > LEAF_CAPACITY || positions.len() == rope.rope_len() {
        return positions.iter().rfold(rope, |rest, &position| sorted::remove_at(&mut machine.heap, rest, position));
    }
    let mut kept: [Value; LEAF_CAPACITY] = [Value::NONE; LEAF_CAPACITY];
    let removed: u64 = positions.iter().map(|position| 1 << position).sum();
    let mut count: usize = 0;
    for (position, &element) in rope.leaf().iter().enumerate() {
        kept[count] = element;
        count += usize::from(removed >> position & 1 == 0);
    }
    machine.heap.leaf(rope.rope_constructor(), rope.rope_base(), [&kept[..count]])
}

fn next_of_set(
    machine: &mut Machine,
    rope: Value,
    source: Value,
    key: Value,
    body: Value,
    position: Value,
    removal: Value,
) -> Value {
    of_set(machine, rope, source, (key, &Key::of(key)), body, position.as_count(), removal)
}

/// The elements are those of `rope`; the rest is what becomes of `source`.
fn of_set(
    machine: &mut Machine,
    rope: Value,
    source: Value,
    (key, wanted): (Value, &Key),
    body: Value,
    mut position: usize,
    removal: Value,
) -> Value {
    let rest: &'static Block = if Removal::of(removal).is_certain { &WITHOUT_ELEMENT } else { &WITH_OR_WITHOUT };
    loop {
        step!(machine, NEXT_OF_SET[rope, source, key, body, Value::count(position), removal]);
        let element: Value = rope::get(rope, position);
        let run = |machine: &mut Machine| {
            machine.rest = machine.thunk(rest, [source, element, rope]);
            machine.enter(body.closure(), element)
        };
        let Some(next) = wanted.find(rope, position + 1) else {
            return run(machine);
        };
        alternative!(machine, run(machine), NEXT_OF_SET[rope, source, key, body, Value::count(next), removal]);
        position = next;
    }
}

fn without_element(machine: &mut Machine, source: Value, element: Value, rope: Value) -> Value {
    let set: Value = attempt!(machine, machine.evaluate(source), WITHOUT_ELEMENT[source, element, rope]);
    sorted::remove(&mut machine.heap, set, rope.rope_constructor(), element).unwrap_or(set)
}

fn with_or_without(machine: &mut Machine, source: Value, element: Value, rope: Value) -> Value {
    let set: Value = attempt!(machine, machine.evaluate(source), WITH_OR_WITHOUT[source, element, rope]);
    if let Some(smaller) = sorted::remove(&mut machine.heap, set, rope.rope_constructor(), element) {
        alternative!(machine, smaller, RETURN[set]);
    }
    set
}
