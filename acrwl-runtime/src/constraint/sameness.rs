//! The test that tells apart a rule with the condition `a == b` from one with `a != b`.
//!
//! On known values of free constructors, the two conditions evaluate the same parts in the same order, and exactly one
//! holds. Anywhere else each has its own ways, so there the test tries one after the other.

use std::ops::Range;

use super::disequality::differ;
use crate::ground::equal;
use crate::machine::{Block, Machine, RETURN, Value, alternative, attempt, block, step};
use crate::table::Theory;
use crate::theory::{may_be_equal, try_ground, unify};

static COMPARE: Block = block!(compare(a, b));
static NEXT_FIELD: Block = block!(next_field(returned, a, b, index));
static COMPARED: Block = block!(compared(returned, a, b, first));
static DEMAND: Block = block!(demand(a, b, is_same));

/// What a comparison gives when it meets an unknown, or an open term with equations.
const UNDECIDED: Value = Value::small(0);

/// `true` as the condition `a == b` holds, and `false` as `a != b` does. Where both can, `first` comes first.
#[inline(always)]
pub fn same(machine: &mut Machine, a: Value, b: Value, first: bool) -> Value {
    if a.is_immediate() && b.is_immediate() { Value::bool(a == b) } else { same_any(machine, a, b, Value::bool(first)) }
}

#[inline(never)]
fn same_any(machine: &mut Machine, a: Value, b: Value, first: Value) -> Value {
    let outcome = attempt!(machine, compare(machine, a, b), COMPARED[a, b, first]);
    compared(machine, outcome, a, b, first)
}

fn compared(machine: &mut Machine, outcome: Value, a: Value, b: Value, first: Value) -> Value {
    if outcome != UNDECIDED {
        return outcome;
    }
    let second = Value::bool(first == Value::bool(false));
    alternative!(machine, demand(machine, a, b, first), DEMAND[a, b, second]);
    demand(machine, a, b, second)
}

fn demand(machine: &mut Machine, a: Value, b: Value, is_same: Value) -> Value {
    let holds = if is_same == Value::bool(true) { unify(machine, a, b) } else { differ(machine, a, b) };
    attempt!(machine, holds, RETURN[is_same]);
    is_same
}

/// Whether two values are equal, or [`UNDECIDED`]. It evaluates from left to right, as far as the first difference.
fn compare(machine: &mut Machine, mut a: Value, mut b: Value) -> Value {
    loop {
        step!(machine, COMPARE[a, b]);
        a = attempt!(machine, machine.evaluate(a), COMPARE[a, b]);
        b = attempt!(machine, machine.evaluate(b), COMPARE[a, b]);
        a = a.resolved();
        if a.is_ground() && b.is_ground() {
            return Value::bool(equal(machine, a, b));
        }
        let (Some(left), Some(right)) = (a.constructor(), b.constructor()) else { return UNDECIDED };
        if !may_be_equal(left, right) {
            return Value::bool(false);
        }
        if left.theory != Theory::Free {
            let (a, b) = (try_ground(machine, a), try_ground(machine, b));
            return if a.is_ground() && b.is_ground() { Value::bool(equal(machine, a, b)) } else { UNDECIDED };
        }
        let last = left.arity() - 1;
        let outcome = compare_fields(machine, a, b, 0..last);
        if outcome != Value::bool(true) {
            return outcome;
        }
        (a, b) = (a.field(last), b.field(last));
    }
}

/// Goes on with two nodes of one free constructor, given the `outcome` for the fields before `index`.
fn next_field(machine: &mut Machine, outcome: Value, a: Value, b: Value, index: Value) -> Value {
    let later = index.as_count()..a.node_constructor().arity();
    if outcome == Value::bool(true) { compare_fields(machine, a, b, later) } else { outcome }
}

/// If this suspends, its frame goes on to the last field.
#[inline(always)]
fn compare_fields(machine: &mut Machine, a: Value, b: Value, fields: Range<usize>) -> Value {
    for index in fields {
        let next = Value::count(index + 1);
        let outcome = attempt!(machine, compare(machine, a.field(index), b.field(index)), NEXT_FIELD[a, b, next]);
        if outcome != Value::bool(true) {
            return outcome;
        }
    }
    Value::bool(true)
}
