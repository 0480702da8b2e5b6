//! Two ground sets or multisets against each other. An element of a set counts as one copy.

use super::operands::{STEPS_PER_PATH, afford, count_round, on_ground};
use crate::Error;
use crate::ground::sorted::{self, Elements};
use crate::ground::{equal, rope};
use crate::machine::{LEAF_CAPACITY, Machine, Value};

on_ground! {
    /// What is left of `a` without the elements of `b`.
    difference(a, b) as "difference" by without;
    /// What both have.
    intersection(a, b) as "intersection" by common;
    /// Whether `b` has all that `a` has.
    subset(a, b) as "subset" by is_within;
}

/// Each element of the rope `own`, and whether the rope `other` has a copy of it that no earlier one has taken.
fn matched(machine: &Machine, own: Value, other: Value) -> impl Iterator<Item = (Value, bool)> {
    // The element before, and where its next copy would be in `other`.
    let mut last: Option<(Value, Option<usize>)> = None;
    rope::elements(own).map(move |element| {
        let position = match last {
            Some((before, next)) if equal(machine, before, element) => {
                next.filter(|&next| next < other.rope_len() && equal(machine, rope::get(other, next), element))
            }
            _ => sorted::search(machine, other, element).ok(),
        };
        last = Some((element, position.map(|position| position + 1)));
        (element, position.is_some())
    })
}

/// The part of `own` that is matched in `other`, or the part that is not.
fn part(machine: &mut Machine, own: Value, other: Value, is_matched: bool) -> Result<Value, Error> {
    let mut kept = Elements::new();
    for (round, (element, outcome)) in matched(machine, own, other).enumerate() {
        count_round(machine, round, kept.len())?;
        kept.extend((outcome == is_matched).then_some(element));
    }
    if kept.is_empty() {
        return Ok(own.rope_base());
    }
    // In the array, and in the leaves and branches of a rope.
    afford(machine, size_of_val(&kept[..]) * 5 / 2)?;
    Ok(rope::from_slice(&mut machine.heap, own.rope_constructor(), own.rope_base(), &kept))
}

fn without(machine: &mut Machine, a: Value, b: Value) -> Result<Value, Error> {
    if !a.is_rope() || !b.is_rope() {
        return Ok(a);
    }
    if b.rope_len() > a.rope_len() / LEAF_CAPACITY {
        return part(machine, a, b, false);
    }
    rope::elements(b).enumerate().try_fold(a, |rest, (round, element)| {
        count_round(machine, round, 0)?;
        machine.charge(STEPS_PER_PATH);
        Ok(sorted::remove(machine, rest, a.rope_constructor(), element).unwrap_or(rest))
    })
}

fn common(machine: &mut Machine, a: Value, b: Value) -> Result<Value, Error> {
    match (a.is_rope(), b.is_rope()) {
        (false, _) => Ok(a),
        (_, false) => Ok(b),
        _ if a.rope_len() <= b.rope_len() => part(machine, a, b, true),
        _ => part(machine, b, a, true),
    }
}

fn is_within(machine: &mut Machine, a: Value, b: Value) -> Result<Value, Error> {
    if !a.is_rope() || !b.is_rope() || a.rope_len() > b.rope_len() {
        return Ok(Value::bool(!a.is_rope()));
    }
    for (round, (_, is_matched)) in matched(machine, a, b).enumerate() {
        count_round(machine, round, 0)?;
        if !is_matched {
            return Ok(Value::bool(false));
        }
    }
    Ok(Value::bool(true))
}
