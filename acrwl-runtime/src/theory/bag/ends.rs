//! The last step in unifying two open bags: their *ends*, the tails after the last cells, take what is left over.

use super::cells::prepend;
use crate::exchange::extent;
use crate::machine::{Machine, Value};
use crate::table::Constructor;
use crate::theory::unify;

/// Each end takes the elements listed for it, and they share whatever else they hold.
pub(super) fn unify_ends(
    machine: &mut Machine,
    cons: &'static Constructor,
    left: (Value, Value),
    right: (Value, Value),
) -> Value {
    let ((left_end, for_left), (right_end, for_right)) = (left, right);
    if !for_left.is_node() || !for_right.is_node() {
        let (a, b) = (prepend(machine, cons, for_right, left_end), prepend(machine, cons, for_left, right_end));
        return unify(machine, a, b);
    }
    // The end may have been bound by now. If that has closed it, it gives `shared` a value at once.
    let open_end = extent(left_end, cons).1;
    let shared = if open_end.is_reference() { machine.unknown_like(open_end) } else { machine.unknown() };
    let (a, b) = (prepend(machine, cons, for_left, shared), prepend(machine, cons, for_right, shared));
    let (ends, filled) = (machine.pair(left_end, right_end), machine.pair(a, b));
    unify(machine, ends, filled)
}
