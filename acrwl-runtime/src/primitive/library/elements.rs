//! From a set or multiset to a lazy list.

use super::operands::on_ground;
use crate::Error;
use crate::ground::rope;
use crate::machine::{Block, Machine, Promise, Value, attempt, block, step};
use crate::primitive::append;
use crate::table::Constructor;
use crate::theory::try_ground;

static START: Block = block!(start(returned, cons));
static FROM_CELL: Block = block!(from_cell(collection, cons)).promising(Promise::OneValue);
static FROM_POSITION: Block = block!(from_position(rope, position)).promising(Promise::OneValue);

const CELLS_PER_STEP: usize = 2;

on_ground! {
    /// The elements in sorted order.
    list(collection) as "list" by sorted;
}

fn sorted(machine: &mut Machine, collection: Value) -> Result<Value, Error> {
    Ok(if collection.is_rope() { from_position(machine, collection, Value::count(0)) } else { Value::nil() })
}

/// The elements in one order, whichever is at hand, without evaluating more than is asked for. An element of a set may
/// come more than once.
pub fn elements(machine: &mut Machine, collection: Value, cons: &'static Constructor) -> Value {
    let collection = attempt!(machine, machine.evaluate(collection), START[Value::constant(cons)]);
    start(machine, collection, Value::constant(cons))
}

/// Where that is cheap the order is the sorted one, so that it does not depend on how the collection was built.
fn start(machine: &mut Machine, collection: Value, cons: Value) -> Value {
    let collection = try_ground(machine, collection);
    from_cell(machine, collection, cons)
}

fn from_cell(machine: &mut Machine, collection: Value, cons: Value) -> Value {
    step!(machine, FROM_CELL[collection, cons]);
    let collection = attempt!(machine, machine.evaluate(collection), FROM_CELL[collection, cons]);
    if collection.is_reference() {
        // This gives the unknown each of its shapes.
        let empty = Value::constant(cons.as_static::<Constructor>().datatype.constructors[0]);
        attempt!(machine, append(machine, collection, empty, cons.as_static()), FROM_CELL[collection, cons]);
        from_cell(machine, collection, cons)
    } else if collection.is_rope() {
        from_position(machine, collection, Value::count(0))
    } else if collection.is_node() {
        let rest = machine.thunk(&FROM_CELL, [collection.field(1), cons]);
        machine.cons(collection.field(0), rest)
    } else {
        Value::nil()
    }
}

/// Lists a leaf at a time.
fn from_position(machine: &mut Machine, rope: Value, position: Value) -> Value {
    let run = rope::run_from(rope, position.as_count());
    let next = position.as_count() + run.len();
    machine.charge(run.len() / CELLS_PER_STEP);
    let rest =
        if next < rope.rope_len() { machine.thunk(&FROM_POSITION, [rope, Value::count(next)]) } else { Value::nil() };
    run.iter().rfold(rest, |rest, &element| machine.cons(element, rest))
}
