//! Unifying two bags: evaluates as much as it takes to tell which of `set`, `set_cover` and `multiset` goes on.

use super::cells::is_set;
use super::{multiset, set, set_cover};
use crate::exchange::{is_cell, spine};
use crate::ground::equal;
use crate::machine::{Block, Machine, Value, attempt, block, step};
use crate::table::Constructor;
use crate::theory::cancel::cancel;
use crate::theory::raise::or_raise;
use crate::theory::{normalize_fully, try_ground};

static RACE: Block = block!(race(a, b, rest_of_a, rest_of_b, cons));
static SHORTER_EVALUATED: Block = block!(shorter_evaluated(returned, longer, cons));
static BOTH_EVALUATED: Block = block!(both_evaluated(returned, shorter, cons));

/// Unifies two collections that both have elements.
pub(in crate::theory) fn unify(machine: &mut Machine, a: Value, b: Value, cons: &'static Constructor) -> Value {
    let (a, b) = (try_ground(machine, a), try_ground(machine, b));
    match (a.is_ground(), b.is_ground()) {
        (true, true) => Value::holds_if(equal(machine, a, b)),
        (false, true) => match_ground(machine, a, b),
        (true, false) => match_ground(machine, b, a),
        (false, false) => race(machine, a, b, a, b, Value::constant(cons)),
    }
}

/// Walks both spines in step, since the one that ends may be all that keeps the other finite.
fn race(
    machine: &mut Machine,
    mut a: Value,
    mut b: Value,
    mut rest_of_a: Value,
    mut rest_of_b: Value,
    cons: Value,
) -> Value {
    loop {
        step!(machine, RACE[a, b, rest_of_a, rest_of_b, cons]);
        let cell = attempt!(machine, machine.evaluate(rest_of_a), RACE[a, b, rest_of_a, rest_of_b, cons]);
        if !is_cell(cell, cons.as_static()) {
            let shorter = attempt!(machine, normalize_fully(machine, a), SHORTER_EVALUATED[b, cons]);
            return shorter_evaluated(machine, shorter, b, cons);
        }
        (a, b, rest_of_a, rest_of_b) = (b, a, rest_of_b, cell.field(1));
    }
}

fn shorter_evaluated(machine: &mut Machine, shorter: Value, longer: Value, cons: Value) -> Value {
    if shorter.is_ground() {
        return match_ground(machine, longer, shorter);
    }
    let longer = attempt!(machine, normalize_fully(machine, longer), BOTH_EVALUATED[shorter, cons]);
    both_evaluated(machine, longer, shorter, cons)
}

fn both_evaluated(machine: &mut Machine, longer: Value, shorter: Value, cons: Value) -> Value {
    if longer.is_ground() {
        return match_ground(machine, shorter, longer);
    }
    let cons: &'static Constructor = cons.as_static();
    let (mut left, left_end) = or_raise!(machine, spine(machine, shorter, cons));
    let (mut right, right_end) = or_raise!(machine, spine(machine, longer, cons));
    if is_set(cons) {
        return set_cover::unify_sets(machine, cons, (left, left_end), (right, right_end));
    }
    or_raise!(machine, cancel(machine, &mut left, &mut right));
    multiset::unify_open(machine, cons, (&left, left_end), (&right, right_end))
}

/// Unifies any collection with a rope.
fn match_ground(machine: &mut Machine, collection: Value, rope: Value) -> Value {
    if is_set(rope.rope_constructor()) {
        set::match_ground(machine, collection, rope)
    } else {
        multiset::match_ground(machine, collection, rope)
    }
}
