//! Sets and multisets, built in or declared.
//!
//! One has two forms. The lazy form is a chain of cells, whose elements and tail need not be evaluated. The ground form
//! is a sorted rope. A collection moves to its ground form whenever that is cheap.

mod lazy_pick;
mod multiset;
mod pick;
mod set;
mod set_cover;

use foldhash::HashMap;

pub use pick::{Removal, pick};
pub(super) use set::{absorb, is_set_ending_in};

use super::normal::{normalize_fully, try_ground};
use super::or_raise;
use crate::Error;
use crate::exchange::{Flattener, is_cell, spine};
use crate::ground::equal;
use crate::machine::{Block, Machine, Value, attempt, block, items, step};
use crate::table::{Constructor, Theory};
use crate::term::Term;

static RACE: Block = block!(race(a, b, rest_of_a, rest_of_b, cons));
static SHORTER_EVALUATED: Block = block!(shorter_evaluated(returned, longer, cons));
static BOTH_EVALUATED: Block = block!(both_evaluated(returned, shorter, cons));

#[inline(always)]
fn is_set(cons: &Constructor) -> bool {
    matches!(cons.theory, Theory::Set { .. })
}

/// The items of a list in front of `tail`, last item first.
fn prepend(machine: &mut Machine, cons: &'static Constructor, list: Value, tail: Value) -> Value {
    items(list).fold(tail, |rest, element| machine.construct_algebraic(cons, [element, rest]))
}

/// The items of a list in front of another list, last item first.
fn rejoin(machine: &mut Machine, reversed: Value, rest: Value) -> Value {
    items(reversed).fold(rest, |list, element| machine.cons(element, list))
}

/// Unifies two collections that both have elements.
pub(super) fn unify(machine: &mut Machine, a: Value, b: Value, cons: &'static Constructor) -> Value {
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
    let (mut left, left_end) = spine(shorter, cons);
    let (mut right, right_end) = spine(longer, cons);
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

/// For each evaluated value, a term that is the same for those that are equal whatever their unknowns stand for.
fn identities(machine: &mut Machine, flattener: &mut Flattener, values: &[Value]) -> Result<Vec<Term>, Error> {
    machine.charge(values.len());
    let identity = |(index, &value): (usize, &Value)| {
        if index % 4096 == 4095 {
            machine.poll(0)?;
        }
        flattener.flatten(machine, value)
    };
    values.iter().enumerate().map(identity).collect()
}

/// Drops identical evaluated values from both sides, one for one.
pub(crate) fn cancel(machine: &mut Machine, left: &mut Vec<Value>, right: &mut Vec<Value>) -> Result<(), Error> {
    let mut flattener = Flattener::default();
    let mut positions: HashMap<Term, Vec<usize>> = HashMap::default();
    for (position, identity) in identities(machine, &mut flattener, right)?.into_iter().enumerate() {
        positions.entry(identity).or_default().push(position);
    }
    for (position, identity) in identities(machine, &mut flattener, left)?.iter().enumerate() {
        if let Some(twin) = positions.get_mut(identity).and_then(Vec::pop) {
            (left[position], right[twin]) = (Value::NONE, Value::NONE);
        }
    }
    left.retain(|&value| value != Value::NONE);
    right.retain(|&value| value != Value::NONE);
    Ok(())
}

/// Ends an open unification: each end takes the elements listed for it, and they share whatever else they hold.
fn unify_ends(machine: &mut Machine, cons: &'static Constructor, left: (Value, Value), right: (Value, Value)) -> Value {
    let ((left_end, for_left), (right_end, for_right)) = (left, right);
    if !for_left.is_node() || !for_right.is_node() {
        let (a, b) = (prepend(machine, cons, for_right, left_end), prepend(machine, cons, for_left, right_end));
        return super::unify(machine, a, b);
    }
    // The end may have been bound by now. If that has closed it, it gives `shared` a value at once.
    let open_end = spine(left_end, cons).1;
    let shared = if open_end.is_reference() { machine.unknown_like(open_end) } else { machine.unknown() };
    let (a, b) = (prepend(machine, cons, for_left, shared), prepend(machine, cons, for_right, shared));
    let (ends, filled) = (machine.pair(left_end, right_end), machine.pair(a, b));
    super::unify(machine, ends, filled)
}
