//! Taking the two forms of a bag apart, and putting cells together.

use crate::ground::{rope, sorted};
use crate::machine::{Machine, Value, items};
use crate::table::{Constructor, Theory};

#[inline(always)]
pub(super) fn is_set(cons: &Constructor) -> bool {
    matches!(cons.theory, Theory::Set { .. })
}

/// The items of a list in front of `tail`, last item first.
pub(super) fn prepend(machine: &mut Machine, cons: &'static Constructor, list: Value, tail: Value) -> Value {
    items(list).fold(tail, |rest, element| machine.construct_algebraic(cons, [element, rest]))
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
