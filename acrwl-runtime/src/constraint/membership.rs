//! `x in c` and `x !in c`, for lists, sets and multisets.

use super::disequality::{differ, equals};
use super::pending::Pending;
use super::store::{constraints_on, post, post_light, watcher};
use crate::ground::{equal, sorted};
use crate::machine::{Block, Closure, Machine, RETURN, Value, alternative, attempt, block, items, step};
use crate::table::{Constructor, builtin};
use crate::theory::{Removal, normalize_fully, pick, split_first, try_ground, try_sorted, unify};

static MEMBER: Block = block!(find(element, collection, cons));
static PICKED: Block = block!(picked(returned, element));
static NOT_MEMBER: Block = block!(avoid(element, collection));
static WAIT: Block = block!(wait(returned, collection, is_in));
static CONTAINS: Block = block!(test(element, collection, cons));
static COMPARED: Block = block!(compared(returned, element, rest, cons));
static ABSENT: Block = block!(absent(element, collection));
static RECHECK_IN: Block = watcher!(list_member);
static RECHECK_NOT_IN: Block = watcher!(not_member);
static OUTSIDE: Block = Block::new(3, recheck_outside);

/// The first element of an evaluated collection and the rest, if it has any.
fn first_and_rest(machine: &mut Machine, collection: Value) -> Option<(Value, Value)> {
    if collection.is_rope() {
        return Some(split_first(machine, collection));
    }
    collection.is_node().then(|| (collection.field(0), collection.field(1)))
}

/// Whether a ground collection has a ground element.
fn has(machine: &mut Machine, collection: Value, element: Value) -> bool {
    if collection.is_rope() {
        return sorted::search(machine, collection, element).is_ok();
    }
    let mut passed: usize = 0;
    let is_found = items(collection).inspect(|_| passed += 1).any(|other| equal(machine, other, element));
    machine.charge(passed / 2);
    is_found
}

/// Evaluates the collection to its first element, and then the element, so that no later choice has to do it again.
macro_rules! operands {
    ($machine:ident, $element:ident, $collection:ident, $resume:ident $slots:tt) => {
        step!($machine, $resume $slots);
        $collection = attempt!($machine, $machine.evaluate($collection), $resume $slots);
        if $collection.is_node() || $collection.is_rope() {
            $element = attempt!($machine, $machine.evaluate($element), $resume $slots);
            $collection = $collection.resolved();
        }
    };
}

/// The operands in ground form, where that is cheap.
fn grounded(machine: &mut Machine, element: Value, collection: Value) -> (Value, Value) {
    let collection = collection.resolved();
    if collection.is_ground() && !collection.is_node() && !collection.is_rope() {
        return (element, collection);
    }
    // A lazy list is searched as it comes; a set repays the sorting.
    let is_list = collection.constructor() == Some(&builtin::CONS);
    (try_ground(machine, element), if is_list { collection } else { try_sorted(machine, collection) })
}

/// The condition `element in collection`.
pub fn member(machine: &mut Machine, element: Value, collection: Value, cons: &'static Constructor) -> Value {
    let (element, collection) = grounded(machine, element, collection);
    find(machine, element, collection, Value::constant(cons))
}

fn list_member(machine: &mut Machine, element: Value, list: Value) -> Value {
    member(machine, element, list, &builtin::CONS)
}

fn find(machine: &mut Machine, mut element: Value, mut collection: Value, cons: Value) -> Value {
    loop {
        operands!(machine, element, collection, MEMBER[element, collection, cons]);
        if collection.is_reference() {
            if cons == Value::constant(&builtin::CONS) {
                return wait_for(machine, element, collection, true);
            }
            let rest = machine.unknown_like(collection);
            let filled = machine.construct_algebraic(cons.as_static(), [element, rest]);
            return unify(machine, collection, filled);
        }
        if element.is_ground() && collection.is_ground() {
            return Value::holds_if(has(machine, collection, element));
        }
        if collection.is_rope() {
            let body = machine.closure(&PICKED, [element]);
            let removal = Removal { is_certain: true, is_chained: false };
            return pick(machine, collection, collection.rope_constructor(), element, body, removal);
        }
        let Some((head, rest)) = first_and_rest(machine, collection) else {
            return Value::FAIL;
        };
        collection = rest;
        let head = if element.is_ground() { try_ground(machine, head) } else { head.resolved() };
        if element.is_ground() && head.is_ground() {
            if equal(machine, element, head) {
                return Value::holds();
            }
        } else if head == element || rest.is_immediate() {
            return unify(machine, element, head);
        } else {
            alternative!(machine, unify(machine, element, head), MEMBER[element, collection, cons]);
        }
    }
}

fn picked(machine: &mut Machine, candidate: Value, element: Value) -> Value {
    unify(machine, element, candidate)
}

/// The condition `element !in collection`.
pub fn not_member(machine: &mut Machine, element: Value, collection: Value) -> Value {
    let (element, collection) = grounded(machine, element, collection);
    avoid(machine, element, collection)
}

fn avoid(machine: &mut Machine, mut element: Value, mut collection: Value) -> Value {
    loop {
        operands!(machine, element, collection, NOT_MEMBER[element, collection]);
        if collection.is_reference() {
            return wait_for(machine, element, collection, false);
        }
        if element.is_ground() && collection.is_ground() {
            return Value::holds_if(!has(machine, collection, element));
        }
        if collection.is_ground() && (collection.is_rope() || collection.is_node()) && element.followed().is_unknown() {
            let watcher = machine.closure(&OUTSIDE, [element, collection, Value::nil()]);
            post_light(machine, element.followed(), watcher);
            return Value::holds();
        }
        let Some((head, rest)) = first_and_rest(machine, collection) else {
            return Value::holds();
        };
        collection = rest;
        attempt!(machine, differ(machine, element, head.followed()), NOT_MEMBER[element, collection]);
    }
}

fn recheck_outside(machine: &mut Machine, watcher: Closure, term: Value) -> Value {
    if !term.followed().is_reference() {
        return not_member(machine, term, watcher.get(1));
    }
    machine.watch(term.followed(), watcher);
    Value::holds()
}

/// Posts `element !in collection`, for an evaluated element and an unknown that nothing must be in yet.
pub(crate) fn exclude(machine: &mut Machine, element: Value, collection: Value) {
    post(machine, Pending::NotIn(element, collection), &RECHECK_NOT_IN);
}

fn wait_for(machine: &mut Machine, element: Value, collection: Value, is_in: bool) -> Value {
    let element = attempt!(machine, normalize_fully(machine, element), WAIT[collection, Value::bool(is_in)]);
    wait(machine, element, collection, Value::bool(is_in))
}

/// Posts the constraint. What must be in a list differs from what must not, even while the list is unknown.
fn wait(machine: &mut Machine, element: Value, collection: Value, is_in: Value) -> Value {
    let (collection, is_in) = (collection.followed(), is_in == Value::bool(true));
    if !collection.is_reference() {
        return if is_in {
            list_member(machine, element, collection)
        } else {
            not_member(machine, element, collection)
        };
    }
    let opposite =
        |constraint: Pending| if is_in { constraint.lacked_by(collection) } else { constraint.held_by(collection) };
    let others =
        constraints_on(collection).filter_map(opposite).fold(Value::nil(), |list, other| machine.cons(other, list));
    if is_in {
        post(machine, Pending::In(element, collection), &RECHECK_IN);
    } else {
        exclude(machine, element, collection);
    }
    not_member(machine, element, others)
}

/// `element in collection` as a `Bool`.
pub fn contains(machine: &mut Machine, element: Value, collection: Value, cons: &'static Constructor) -> Value {
    let (element, collection) = grounded(machine, element, collection);
    test(machine, element, collection, Value::constant(cons))
}

fn test(machine: &mut Machine, mut element: Value, mut collection: Value, cons: Value) -> Value {
    loop {
        operands!(machine, element, collection, CONTAINS[element, collection, cons]);
        if collection.is_reference() {
            alternative!(machine, find(machine, element, collection, cons), ABSENT[element, collection]);
            return absent(machine, element, collection);
        }
        if element.is_ground() && collection.is_ground() {
            return Value::bool(has(machine, collection, element));
        }
        let Some((head, rest)) = first_and_rest(machine, collection) else {
            return Value::bool(false);
        };
        collection = rest;
        let is_equal = attempt!(machine, equals(machine, element, head.followed()), COMPARED[element, rest, cons]);
        if is_equal == Value::bool(true) {
            return is_equal;
        }
    }
}

fn compared(machine: &mut Machine, is_equal: Value, element: Value, rest: Value, cons: Value) -> Value {
    if is_equal == Value::bool(true) { is_equal } else { test(machine, element, rest, cons) }
}

fn absent(machine: &mut Machine, element: Value, collection: Value) -> Value {
    attempt!(machine, not_member(machine, element, collection), RETURN[Value::bool(false)]);
    Value::bool(false)
}
