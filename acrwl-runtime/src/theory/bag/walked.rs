//! A ground bag that is read cell by cell, for a recursion that only passes the rest on to itself.
//!
//! Taking the first element off a rope copies a path of its tree. A *walked* bag is a cell with an element of a rope,
//! whose tail is the thunk for the elements after that one. So it is a lazy bag like any other, and takes a few words to
//! make. Whoever knows the thunk also knows that the bag is sorted, and how long it is.

use crate::exchange::is_cell;
use crate::ground::{rope, sorted};
use crate::machine::{Block, Machine, Promise, Value, block};
use crate::table::Constructor;

static CELLS_FROM: Block = block!(cells_from(rope, position)).promising(Promise::OneValue);

/// The elements of a rope from a position on.
#[inline(never)]
fn cells_from(machine: &mut Machine, rope: Value, position: Value) -> Value {
    if position.as_count() == rope.rope_len() {
        return rope.rope_base();
    }
    let later = machine.thunk(&CELLS_FROM, [rope, Value::count(position.as_count() + 1)]);
    machine.construct_algebraic(rope.rope_constructor(), [rope::get(rope, position.as_count()), later])
}

/// A resolved collection as a walked bag if it is a rope, and else as it is.
#[inline(always)]
pub(super) fn walked(machine: &mut Machine, collection: Value, cons: &Constructor) -> Value {
    if sorted::is_filled(collection, cons) { cells_from(machine, collection, Value::count(0)) } else { collection }
}

/// If this is the tail of a walked bag: the rope, and the position at which the tail starts.
#[inline(always)]
pub(crate) fn unwalked(tail: Value) -> Option<(Value, usize)> {
    tail.pending(&CELLS_FROM).map(|thunk| (thunk.get(0), thunk.get(1).as_count()))
}

/// The tail of a cell, evaluated if the cell is a walked bag.
#[inline(always)]
pub(super) fn tail(machine: &mut Machine, cell: Value) -> Value {
    let tail = cell.field(1);
    if let Some((rope, position)) = unwalked(tail) { cells_from(machine, rope, Value::count(position)) } else { tail }
}

/// The number of elements in a resolved collection, if that is ground or walked.
#[inline(always)]
pub(super) fn sorted_len(collection: Value, cons: &Constructor) -> Option<usize> {
    if collection.is_ground() {
        return Some(sorted::len(collection, cons));
    }
    let (rope, position) = if is_cell(collection, cons) { unwalked(collection.field(1))? } else { return None };
    Some(1 + rope.rope_len() - position)
}
