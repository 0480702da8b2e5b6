//! Ground sets and multisets: a rope in ascending order, or just the base when there are no elements.

use smallvec::SmallVec;

use super::order::{RANK_BITS, compare, equal, rough_rank};
use super::rope::{self, Cursor};

use crate::Error;
use crate::hint::is_rarely;
use crate::machine::{Heap, LEAF_CAPACITY, Machine, Value, discard};
use crate::table::{Constructor, Theory};

pub(crate) type Elements = SmallVec<[Value; LEAF_CAPACITY]>;

const ELEMENTS_BETWEEN_POLLS: usize = 1 << 13;
const LEAST_SORTED_BY_RANK: usize = 16;
/// A sort by rank cannot be stopped, but as many elements as these bits can number take only a few milliseconds.
const POSITION_BITS: u32 = u64::BITS - RANK_BITS;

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
pub(crate) fn search(machine: &Machine, rope: Value, element: Value) -> Result<usize, usize> {
    let cursor = Cursor::seek(rope, |other| compare(machine, other, element).is_lt()).ok_or(rope.rope_len())?;
    if equal(machine, cursor.element(), element) { Ok(cursor.position) } else { Err(cursor.position) }
}

/// The first element after that of `cursor` that differs from it.
#[inline(always)]
pub(crate) fn next_distinct<'a>(machine: &Machine, rope: Value, cursor: Cursor<'a>) -> Option<Cursor<'a>> {
    let next = cursor.skip(rope, 1)?;
    if is_rarely(equal(machine, cursor.element(), next.element())) {
        return Cursor::at(rope, after_equals(machine, rope, next.position, next.element()));
    }
    Some(next)
}

/// As [`next_distinct`], by position.
pub(crate) fn next_distinct_position(machine: &Machine, rope: Value, position: usize) -> usize {
    Cursor::at(rope, position)
        .and_then(|cursor| next_distinct(machine, rope, cursor))
        .map_or(rope.rope_len(), |next| next.position)
}

/// The position after the last of the elements that equal the one at `position`. A user's `Ord` cannot make it go back.
#[inline(never)]
fn after_equals(machine: &Machine, rope: Value, position: usize, element: Value) -> usize {
    let after = Cursor::seek(rope, |other| compare(machine, other, element).is_le());
    after.map_or(rope.rope_len(), |after| after.position.max(position + 1))
}

#[inline]
pub(crate) fn remove_at(heap: &mut Heap, rope: Value, position: usize) -> Value {
    rope::remove(heap, rope, position).unwrap_or(rope.rope_base())
}

/// A collection with one `element` less, if it has one.
#[inline]
pub(crate) fn remove(machine: &mut Machine, collection: Value, cons: &Constructor, element: Value) -> Option<Value> {
    let position = is_filled(collection, cons).then(|| search(machine, collection, element).ok())??;
    Some(remove_at(&mut machine.heap, collection, position))
}

/// A ground collection with more ground elements, which are used up.
pub(crate) fn add(
    machine: &mut Machine,
    cons: &'static Constructor,
    collection: Value,
    added: &mut Elements,
) -> Result<Value, Error> {
    if added.is_empty() {
        return Ok(collection);
    }
    let is_set = matches!(cons.theory, Theory::Set { .. });
    let present = len(collection, cons);
    machine.charge(added.len());
    if present > LEAF_CAPACITY && added.len() < (present / LEAF_CAPACITY).min(ELEMENTS_BETWEEN_POLLS) {
        return added.iter().enumerate().try_fold(collection, |rope, (index, &element)| {
            // Each leaves a path of the old tree behind.
            if index % 64 == 63 {
                machine.poll(0)?;
            }
            Ok(match search(machine, rope, element) {
                Ok(_) if is_set => rope,
                Ok(position) | Err(position) => rope::insert(&mut machine.heap, rope, position, element),
            })
        });
    }
    sort(machine, added)?;
    if present > 0 && present + added.len() <= LEAF_CAPACITY {
        return Ok(add_to_leaf(machine, collection, added, is_set));
    }
    // The elements in an array, and then in the leaves and branches of a rope.
    poll_for(machine, (present + added.len()) * 5 / 2)?;
    let mut base = collection;
    if present > 0 {
        let merged = merge(machine, collection, added)?;
        discard_elements(std::mem::replace(added, merged));
        base = collection.rope_base();
    }
    if is_set {
        added.dedup_by(|a, b| equal(machine, *a, *b));
    }
    let rope = rope::from_slice(&mut machine.heap, cons, base, added);
    discard_elements(std::mem::take(added));
    Ok(rope)
}

/// `added` is sorted, and fits the leaf.
fn add_to_leaf(machine: &mut Machine, leaf: Value, added: &[Value], is_set: bool) -> Value {
    let mut merged = [Value::NONE; LEAF_CAPACITY];
    let (mut present, mut count) = (leaf.leaf(), 0);
    for &element in added {
        let (before, after) =
            present.split_at(present.partition_point(|&other| compare(machine, other, element).is_le()));
        for &other in before {
            merged[count] = other;
            count += 1;
        }
        present = after;
        if !(is_set && count > 0 && equal(machine, merged[count - 1], element)) {
            merged[count] = element;
            count += 1;
        }
    }
    machine.heap.leaf(leaf.rope_constructor(), leaf.rope_base(), [&merged[..count], present])
}

/// The union or sum of two ground collections with the same base.
pub(crate) fn union(machine: &mut Machine, cons: &'static Constructor, a: Value, b: Value) -> Result<Value, Error> {
    let (smaller, larger) = if len(a, cons) < len(b, cons) { (a, b) } else { (b, a) };
    if !is_filled(smaller, cons) {
        return Ok(larger);
    }
    poll_for(machine, smaller.rope_len())?;
    let mut added = Elements::with_capacity(smaller.rope_len());
    added.extend(rope::elements(smaller));
    add(machine, cons, larger, &mut added)
}

/// Whether there is room for so many elements outside the heap, if they are many.
#[inline]
fn poll_for(machine: &Machine, elements: usize) -> Result<(), Error> {
    if elements < ELEMENTS_BETWEEN_POLLS { Ok(()) } else { machine.poll(elements * size_of::<Value>()) }
}

#[inline]
fn sort(machine: &Machine, elements: &mut [Value]) -> Result<(), Error> {
    if (LEAST_SORTED_BY_RANK..1 << POSITION_BITS).contains(&elements.len()) {
        if elements.iter().all(|element| element.is_small()) {
            elements.sort_unstable_by_key(|element| element.small_rank());
            return Ok(());
        }
        if elements.iter().all(|&element| rough_rank(element).is_some()) {
            return sort_by_rank(machine, elements);
        }
    }
    poll_for(machine, elements.len() * 3 / 2)?;
    machine.sort_by(elements, |a, b| compare(machine, a, b))
}

/// Sorting plain numbers is several times as fast, and leaves only the elements of equal rank to be compared.
fn sort_by_rank(machine: &Machine, elements: &mut [Value]) -> Result<(), Error> {
    poll_for(machine, elements.len() * 5 / 2)?;
    let rank = |element: Value| rough_rank(element).unwrap_or(0);
    let mut keys: Vec<u64> = elements.iter().zip(0..).map(|(&it, at)| rank(it) << POSITION_BITS | at).collect();
    keys.sort_unstable();
    let (unsorted, mut start) = (elements.to_vec(), 0);
    for run in keys.chunk_by(|a, b| a >> POSITION_BITS == b >> POSITION_BITS) {
        let equals = &mut elements[start..][..run.len()];
        equals.iter_mut().zip(run).for_each(|(place, &key)| *place = unsorted[key as usize % (1 << POSITION_BITS)]);
        if run.len() > 1 {
            machine.sort_by(equals, |a, b| compare(machine, a, b))?;
        }
        start += run.len();
    }
    Ok(())
}

fn merge(machine: &Machine, rope: Value, mut added: &[Value]) -> Result<Elements, Error> {
    let mut merged = Elements::with_capacity(rope.rope_len() + added.len());
    for (index, element) in rope::elements(rope).enumerate() {
        while let [next, rest @ ..] = added
            && compare(machine, *next, element).is_lt()
        {
            merged.push(*next);
            added = rest;
        }
        merged.push(element);
        if (index + 1).is_multiple_of(ELEMENTS_BETWEEN_POLLS) {
            machine.poll(0)?;
        }
    }
    merged.extend_from_slice(added);
    Ok(merged)
}

fn discard_elements(elements: Elements) {
    if elements.spilled() {
        discard(elements.into_vec());
    }
}
