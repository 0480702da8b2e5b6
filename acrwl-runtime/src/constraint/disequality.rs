//! `a != b`, and `a == b` as a `Bool`.

use super::contrast::{clash, contrast, contrast_next, unify_pairs};
use super::pending::Pending;
use super::store::{post, post_light, watcher};
use crate::Error;
use crate::ground::equal;
use crate::machine::{Block, Closure, Machine, RETURN, Value, alternative, attempt, block};
use crate::table::{Constructor, Theory};

static DEMAND_DIFFERENCE: Block = block!(demand_difference(returned));
static DECIDE: Block = block!(decide(returned));
static UNEQUAL: Block = block!(unequal(pairs));
static RECHECK: Block = watcher!(|machine, pairs, _| differ_somewhere(machine, pairs));
static LIGHT: Block = Block::new(2, recheck_light);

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
    if is_posted_light(machine, a, b) {
        return Value::holds();
    }
    let pairs = attempt!(machine, contrast(machine, a, b, Value::nil(), Value::nil()), DEMAND_DIFFERENCE[]);
    demand_difference(machine, pairs)
}

/// Posts `a != b` if a light watcher can stand for it. That must turn into another constraint at most once, so it has two
/// unknowns only if their values have no parts.
#[inline]
fn is_posted_light(machine: &mut Machine, a: Value, b: Value) -> bool {
    let (a, b) = (a.resolved(), b.resolved());
    let (unknown, other) = if a.is_reference() { (a, b) } else { (b, a) };
    let is_light = unknown.is_unknown() && (other.is_ground() || other.is_unknown() && a != b && is_flat(unknown));
    if !is_light {
        return false;
    }
    let watcher = machine.closure(&LIGHT, [unknown, other]);
    post_light(machine, unknown, watcher);
    if other.is_reference() {
        machine.watch(other, watcher);
    }
    true
}

#[inline]
fn is_flat(unknown: Value) -> bool {
    let is_constant = |constructor: &&Constructor| constructor.arity() == 0 && constructor.theory == Theory::Free;
    let ty = unknown.own_type();
    ty.is_atomic() || ty.datatype().is_some_and(|datatype| datatype.constructors.iter().all(is_constant))
}

/// One side has been bound to `term`. The other, if it is still unknown, keeps this watcher.
fn recheck_light(machine: &mut Machine, watcher: Closure, term: Value) -> Value {
    let [a, b] = watcher.slots().map(Value::resolved);
    if !a.is_reference() && !b.is_reference() {
        return differ(machine, a, b);
    }
    if term.followed().is_reference() {
        machine.watch(term.followed(), watcher);
    }
    Value::holds_if(a != b)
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
    let (first, is_only) = (pairs.field(0), !pairs.field(1).is_node());
    if is_only && is_posted_light(machine, first.field(0), first.field(1))
        || post(machine, Pending::NotEqual(pairs), &RECHECK)
    {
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
