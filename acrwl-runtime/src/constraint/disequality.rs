//! `a != b`, and `a == b` as a `Bool`.

use super::contrast::{clash, contrast, contrast_next, unify_pairs};
use super::pending::Pending;
use super::store::{post, watcher};
use crate::Error;
use crate::ground::equal;
use crate::machine::{Block, Machine, RETURN, Value, alternative, attempt, block};

static DEMAND_DIFFERENCE: Block = block!(demand_difference(returned));
static DECIDE: Block = block!(decide(returned));
static UNEQUAL: Block = block!(unequal(pairs));
static RECHECK: Block = watcher!(|machine, pairs, _| differ_somewhere(machine, pairs));

/// The condition `a != b`.
#[inline(always)]
pub fn differ(machine: &mut Machine, a: Value, b: Value) -> Value {
    if a.is_immediate() && b.is_immediate() { Value::holds_if(a != b) } else { differ_any(machine, a, b) }
}

#[inline(never)]
fn differ_any(machine: &mut Machine, a: Value, b: Value) -> Value {
    if a.is_ground() && b.is_ground() {
        return Value::holds_if(!equal(machine, a, b));
    }
    let pairs = attempt!(machine, contrast(machine, a, b, Value::nil(), Value::nil()), DEMAND_DIFFERENCE[]);
    demand_difference(machine, pairs)
}

/// Demands that some pair in a list differs.
fn differ_somewhere(machine: &mut Machine, pairs: Value) -> Value {
    if !pairs.field(1).is_node() {
        return differ(machine, pairs.field(0).field(0).followed(), pairs.field(0).field(1).followed());
    }
    let pairs = attempt!(machine, contrast_next(machine, pairs, Value::nil()), DEMAND_DIFFERENCE[]);
    demand_difference(machine, pairs)
}

fn demand_difference(machine: &mut Machine, pairs: Value) -> Value {
    if !pairs.is_node() {
        return Value::holds_if(pairs == clash());
    }
    if post(machine, Pending::NotEqual(pairs), &RECHECK) {
        return Value::holds();
    }
    let name = pairs.field(0).field(0).resolved().constructor().map_or("", |head| head.datatype.name);
    machine.raise(Error::Unsupported(format!(
        "cannot tell whether two values of `{name}` differ: its equations give them endlessly many equal forms"
    )))
}

/// `a == b` as a `Bool`.
#[inline(always)]
pub fn equals(machine: &mut Machine, a: Value, b: Value) -> Value {
    if a.is_immediate() && b.is_immediate() { Value::bool(a == b) } else { equals_any(machine, a, b) }
}

#[inline(never)]
fn equals_any(machine: &mut Machine, a: Value, b: Value) -> Value {
    if a.is_ground() && b.is_ground() {
        return Value::bool(equal(machine, a, b));
    }
    let pairs = attempt!(machine, contrast(machine, a, b, Value::nil(), Value::nil()), DECIDE[]);
    decide(machine, pairs)
}

fn decide(machine: &mut Machine, pairs: Value) -> Value {
    if !pairs.is_node() {
        return Value::bool(pairs != clash());
    }
    alternative!(machine, unify_pairs(machine, pairs), UNEQUAL[pairs]);
    unequal(machine, pairs)
}

fn unequal(machine: &mut Machine, pairs: Value) -> Value {
    attempt!(machine, demand_difference(machine, pairs), RETURN[Value::bool(false)]);
    Value::bool(false)
}
