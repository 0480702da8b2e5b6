//! Putting the operands of an associative constructor together, whether or not it is commutative too.

use crate::ground::rope;
use crate::machine::{Machine, Value};
use crate::table::Constructor;

/// Stands for no operands at all.
pub(super) const NOTHING: Value = Value::ANY;

/// The term that a rope of one or more operands stands for.
pub(super) fn term_of(rope: Value) -> Value {
    if rope.rope_len() == 1 { rope::get(rope, 0) } else { rope }
}

/// `operator(left, right)`, where either may be [`NOTHING`].
pub(super) fn joined(machine: &mut Machine, operator: &'static Constructor, left: Value, right: Value) -> Value {
    match (left, right) {
        (NOTHING, only) | (only, NOTHING) => only,
        _ => machine.construct_algebraic(operator, [left, right]),
    }
}

/// The term of these operands, nested to the right, or [`NOTHING`].
pub(super) fn sequence(machine: &mut Machine, operator: &'static Constructor, operands: &[Value]) -> Value {
    operands.iter().rfold(NOTHING, |rest, &operand| joined(machine, operator, operand, rest))
}
