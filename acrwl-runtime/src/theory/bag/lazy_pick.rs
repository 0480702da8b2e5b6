//! Matching `{x | rest}` against the lazy form: take the head, or go on into the tail and put the head back later.
//! Nothing is evaluated but the spine up to the element taken.

use super::cells::{is_set, put_back_later, split_first};
use super::removal::Removal;
use crate::exchange::is_cell;
use crate::ground::{equal, sorted};
use crate::machine::{Block, FORCE, Machine, Value, alternative, attempt, block, step};
use crate::table::Constructor;
use crate::theory::keys::disagrees;
use crate::theory::outermost::may_view;
use crate::theory::{self, try_ground, unify};

static WALK: Block = block!(walk(rest, passed, cons, key, taker));
static TAKE: Block = block!(take(returned, passed, taker));
static TAKE_BOUND: Block = block!(take_bound(cell, passed, taker));
/// What stays the same along the walk: the body, the constructor, and for a set that may keep the element, the set.
static TAKER: Block = Block::record(3);
static DROP_OR_KEEP: Block = block!(drop_or_keep(element, others, cons, whole));
static DROP: Block = block!(drop_copies(element, set, cons));
static DROP_HEAD: Block = block!(drop_head(element, head, tail, cons));
static DROP_FROM_UNKNOWN: Block = block!(drop_from_unknown(element, unknown, cons));

pub(super) fn pick(
    machine: &mut Machine,
    whole: Value,
    cons: Value,
    key: Value,
    body: Value,
    is_certain: bool,
) -> Value {
    let kept = if is_set(cons.as_static()) && !is_certain { whole } else { Value::ANY };
    let taker = machine.closure(&TAKER, [body, cons, kept]).value();
    walk(machine, whole, Value::nil(), cons, key, taker)
}

fn walk(machine: &mut Machine, mut rest: Value, mut passed: Value, cons: Value, key: Value, taker: Value) -> Value {
    let constructor: &'static Constructor = cons.as_static();
    loop {
        step!(machine, WALK[rest, passed, cons, key, taker]);
        let cell = attempt!(machine, machine.evaluate(rest), WALK[rest, passed, cons, key, taker]);
        if cell.is_reference() {
            let general = machine.most_general(cell, constructor);
            let parts = machine.pair(general.field(0), general.field(1));
            attempt!(machine, machine.bind(cell, general), TAKE_BOUND[parts, passed, taker]);
            return take_bound(machine, parts, passed, taker);
        }
        if cell.is_ground() {
            let body = machine.closure(&TAKE, [passed, taker]);
            return theory::pick(
                machine,
                cell,
                constructor,
                key,
                body,
                Removal { is_certain: true, is_chained: false },
            );
        }
        if !is_cell(cell, constructor) {
            return Value::FAIL;
        }
        let (head, tail) = (cell.field(0), cell.field(1));
        let is_repeat = passed.is_node() && is_same(machine, head, passed.field(0));
        let before = passed;
        (rest, passed) = (tail, machine.cons(head, passed));
        if is_repeat || disagrees(machine, key, head) {
            continue;
        }
        machine.rest = tail;
        if !may_view(tail, constructor) {
            return take(machine, head, before, taker);
        }
        alternative!(machine, take(machine, head, before, taker), WALK[rest, passed, cons, key, taker]);
    }
}

fn is_same(machine: &Machine, a: Value, b: Value) -> bool {
    let (a, b) = (a.resolved(), b.resolved());
    a == b || a.is_ground() && b.is_ground() && equal(machine, a, b)
}

fn take_bound(machine: &mut Machine, parts: Value, passed: Value, taker: Value) -> Value {
    machine.rest = parts.field(1);
    take(machine, parts.field(0), passed, taker)
}

/// Runs the body on `element`, which came after the `passed` ones and before those in [`Machine::rest`].
fn take(machine: &mut Machine, element: Value, passed: Value, taker: Value) -> Value {
    let [body, cons, kept]: [Value; 3] = taker.closure().slots();
    let mut rest = put_back_later(machine, passed, machine.rest, cons);
    if kept != Value::ANY {
        rest = machine.thunk(&DROP_OR_KEEP, [element, rest, cons, kept]);
    } else if is_set(cons.as_static()) {
        rest = machine.thunk(&DROP, [element, rest, cons]);
    }
    machine.rest = rest;
    machine.enter(body.closure(), element)
}

fn drop_or_keep(machine: &mut Machine, element: Value, others: Value, cons: Value, whole: Value) -> Value {
    alternative!(machine, drop_copies(machine, element, others, cons), FORCE[whole]);
    machine.force(whole)
}

/// `set` without its copies of `element`. Where it cannot tell without evaluating, it tries both ways.
fn drop_copies(machine: &mut Machine, element: Value, mut set: Value, cons: Value) -> Value {
    let constructor: &'static Constructor = cons.as_static();
    loop {
        step!(machine, DROP[element, set, cons]);
        set = attempt!(machine, machine.evaluate(set), DROP[element, set, cons]);
        if set.is_reference() {
            alternative!(machine, set, DROP_FROM_UNKNOWN[element, set, cons]);
        }
        let element = try_ground(machine, element);
        let (head, tail) = if is_cell(set, constructor) {
            let tail = set.field(1);
            (try_ground(machine, set.field(0)), tail)
        } else if !sorted::is_filled(set, constructor) {
            return set;
        } else if element.is_ground() {
            return sorted::remove(machine, set, constructor, element).unwrap_or(set);
        } else {
            split_first(machine, set)
        };
        let is_decided = element.is_ground() && head.is_ground();
        if is_decided && equal(machine, element, head) || element == head && element.is_unknown() {
            set = tail;
            continue;
        }
        let rest = machine.thunk(&DROP, [element, tail, cons]);
        let kept = machine.construct_algebraic(constructor, [head, rest]);
        if !is_decided {
            alternative!(machine, kept, DROP_HEAD[element, head, tail, cons]);
        }
        return kept;
    }
}

fn drop_head(machine: &mut Machine, element: Value, head: Value, tail: Value, cons: Value) -> Value {
    attempt!(machine, unify(machine, element, head), DROP[element, tail, cons]);
    drop_copies(machine, element, tail, cons)
}

fn drop_from_unknown(machine: &mut Machine, element: Value, unknown: Value, cons: Value) -> Value {
    let rest = machine.unknown_like(unknown.followed());
    let filled = machine.construct_algebraic(cons.as_static(), [element, rest]);
    attempt!(machine, unify(machine, unknown, filled), FORCE[rest]);
    machine.force(rest)
}
