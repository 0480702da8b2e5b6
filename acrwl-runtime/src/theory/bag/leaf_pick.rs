//! Picking from a multiset that fits one leaf, by a key whose known parts are single words.
//!
//! That is how the rules of a Petri net or a small puzzle pick. One search finds all the candidates, and the choice point
//! keeps them as bits, so nothing is compared twice.

use super::pick::take_at;
use crate::ground::{compare, equal};
use crate::machine::{Block, LEAF_CAPACITY, Machine, Value, alternative, block, items, step};
use crate::table::{Constructor, Theory};

const _: () = assert!(LEAF_CAPACITY <= u32::BITS as usize);

static NEXT: Block = block!(pick_among(leaf, taken, body, candidates));

/// As `pick` does, unless the key is of another kind. The list `taken` has the positions that earlier picks have removed.
#[inline(always)]
pub(super) fn pick(machine: &mut Machine, leaf: Value, taken: Value, key: Value, body: Value) -> Option<Value> {
    let agreeing = agreeing(machine, leaf.leaf(), key)?;
    let mut candidates = items(taken).fold(agreeing, |left, position| left & !(1 << position.as_count()));
    if key.is_ground() {
        // They are all equal.
        candidates &= candidates.wrapping_neg();
    }
    Some(if candidates == 0 {
        Value::FAIL
    } else {
        pick_among(machine, leaf, taken, body, Value::small(candidates.into()))
    })
}

/// A bit for each of the sorted elements that agrees with the key.
#[inline(always)]
fn agreeing(machine: &Machine, elements: &[Value], key: Value) -> Option<u32> {
    let mut agreeing: u32 = 0;
    if key.is_immediate() {
        let mut position: usize = 0;
        while position < elements.len() && elements[position] != key {
            position += 1;
        }
        while elements.get(position) == Some(&key) {
            agreeing |= 1 << position;
            position += 1;
        }
        return Some(agreeing);
    }
    let key = Some(key.resolved()).filter(|key| key.is_node())?;
    let constructor = Some(key.node_constructor()).filter(|constructor| constructor.theory == Theory::Free)?;
    let number = Some(key.field(0).followed()).filter(|first| first.is_small());
    let mut position = first_not_below(machine, elements, constructor, number);
    while let Some(&element) = elements.get(position)
        && element.is_node()
        && element.ground_constructor() == constructor
        && number.is_none_or(|number| element.field(0) == number)
    {
        agreeing |= 1 << position;
        position += 1;
    }
    for index in usize::from(number.is_some())..constructor.arity() {
        let wanted = key.field(index);
        if wanted == Value::ANY {
            continue;
        }
        let wanted = Some(wanted.followed()).filter(|wanted| wanted.is_immediate())?;
        let mut left = agreeing;
        while left != 0 {
            let position = left.trailing_zeros() as usize;
            agreeing ^= u32::from(elements[position].field(index) != wanted) << position;
            left &= left - 1;
        }
    }
    Some(agreeing)
}

/// Where the nodes of a constructor start, or those of them that have a `number` as their first field.
#[inline(always)]
fn first_not_below(machine: &Machine, elements: &[Value], constructor: &Constructor, number: Option<Value>) -> usize {
    let (mut low, mut high) = (0, elements.len());
    while low < high {
        let middle = (low + high) / 2;
        let element = elements[middle];
        let is_below = match number {
            Some(number) if element.is_node() && element.ground_constructor() == constructor => {
                compare(machine, element.field(0), number).is_lt()
            }
            _ if element.is_node() => element.ground_constructor().index < constructor.index,
            _ => element.constructor().is_some_and(|own| own.index < constructor.index),
        };
        if is_below { low = middle + 1 } else { high = middle }
    }
    low
}

/// Equal elements are tried once.
fn pick_among(machine: &mut Machine, leaf: Value, taken: Value, body: Value, candidates: Value) -> Value {
    let (elements, mut candidates) = (leaf.leaf(), candidates.as_small() as u32);
    loop {
        step!(machine, NEXT[leaf, taken, body, Value::small(candidates.into())]);
        let position = candidates.trailing_zeros() as usize;
        let element = elements[position];
        candidates &= candidates - 1;
        while candidates != 0 && is_repeat(machine, element, elements[candidates.trailing_zeros() as usize]) {
            candidates &= candidates - 1;
        }
        if candidates == 0 {
            return take_at(machine, leaf, taken, body, position, element);
        }
        let rest = Value::small(candidates.into());
        alternative!(machine, take_at(machine, leaf, taken, body, position, element), NEXT[leaf, taken, body, rest]);
    }
}

/// Whether two candidates are equal. If they are nodes, they have the same constructor.
#[inline(always)]
fn is_repeat(machine: &Machine, a: Value, b: Value) -> bool {
    if !a.is_node() {
        return a == b;
    }
    for index in 0..a.ground_constructor().arity() {
        if !equal(machine, a.field(index), b.field(index)) {
            return false;
        }
    }
    true
}
