//! Whether a recursion that needs only one order of its elements may take that.

use super::walked::sorted_len;
use crate::exchange::is_cell;
use crate::ground::sorted;
use crate::machine::{Block, Machine, Value, attempt, block, step};
use crate::table::Constructor;
use crate::theory::look_ahead::{becomes_evaluated, try_hard_to_ground};
use crate::theory::{normalize, try_ground};

static START: Block = block!(start(collection, inputs, cons, readiness));
static GATHER: Block = block!(gather(rest, collection, cons, readiness));
static COUNT: Block = block!(count(rest, wanted, cons));

/// What the proof for a recursion asks of its collection.
#[derive(Clone, Copy)]
pub struct Readiness {
    /// It has at least so many elements.
    pub elements: usize,
    /// It is ground.
    pub is_ground: bool,
    /// What may be evaluated to make it ground.
    pub evaluated: Evaluated,
}

/// How much of its collection a recursion evaluates on every way to a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Evaluated {
    /// Some rule takes any collection.
    Nothing,
    /// As much as its patterns need, perhaps no more.
    FirstCell,
    /// All the cells.
    Spine,
    /// Also the elements to their outermost constructors, if there are several.
    Elements,
}

impl Readiness {
    fn value(self) -> Value {
        Value::count(self.elements << 3 | usize::from(self.is_ground) << 2 | self.evaluated as usize)
    }

    fn of(value: Value) -> Self {
        let bits = value.as_count();
        let evaluated = [Evaluated::Nothing, Evaluated::FirstCell, Evaluated::Spine, Evaluated::Elements][bits & 3];
        Self { elements: bits >> 3, is_ground: bits & 4 != 0, evaluated }
    }
}

/// Whether `inputs` is ground and `collection` is as `readiness` asks, as a `Bool`.
#[inline(always)]
pub fn is_ready(
    machine: &mut Machine,
    collection: Value,
    inputs: Value,
    cons: &'static Constructor,
    readiness: Readiness,
) -> Value {
    if let Some(len) = sorted_len(collection.resolved(), cons).filter(|_| inputs.is_ground()) {
        return Value::bool(len >= readiness.elements);
    }
    start(machine, collection, inputs, Value::constant(cons), readiness.value())
}

fn start(machine: &mut Machine, collection: Value, inputs: Value, cons: Value, readiness: Value) -> Value {
    let Readiness { elements, is_ground, evaluated } = Readiness::of(readiness);
    if evaluated == Evaluated::Nothing && !becomes_evaluated(machine, collection) {
        return Value::bool(false);
    }
    let collection = attempt!(machine, machine.evaluate(collection), START[collection, inputs, cons, readiness]);
    if !is_cell(collection, cons.as_static()) && !collection.is_rope() || !becomes_ground(machine, inputs) {
        return Value::bool(false);
    }
    if let Some(len) = sorted_len(collection.resolved(), cons.as_static()) {
        return Value::bool(len >= elements);
    }
    if !is_ground {
        // This gives the order that a pick would start with.
        let collection = try_ground(machine, collection);
        return count(machine, collection, Value::count(elements), cons);
    }
    match evaluated {
        Evaluated::Spine | Evaluated::Elements => gather(machine, collection, collection, cons, readiness),
        Evaluated::Nothing | Evaluated::FirstCell => {
            Value::bool(sorted::len(try_hard_to_ground(machine, collection), cons.as_static()) >= elements)
        }
    }
}

pub(super) fn becomes_ground(machine: &mut Machine, value: Value) -> bool {
    try_hard_to_ground(machine, value).is_ground()
}

/// Makes the elements from `rest` on ground, and then the whole.
fn gather(machine: &mut Machine, mut rest: Value, collection: Value, cons: Value, readiness: Value) -> Value {
    let Readiness { elements, evaluated, .. } = Readiness::of(readiness);
    loop {
        step!(machine, GATHER[rest, collection, cons, readiness]);
        let cell = attempt!(machine, machine.evaluate(rest), GATHER[rest, collection, cons, readiness]);
        if !is_cell(cell, cons.as_static()) {
            break;
        }
        let (element, tail) = (cell.field(0), cell.field(1));
        if evaluated == Evaluated::Elements {
            let next = attempt!(machine, machine.evaluate(tail), GATHER[rest, collection, cons, readiness]);
            if cell != collection.resolved() || next.is_rope() || is_cell(next, cons.as_static()) {
                attempt!(machine, machine.evaluate(element), GATHER[rest, collection, cons, readiness]);
            }
        }
        if !becomes_ground(machine, element) {
            return Value::bool(false);
        }
        rest = tail;
    }
    if !becomes_ground(machine, rest) {
        return Value::bool(false);
    }
    attempt!(machine, normalize(machine, collection), COUNT[collection, Value::count(elements), cons]);
    count(machine, collection, Value::count(elements), cons)
}

fn count(machine: &mut Machine, mut rest: Value, wanted: Value, cons: Value) -> Value {
    for wanted in (1..=wanted.as_count()).rev() {
        rest = attempt!(machine, machine.evaluate(rest), COUNT[rest, Value::count(wanted), cons]);
        if !is_cell(rest, cons.as_static()) {
            return Value::bool(sorted::len(rest, cons.as_static()) >= wanted);
        }
        rest = rest.field(1);
    }
    Value::bool(true)
}
