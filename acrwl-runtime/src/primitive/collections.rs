//! `++` and `size`.

use crate::constraint::exclude;
use crate::ground::{rope, sorted};
use crate::machine::{Block, Machine, Promise, Value, alternative, attempt, block, items, step};
use crate::table::{Constructor, Function, builtin};
use crate::theory::{normalize_fully, or_raise, try_ground, why_not_ground};

static APPEND: Block = block!(concatenate(front, back, cons)).promising(Promise::OneValue);
static LENGTHEN: Block = block!(lengthen(unknown, back, cons));
static MEASURE: Block = block!(measure(returned, site));

/// So many cells of a list that are already evaluated are copied at once.
const CELLS_AT_ONCE: usize = 32;

/// `front ++ back`, for the collection that `cons` builds.
#[inline]
pub fn append(machine: &mut Machine, front: Value, back: Value, cons: &'static Constructor) -> Value {
    concatenate(machine, front, back, Value::constant(cons))
}

fn concatenate(machine: &mut Machine, front: Value, back: Value, cons: Value) -> Value {
    step!(machine, APPEND[front, back, cons]);
    let front = attempt!(machine, machine.evaluate(front), APPEND[front, back, cons]);
    let constructor: &'static Constructor = cons.as_static();
    if front.is_reference() {
        let empty = Value::constant(constructor.datatype.constructors[0]);
        alternative!(machine, bound_to(machine, front, empty, back, cons), LENGTHEN[front, back, cons]);
        return lengthen(machine, front, back, cons);
    }
    if front.is_immediate() {
        machine.force(back)
    } else if *constructor == builtin::CONS {
        append_lists(machine, front, back)
    } else {
        append_bags(machine, front, back, constructor)
    }
}

fn bound_to(machine: &mut Machine, unknown: Value, front: Value, back: Value, cons: Value) -> Value {
    attempt!(machine, machine.bind(unknown, front), APPEND[front, back, cons]);
    concatenate(machine, front, back, cons)
}

fn lengthen(machine: &mut Machine, unknown: Value, back: Value, cons: Value) -> Value {
    let cell: Value = machine.most_general(unknown, cons.as_static());
    if cons == Value::constant(&builtin::SET) {
        // Each set is reached without repeating an element, and so a finite one bounds the search. The unknowns are
        // new, which makes this a mere note.
        exclude(machine, cell.field(0), cell.field(1));
    }
    bound_to(machine, unknown, cell, back, cons)
}

#[inline(never)]
fn append_lists(machine: &mut Machine, mut front: Value, back: Value) -> Value {
    let mut elements: smallvec::SmallVec<[Value; CELLS_AT_ONCE]> = smallvec::SmallVec::new();
    while front.is_node() && elements.len() < CELLS_AT_ONCE {
        elements.push(front.field(0));
        front = front.field(1).followed();
    }
    let rest = if front == Value::nil() {
        back
    } else {
        machine.thunk(&APPEND, [front, back, Value::constant(&builtin::CONS)])
    };
    elements.iter().rfold(rest, |rest, &element| machine.cons(element, rest))
}

#[inline(never)]
fn append_bags(machine: &mut Machine, front: Value, back: Value, cons: &'static Constructor) -> Value {
    let front = try_ground(machine, front);
    if !front.is_ground() {
        let rest = machine.thunk(&APPEND, [front.field(1), back, Value::constant(cons)]);
        return machine.construct_algebraic(cons, [front.field(0), rest]);
    }
    let back = try_ground(machine, back);
    if back.is_ground() {
        return or_raise!(machine, sorted::union(machine, cons, front, back));
    }
    let others = sorted::remove_at(&mut machine.heap, front, 0);
    if front.rope_len() > CELLS_AT_ONCE {
        // One at a time, in case `back` is ground by the time that the rest is needed.
        let rest = machine.thunk(&APPEND, [others, back, Value::constant(cons)]);
        return machine.construct_algebraic(cons, [rope::get(front, 0), rest]);
    }
    machine.cells(cons, &rope::elements(front).collect::<Vec<Value>>(), back)
}

/// `size(collection)`
pub fn size(machine: &mut Machine, collection: Value, site: &'static &'static str) -> Value {
    let collection = attempt!(machine, normalize_fully(machine, collection), MEASURE[Value::of_static(site)]);
    measure(machine, collection, Value::of_static(site))
}

fn measure(machine: &mut Machine, collection: Value, site: Value) -> Value {
    if !collection.is_ground() {
        let what = format!("the argument of `size` in {}", Function::quoted(site.as_static::<&str>()));
        let error = why_not_ground(machine, collection, &what);
        return machine.raise(error);
    }
    if collection.is_rope() {
        return Value::count(collection.rope_len());
    }
    let length = items(collection).count();
    machine.charge(length / 4);
    Value::count(length)
}
