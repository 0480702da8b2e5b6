//! Picking from a multiset that fits one leaf, by a key whose known parts are single words.
//!
//! That is how the rules of a Petri net or a small puzzle pick. One scan finds all the candidates, and the choice point
//! keeps them as bits, so nothing is compared twice.

use super::pick::take_at;
use crate::ground::equal;
use crate::machine::{Block, LEAF_CAPACITY, Machine, Value, alternative, block, items, step};
use crate::table::Theory;

const _: () = assert!(LEAF_CAPACITY <= u32::BITS as usize);

static NEXT: Block = block!(pick_among(leaf, taken, body, candidates));

/// As `pick` does, unless the key is of another kind. The list `taken` has the positions that earlier picks have removed.
#[inline(always)]
pub(super) fn pick(machine: &mut Machine, leaf: Value, taken: Value, key: Value, body: Value) -> Option<Value> {
    let agreeing = agreeing(leaf.leaf(), key)?;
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

/// A bit for each element that agrees with the key.
#[inline(always)]
fn agreeing(elements: &[Value], key: Value) -> Option<u32> {
    if key.is_immediate() {
        return Some(run_of(elements, |element| element == key));
    }
    let key = Some(key.resolved()).filter(|key| key.is_node())?;
    let constructor = Some(key.node_constructor()).filter(|constructor| constructor.theory == Theory::Free)?;
    let mut agreeing = run_of(elements, |element| element.is_node() && element.ground_constructor() == constructor);
    for index in 0..constructor.arity() {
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

/// A bit for each element that passes the test. Since they are sorted, those stand together.
#[inline(always)]
fn run_of(elements: &[Value], test: impl Fn(Value) -> bool) -> u32 {
    let Some(start) = elements.iter().position(|&element| test(element)) else {
        return 0;
    };
    let more = elements[start + 1..].iter().take_while(|&&element| test(element)).count();
    u32::MAX >> (u32::BITS as usize - 1 - more) << start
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
    (0..a.ground_constructor().arity()).all(|index| equal(machine, a.field(index), b.field(index)))
}
