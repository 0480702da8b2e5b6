//! Picks that leave out the other elements, for a recursion that is proved to get nothing new from them.
//!
//! The rest of a lazy set may still hold the element. The proof allows for that, or has asked for a ground set.

use super::cells::{put_back_later, split_first};
use super::readiness::becomes_ground;
use super::walked::{self, walked};
use crate::exchange::is_cell;
use crate::ground::sorted;
use crate::machine::{Block, Closure, Machine, Value, alternative, attempt, block, step};
use crate::table::Constructor;
use crate::theory::look_ahead::{Means, stake};
use crate::theory::normalize;

static WALK: Block = block!(walk(rest, passed, cons, inputs, body));
static WALK_ON: Block = block!(walk_on(latch, rest, passed, cons, inputs, body));
static OPENED: Block = block!(opened(returned, latch));
static GO_ON: Block = block!(go_on(front, value, latch));

/// In place of a latch, where no alternative is ruled out.
const NO_LATCH: Value = Value::ANY;

/// The first element of an evaluated collection and the rest, if it has any. `is_only_walked` says that nothing but the
/// recursion itself looks at the rest.
#[inline(always)]
pub fn take_first(
    machine: &mut Machine,
    collection: Value,
    cons: &'static Constructor,
    is_only_walked: bool,
) -> Option<(Value, Value)> {
    let mut collection = collection.resolved();
    if !is_cell(collection, cons) {
        if !sorted::is_filled(collection, cons) {
            return None;
        }
        if !is_only_walked {
            return Some(split_first(machine, collection));
        }
        collection = walked(machine, collection, cons);
    }
    Some((collection.field(0), walked::tail(machine, collection)))
}

/// A pick for a step whose value may be needed only in part, so that an element on which it is stuck must not hide the
/// others. `body` does the step's *opening*, the work on the element alone. It gives a pair: a collection that must
/// turn out to be finite, or any ground value, and the value of the step, unevaluated.
///
/// The first element to get through that is the last one tried, provided that nothing else can tell. That is so if
/// speculation gets through, or if the element and the `inputs` of the opening are ground. Those are [`Value::ANY`] if
/// only the first way will do.
pub fn pick_first_to_open(
    machine: &mut Machine,
    collection: Value,
    cons: &'static Constructor,
    inputs: Value,
    body: Closure,
    is_only_walked: bool,
) -> Value {
    let collection = if is_only_walked { walked(machine, collection.resolved(), cons) } else { collection };
    walk(machine, collection, Value::nil(), Value::constant(cons), inputs, body.value())
}

fn walk(machine: &mut Machine, mut rest: Value, mut passed: Value, cons: Value, inputs: Value, body: Value) -> Value {
    loop {
        step!(machine, WALK[rest, passed, cons, inputs, body]);
        let cell = attempt!(machine, machine.evaluate(rest), WALK[rest, passed, cons, inputs, body]);
        if cell.is_reference() {
            let general = machine.most_general(cell, cons.as_static());
            attempt!(machine, machine.bind(cell, general), WALK[rest, passed, cons, inputs, body]);
            let others = put_back_later(machine, passed, general.field(1), cons);
            return take(machine, body, general.field(0), others, NO_LATCH);
        }
        let Some((element, tail)) = take_first(machine, cell, cons.as_static(), false) else { return Value::FAIL };
        let others = put_back_later(machine, passed, tail, cons);
        if tail.followed().is_immediate() {
            return take(machine, body, element, others, NO_LATCH);
        }
        let finite_opening = |machine: &mut Machine| {
            let pair = open(machine, body, element, others);
            let front = if pair.is_signal() { pair } else { normalize(machine, pair.field(0)) };
            if front.is_signal() { front } else { pair }
        };
        let speculated = |machine: &mut Machine, means: Means| {
            Some(machine.speculate_for(means.fuel, finite_opening)).filter(|pair| *pair != Value::NONE)
        };
        if let Some(pair) = stake(machine, speculated) {
            return machine.force(pair.field(1));
        }
        let is_private = inputs != Value::ANY && becomes_ground(machine, element) && becomes_ground(machine, inputs);
        let latch = if is_private { machine.latch() } else { NO_LATCH };
        (rest, passed) = (tail, machine.cons(element, passed));
        alternative!(machine, take(machine, body, element, others, latch), WALK_ON[latch, rest, passed, cons, inputs, body]);
        if is_set(latch) {
            return Value::FAIL;
        }
    }
}

fn is_set(latch: Value) -> bool {
    latch != NO_LATCH && latch.is_latch_set()
}

fn walk_on(
    machine: &mut Machine,
    latch: Value,
    rest: Value,
    passed: Value,
    cons: Value,
    inputs: Value,
    body: Value,
) -> Value {
    if is_set(latch) { Value::FAIL } else { walk(machine, rest, passed, cons, inputs, body) }
}

fn open(machine: &mut Machine, body: Value, element: Value, others: Value) -> Value {
    machine.rest = others;
    machine.enter(body.closure(), element)
}

fn take(machine: &mut Machine, body: Value, element: Value, others: Value, latch: Value) -> Value {
    let pair = attempt!(machine, open(machine, body, element, others), OPENED[latch]);
    opened(machine, pair, latch)
}

fn opened(machine: &mut Machine, pair: Value, latch: Value) -> Value {
    go_on(machine, pair.field(0), pair.field(1), latch)
}

/// The value would begin by evaluating `front` too.
fn go_on(machine: &mut Machine, front: Value, value: Value, latch: Value) -> Value {
    if latch != NO_LATCH {
        let front = attempt!(machine, machine.evaluate(front), GO_ON[front, value, latch]);
        if becomes_ground(machine, front) {
            latch.set_latch();
        }
    }
    machine.force(value)
}
