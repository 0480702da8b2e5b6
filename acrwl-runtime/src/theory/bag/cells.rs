//! Taking the two forms of a bag apart, and putting cells together.

use crate::ground::{rope, sorted};
use crate::machine::{Block, Machine, Value, block, items};
use crate::table::{Constructor, Theory};

static PUT_BACK: Block = block!(put_back(passed, rest, cons));

#[inline(always)]
pub(super) fn is_set(cons: &Constructor) -> bool {
    matches!(cons.theory, Theory::Set { .. })
}

/// The items of a list in front of `tail`, last item first.
pub(super) fn prepend(machine: &mut Machine, cons: &'static Constructor, list: Value, tail: Value) -> Value {
    items(list).fold(tail, |rest, element| machine.construct_algebraic(cons, [element, rest]))
}

/// [`prepend`], once the result is needed.
#[inline]
pub(super) fn put_back_later(machine: &mut Machine, passed: Value, rest: Value, cons: Value) -> Value {
    if passed.is_node() { machine.thunk(&PUT_BACK, [passed, rest, cons]) } else { rest }
}

fn put_back(machine: &mut Machine, passed: Value, rest: Value, cons: Value) -> Value {
    prepend(machine, cons.as_static(), passed, rest)
}

/// The items of a list in front of another list, last item first.
pub(super) fn rejoin(machine: &mut Machine, reversed: Value, rest: Value) -> Value {
    items(reversed).fold(rest, |list, element| machine.cons(element, list))
}

/// The first element of a rope, and the rope of the others, or its base if there are none.
#[inline(always)]
pub(crate) fn split_first(machine: &mut Machine, rope: Value) -> (Value, Value) {
    (rope::get(rope, 0), sorted::remove_at(&mut machine.heap, rope, 0))
}
