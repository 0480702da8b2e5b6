//! Matching `{x | rest}`: each element in turn, with what is left of the collection.
//!
//! What is left of a rope is a thunk, so a pattern that fails on an element has copied nothing. The next pick of the
//! same pattern looks through that thunk, and works on the same rope.

use super::cells::is_set;
use super::removal::Removal;
use super::{lazy_pick, leaf_pick};
use crate::ground::rope::Cursor;
use crate::ground::{Key, equal, sorted};
use crate::machine::{Block, Closure, LEAF_CAPACITY, Machine, RETURN, Value, alternative, attempt, block, items, step};
use crate::table::Constructor;
use crate::theory::keys::sharpen;
use crate::theory::look_ahead::try_sorted;
use crate::theory::try_ground;

static PICK: Block = block!(resume(collection, cons, key, body, removal));
static NEXT_OF_MULTISET: Block = block!(next_of_multiset(rope, taken, key, body, position));
static OF_WHOLE: Block = block!(of_whole_multiset(rope, body, position));
static OF_SET: Block = block!(of_set_from(rope, source, key, body, position, removal));
/// These have the slots of the two before, and are only for choice points, as [`Machine::try_each`] demands.
static NEXT_OF_WHOLE: Block = Block::new(3, |machine, frame, _| next_of_whole(machine, frame));
static NEXT_OF_SET: Block = Block::new(6, |machine, frame, _| next_of_set(machine, frame));
static WITHOUT_POSITIONS: Block = block!(without_positions(rope, position, taken));
static WITHOUT_ELEMENT: Block = block!(without_element(source, element, rope));
static WITH_OR_WITHOUT: Block = block!(with_or_without(source, element, rope));

/// So many removals may be pending before they are carried out.
const MOST_PENDING: usize = 6;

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
    let mut collection = collection.followed();
    let mut source = Value::nil();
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
        collection = if key == Value::ANY { try_ground(machine, collection) } else { try_sorted(machine, collection) };
        if !collection.is_ground() {
            sharpen(machine, key);
            return lazy_pick::pick(machine, collection, cons, key, body, Removal::of(removal).is_certain);
        }
    }
    if !sorted::is_filled(collection, constructor) {
        return Value::FAIL;
    }
    if key == Value::ANY && source == Value::nil() && !is_set(constructor) {
        return of_whole_multiset(machine, collection, body, Value::count(0));
    }
    if collection.rope_len() <= LEAF_CAPACITY
        && !is_set(constructor)
        && let Some(outcome) = leaf_pick::pick(machine, collection, source, key, body)
    {
        return outcome;
    }
    of_rope(machine, collection, source, key, body, removal)
}

#[inline(never)]
fn of_rope(machine: &mut Machine, collection: Value, source: Value, key: Value, body: Value, removal: Value) -> Value {
    let constructor = collection.rope_constructor();
    if collection.rope_len() > 1 && !key.is_ground() {
        sharpen(machine, key);
    }
    let wanted = Key::of(machine, key);
    let Some(first) = wanted.first(machine, collection) else {
        return Value::FAIL;
    };
    if is_set(constructor) {
        let source = if source.is_reference() { source } else { collection };
        of_set(machine, collection, source, (key, wanted), body, first, removal)
    } else {
        let first = untaken(machine, collection, source, wanted, first);
        first.map_or(Value::FAIL, |first| of_multiset(machine, collection, source, (key, wanted), body, first))
    }
}

/// The first element from `cursor` on that agrees with the key and is not taken. That of `cursor` agrees.
#[inline(always)]
fn untaken<'a>(
    machine: &mut Machine,
    rope: Value,
    taken: Value,
    key: Key,
    mut cursor: Cursor<'a>,
) -> Option<Cursor<'a>> {
    while items(taken).any(|other| other == Value::count(cursor.position)) {
        cursor = key.next(machine, rope, cursor.skip(rope, 1)?)?;
    }
    Some(cursor)
}

#[inline(always)]
fn take(machine: &mut Machine, rope: Value, taken: Value, body: Value, cursor: Cursor<'_>) -> Value {
    take_at(machine, rope, taken, body, cursor.position, cursor.element())
}

#[inline(always)]
pub(super) fn take_at(
    machine: &mut Machine,
    rope: Value,
    taken: Value,
    body: Value,
    position: usize,
    element: Value,
) -> Value {
    machine.rest = machine.thunk(&WITHOUT_POSITIONS, [rope, Value::count(position), taken]);
    machine.enter(body.closure(), element)
}

/// [`of_multiset`] with no key and nothing taken, which is how searches mostly choose.
fn of_whole_multiset(machine: &mut Machine, rope: Value, body: Value, position: Value) -> Value {
    let Some(mut cursor) = Cursor::at(rope, position.as_count()) else {
        return Value::FAIL;
    };
    loop {
        step!(machine, OF_WHOLE[rope, body, Value::count(cursor.position)]);
        let Some(next) = sorted::next_distinct(machine, rope, cursor) else {
            return take(machine, rope, Value::nil(), body, cursor);
        };
        let retry = Value::count(next.position);
        alternative!(machine, take(machine, rope, Value::nil(), body, cursor), NEXT_OF_WHOLE[rope, body, retry]);
        cursor = next;
    }
}

fn next_of_whole(machine: &mut Machine, frame: Closure) -> Value {
    let [rope, body, position] = frame.slots();
    let Some(first) = Cursor::at(rope, position.as_count()).filter(|_| machine.may_try_each()) else {
        return of_whole_multiset(machine, rope, body, position);
    };
    machine.try_each(
        (frame, 2),
        first,
        |machine, cursor| sorted::next_distinct(machine, rope, cursor).map(|next| (next, next.position)),
        |machine, cursor| take(machine, rope, Value::nil(), body, cursor),
    )
}

fn next_of_multiset(
    machine: &mut Machine,
    rope: Value,
    taken: Value,
    key: Value,
    body: Value,
    position: Value,
) -> Value {
    let wanted = Key::of(machine, key);
    let cursor = Cursor::at(rope, position.as_count());
    cursor.map_or(Value::FAIL, |cursor| of_multiset(machine, rope, taken, (key, wanted), body, cursor))
}

/// Equal elements are tried once. The list `taken` has the positions that earlier picks have removed.
#[inline(always)]
fn of_multiset(
    machine: &mut Machine,
    rope: Value,
    taken: Value,
    (key, wanted): (Value, Key),
    body: Value,
    mut cursor: Cursor<'_>,
) -> Value {
    loop {
        step!(machine, NEXT_OF_MULTISET[rope, taken, key, body, Value::count(cursor.position)]);
        let next = match wanted {
            Key::Whole(_) => None,
            _ => cursor.skip(rope, 1).and_then(|next| wanted.next(machine, rope, next)),
        };
        let next = match next {
            Some(same) if equal(machine, same.element(), cursor.element()) => {
                sorted::next_distinct(machine, rope, same).and_then(|next| wanted.next(machine, rope, next))
            }
            _ => next,
        };
        let Some(next) = next.and_then(|next| untaken(machine, rope, taken, wanted, next)) else {
            return take(machine, rope, taken, body, cursor);
        };
        let retry = Value::count(next.position);
        alternative!(machine, take(machine, rope, taken, body, cursor), NEXT_OF_MULTISET[rope, taken, key, body, retry]);
        cursor = next;
    }
}

/// For the followed rest of a multiset, if that has not been built yet: the rope, a position that it lacks, and the list of
/// the others.
#[inline(always)]
pub(super) fn pending_removal(rest: Value) -> Option<[Value; 3]> {
    Some(rest.pending(&WITHOUT_POSITIONS)?.slots())
}

fn without_positions(machine: &mut Machine, rope: Value, position: Value, taken: Value) -> Value {
    if !taken.is_node() {
        return sorted::remove_at(&mut machine.heap, rope, position.as_count());
    }
    if rope.rope_len() > LEAF_CAPACITY {
        let mut positions: smallvec::SmallVec<[usize; MOST_PENDING + 1]> =
            items(taken).chain([position]).map(Value::as_count).collect();
        positions.sort_unstable();
        return positions.iter().rfold(rope, |rest, &position| sorted::remove_at(&mut machine.heap, rest, position));
    }
    let removed = items(taken).fold(1 << position.as_count(), |removed, other| removed | 1 << other.as_count());
    let mut kept = [Value::NONE; LEAF_CAPACITY];
    let mut count: usize = 0;
    for (position, &element) in rope.leaf().iter().enumerate() {
        kept[count % LEAF_CAPACITY] = element;
        count += usize::from(removed >> position & 1 == 0);
    }
    if count == 0 {
        rope.rope_base()
    } else {
        machine.heap.leaf(rope.rope_constructor(), rope.rope_base(), [&kept[..count]])
    }
}

fn next_of_set(machine: &mut Machine, frame: Closure) -> Value {
    let [rope, source, key, body, position, removal] = frame.slots();
    let Some(first) = Cursor::at(rope, position.as_count()).filter(|_| machine.may_try_each()) else {
        return of_set_from(machine, rope, source, key, body, position, removal);
    };
    let wanted = Key::of(machine, key);
    machine.try_each(
        (frame, 4),
        first,
        |machine, cursor| wanted.next(machine, rope, cursor.skip(rope, 1)?).map(|next| (next, next.position)),
        |machine, cursor| take_of_set(machine, rope, source, body, cursor.element(), removal),
    )
}

#[inline(always)]
fn take_of_set(
    machine: &mut Machine,
    rope: Value,
    source: Value,
    body: Value,
    element: Value,
    removal: Value,
) -> Value {
    let rest = if Removal::of(removal).is_certain { &WITHOUT_ELEMENT } else { &WITH_OR_WITHOUT };
    machine.rest = machine.thunk(rest, [source, element, rope]);
    machine.enter(body.closure(), element)
}

fn of_set_from(
    machine: &mut Machine,
    rope: Value,
    source: Value,
    key: Value,
    body: Value,
    position: Value,
    removal: Value,
) -> Value {
    let wanted = Key::of(machine, key);
    let cursor = Cursor::at(rope, position.as_count());
    cursor.map_or(Value::FAIL, |cursor| of_set(machine, rope, source, (key, wanted), body, cursor, removal))
}

/// The elements are those of `rope`; the rest is what becomes of `source`.
fn of_set(
    machine: &mut Machine,
    rope: Value,
    source: Value,
    (key, wanted): (Value, Key),
    body: Value,
    mut cursor: Cursor<'_>,
    removal: Value,
) -> Value {
    loop {
        step!(machine, OF_SET[rope, source, key, body, Value::count(cursor.position), removal]);
        let element = cursor.element();
        let run = |machine: &mut Machine| take_of_set(machine, rope, source, body, element, removal);
        let Some(next) = cursor.skip(rope, 1).and_then(|next| wanted.next(machine, rope, next)) else {
            return run(machine);
        };
        alternative!(machine, run(machine), NEXT_OF_SET[rope, source, key, body, Value::count(next.position), removal]);
        cursor = next;
    }
}

fn without_element(machine: &mut Machine, source: Value, element: Value, rope: Value) -> Value {
    let set = attempt!(machine, machine.evaluate(source), WITHOUT_ELEMENT[source, element, rope]);
    sorted::remove(machine, set, rope.rope_constructor(), element).unwrap_or(set)
}

fn with_or_without(machine: &mut Machine, source: Value, element: Value, rope: Value) -> Value {
    let set = attempt!(machine, machine.evaluate(source), WITH_OR_WITHOUT[source, element, rope]);
    if let Some(smaller) = sorted::remove(machine, set, rope.rope_constructor(), element) {
        alternative!(machine, smaller, RETURN[set]);
    }
    set
}
