//! Ground sets and multisets: a rope in ascending order, or just the base when there are no elements.

use smallvec::SmallVec;

use super::order::{compare, equal};
use super::rope::{self, Cursor};
use crate::Error;
use crate::machine::{Heap, LEAF_CAPACITY, Machine, Value};
use crate::table::{Constructor, Theory};

pub(crate) type Elements = SmallVec<[Value; LEAF_CAPACITY]>;

/// Longer runs are sorted piecewise, so that limits can act in between.
const SORTED_AT_ONCE: usize = 1 << 15;

/// Whether a ground collection has elements joined by `cons`.
#[inline(always)]
pub(crate) fn is_filled(collection: Value, cons: &Constructor) -> bool {
    collection.is_rope() && collection.rope_constructor() == cons
}

#[inline]
pub(crate) fn len(collection: Value, cons: &Constructor) -> usize {
    if is_filled(collection, cons) { collection.rope_len() } else { 0 }
}

/// The first position of `element`, or else where it would go.
#[inline]
pub(crate) fn search(rope: Value, element: Value) -> Result<usize, usize> {
    let cursor: Cursor<'_> = Cursor::seek(rope, |other| compare(other, element).is_lt()).ok_or(rope.rope_len())?;
    if equal(cursor.element(), element) { Ok(cursor.position) } else { Err(cursor.position) }
}

/// The first element after that of `cursor` that differs from it.
#[inline(always)]
pub(crate) fn next_distinct<'a>(rope: Value, cursor: Cursor<'a>) -> Option<Cursor<'a>> {
    let next: Cursor<'a> = cursor.skip(rope, 1)?;
    if equal(cursor.element(), next.element()) { after_equals(rope, next) } else { Some(next) }
}

/// As [`next_distinct`], by position.
pub(crate) fn next_distinct_position(rope: Value, position: usize) -> usize {
    Cursor::at(rope, position)
        .and_then(|cursor| next_distinct(rope, cursor))
        .map_or(rope.rope_len(), |next| next.position)
}

#[inline(never)]
fn after_equals<'a>(rope: Value, cursor: Cursor<'a>) -> Option<Cursor<'a>> {
    Cursor::seek(rope, |other| compare(other, cursor.element()).is_le())?.past(rope, cursor)
}

#[inline]
pub(crate) fn remove_at(heap: &mut Heap, rope: Value, position: usize) -> Value {
    rope::remove(heap, rope, position).unwrap_or(rope.rope_base())
}

/// A collection with one `element` less, if it has one.
#[inline]
pub(crate) fn remove(heap: &mut Heap, collection: Value, cons: &Constructor, element: Value) -> Option<Value> {
    let position: usize = is_filled(collection, cons).then(|| search(collection, element).ok())??;
    Some(remove_at(heap, collection, position))
}

/// A ground collection with more ground elements.
pub(crate) fn add(
    machine: &mut Machine,
    cons: &'static Constructor,
    collection: Value,
    added: &mut Elements,
) -> Result<Value, Error> {
    if added.is_empty() {
        return Ok(collection);
    }
    let is_set: bool = matches!(cons.theory, Theory::Set { .. });
    let present: usize = len(collection, cons);
    machine.charge(added.len());
    if present > LEAF_CAPACITY && added.len() < (present / LEAF_CAPACITY).min(SORTED_AT_ONCE) {
        return Ok(added.iter().fold(collection, |rope, &element| match search(rope, element) {
            Ok(_) if is_set => rope,
            Ok(position) | Err(position) => rope::insert(&mut machine.heap, rope, position, element),
        }));
    }
    sort(machine, added)?;
    if present > 0 && present + added.len() <= LEAF_CAPACITY {
        return Ok(add_to_leaf(&mut machine.heap, collection, added, is_set));
    }
    let mut base: Value = collection;
    if present > 0 {
        let mut merged: Elements = Elements::with_capacity(present + added.len());
        merge(machine, rope::elements(collection), added, &mut merged)?;
        *added = merged;
        base = collection.rope_base();
    }
    if is_set {
        added.dedup_by(|a, b| equal(*a, *b));
    }
    Ok(rope::from_slice(&mut machine.heap, cons, base, added))
}

/// `added` is sorted, and fits the leaf.
fn add_to_leaf(heap: &mut Heap, leaf: Value, added: &[Value], is_set: bool) -> Value {
    let mut merged: [Value; LEAF_CAPACITY] = [Value::NONE; LEAF_CAPACITY];
    let (mut present, mut count): (&[Value], usize) = (leaf.leaf(), 0);
    for &element in added {
        let (before, after): (&[Value], &[Value]) =
            present.split_at(present.partition_point(|&other| compare(other, element).is_le()));
        for &other in before {
            merged[count] = other;
            count += 1;
        }
        present = after;
        if !(is_set && count > 0 && equal(merged[count - 1], element)) {
            merged[count] = element;
            count += 1;
        }
    }
    heap.leaf(leaf.rope_constructor(), leaf.rope_base(), [&merged[..count], present])
}

/// The union or sum of two ground collections with the same base.
pub(crate) fn union(machine: &mut Machine, cons: &'static Constructor, a: Value, b: Value) -> Result<Value, Error> {
    let (smaller, larger): (Value, Value) = if len(a, cons) < len(b, cons) { (a, b) } else { (b, a) };
    if !is_filled(smaller, cons) {
        return Ok(larger);
    }
    machine.poll(size_of::<Value>() * larger.rope_len())?;
    add(machine, cons, larger, &mut rope::elements(smaller).collect())
}

fn sort(machine: &Machine, elements: &mut [Value]) -> Result<(), Error> {
    if elements.len() <= SORTED_AT_ONCE {
        elements.sort_unstable_by(|&a, &b| compare(a, b));
        return Ok(());
    }
    machine.poll(size_of_val(elements))?;
    let (front, back): (&mut [Value], &mut [Value]) = elements.split_at_mut(elements.len() / 2);
    sort(machine, front)?;
    sort(machine, back)?;
    let mut merged: Elements = Elements::with_capacity(front.len() + back.len());
    merge(machine, front.iter().copied(), back, &mut merged)?;
    elements.copy_from_slice(&merged);
    Ok(())
}

#[inline]
fn merge(
    machine: &Machine,
    first: impl Iterator<Item = Value>,
    mut second: &[Value],
    merged: &mut Elements,
) -> Result<(), Error> {
    for (index, element) in first.enumerate() {
        while let [next, rest @ ..] = second
            && compare(*next, element).is_lt()
        {
            merged.push(*next);
            second = rest;
        }
        merged.push(element);
        if (index + 1).is_multiple_of(SORTED_AT_ONCE) {
            machine.poll(0)?;
        }
    }
    merged.extend_from_slice(second);
    Ok(())
}
