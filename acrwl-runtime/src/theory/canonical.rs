//! The ground form of a constructor on ground fields, for the theories that have a shape. It takes no evaluation.

use smallvec::SmallVec;

use super::operands::NOTHING;
use crate::Error;
use crate::ground::sorted::{self, Elements};
use crate::ground::{compare, rope};
use crate::machine::{Machine, Value};
use crate::table::{Constructor, Theory};

/// Longer than any rope that could be printed or taken apart, yet safe to add to.
const MOST_OPERANDS: usize = 1 << if usize::BITS == 64 { 40 } else { 28 };

/// The ground form of a constructor on ground fields. One whose equations have no shape is taken as it stands.
pub(super) fn canonical_by_shape(
    machine: &mut Machine,
    constructor: &'static Constructor,
    fields: &[Value],
) -> Result<Value, Error> {
    match constructor.theory {
        Theory::Multiset { .. } | Theory::Set { .. } => {
            sorted::add(machine, constructor, fields[1], &mut smallvec::smallvec![fields[0]])
        }
        Theory::Commutative { left, right } => Ok(lesser_first(machine, constructor, fields, left, right)),
        Theory::Associative => concatenated(machine, constructor, fields),
        Theory::AssociativeCommutative => sorted_sum(machine, constructor, fields),
        Theory::Free | Theory::Ground | Theory::General => Ok(machine.canonical(constructor, fields)),
    }
}

/// A commutative node with the lesser of the fields `left` and `right` first.
fn lesser_first(
    machine: &mut Machine,
    constructor: &'static Constructor,
    fields: &[Value],
    left: usize,
    right: usize,
) -> Value {
    let mut fields: SmallVec<[Value; 8]> = fields.into();
    if compare(machine, fields[left.min(right)], fields[left.max(right)]).is_gt() {
        fields.swap(left, right);
    }
    machine.canonical(constructor, &fields)
}

/// The rope of the operands of all the `parts`, in order.
fn concatenated(machine: &mut Machine, operator: &'static Constructor, parts: &[Value]) -> Result<Value, Error> {
    let heap = &mut machine.heap;
    let is_run = |part: &Value| sorted::is_filled(*part, operator);
    let mut whole = NOTHING;
    for chunk in parts.chunk_by(|a, b| !is_run(a) && !is_run(b)) {
        let run = if is_run(&chunk[0]) { chunk[0] } else { rope::from_slice(heap, operator, Value::nil(), chunk) };
        whole = if whole == NOTHING { run } else { rope::concatenate(heap, whole, run) };
        if whole.rope_len() > MOST_OPERANDS {
            return Err(Error::MemoryLimit);
        }
    }
    Ok(whole)
}

/// The sorted rope of the operands of all the `parts`.
pub(super) fn sorted_sum(
    machine: &mut Machine,
    operator: &'static Constructor,
    parts: &[Value],
) -> Result<Value, Error> {
    let mut singles = Elements::new();
    let mut whole = Value::nil();
    for &part in parts {
        if sorted::is_filled(part, operator) {
            whole = sorted::union(machine, operator, whole, part)?;
        } else {
            singles.push(part);
        }
    }
    sorted::add(machine, operator, whole, &mut singles)
}
