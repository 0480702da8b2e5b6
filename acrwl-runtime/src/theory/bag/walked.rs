//! A ground bag that is read cell by cell, for a recursion that only passes the rest on to itself.
//!
//! Taking the first element off a rope copies a path of its tree. A *walked* bag is a cell with an element of a rope,
//! whose tail is the thunk for the elements after that one. So it is a lazy bag like any other, and takes a few words to
//! make. Whoever knows the thunk also knows that the bag is sorted, and how long it is.

use crate::exchange::is_cell;
use crate::ground::{rope, sorted};
use crate::machine::{Block, Machine, Promise, Value, block};
use crate::table::Constructor;

/// Its `place` is the pair of the rope and the position of the leaf in that.
static CELLS_FROM: Block = block!(cells_from(leaf, index, place)).promising(Promise::OneValue);

/// The elements of a rope from an index in one of its leaves on.
#[inline(never)]
fn cells_from(machine: &mut Machine, leaf: Value, index: Value, place: Value) -> Value {
    let Some(&element) = leaf.leaf().get(index.as_count()) else {
        return from_leaf_at(machine, place.field(0), place.field(1).as_count() + leaf.rope_len());
    };
    let later = machine.thunk(&CELLS_FROM, [leaf, Value::count(index.as_count() + 1), place]);
    machine.construct_algebraic(leaf.rope_constructor(), [element, later])
}

/// The elements of a rope from a position on, which is the start of a leaf or the end.
#[inline(never)]
fn from_leaf_at(machine: &mut Machine, rope: Value, position: usize) -> Value {
    if position == rope.rope_len() {
        return rope.rope_base();
    }
    let place = machine.pair(rope, Value::count(position));
    cells_from(machine, rope::leaf_at(rope, position).0, Value::count(0), place)
}

/// A resolved collection as a walked bag if it is a rope, and else as it is.
#[inline(always)]
pub(super) fn walked(machine: &mut Machine, collection: Value, cons: &Constructor) -> Value {
    if sorted::is_filled(collection, cons) { from_leaf_at(machine, collection, 0) } else { collection }
}

/// If this is the tail of a walked bag: the rope, and the position at which the tail starts.
#[inline(always)]
pub(crate) fn unwalked(tail: Value) -> Option<(Value, usize)> {
    let thunk = tail.pending(&CELLS_FROM)?;
    let (index, place) = (thunk.get(1), thunk.get(2));
    Some((place.field(0), place.field(1).as_count() + index.as_count()))
}

/// The tail of a cell, evaluated if the cell is a walked bag.
#[inline(always)]
pub(super) fn tail(machine: &mut Machine, cell: Value) -> Value {
    let tail = cell.field(1);
    if let Some(it) = tail.pending(&CELLS_FROM) { cells_from(machine, it.get(0), it.get(1), it.get(2)) } else { tail }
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
