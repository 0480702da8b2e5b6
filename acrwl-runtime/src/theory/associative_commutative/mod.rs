//! Associative and commutative constructors, whose terms are called *sums* here. The ground form is a sorted rope of
//! two or more operands. An operand that is not an unknown is an *alien*.
//!
//! A sum is compared with a ground one in [`matching`]. With unknowns on both sides, [`gather`] finds the equations
//! that can be solved together, and [`system`] solves them.

mod basis;
mod decompose;
mod gather;
mod matching;
mod selection;
mod system;
mod tally;
mod view;

pub(super) use gather::unify_handed_back;
pub(super) use view::view;

use super::equality::unify_evaluated_by;
use crate::Error;
use crate::ground::sorted::{self, Elements};
use crate::machine::{Machine, Value, attempt};
use crate::table::Constructor;

pub(super) fn canonical(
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

unify_evaluated_by!(solve);

fn solve(machine: &mut Machine, term: Value, other: Value) -> Value {
    if other.is_ground() {
        return matching::solve(machine, term, other);
    }
    let equation = machine.pair(term, other);
    let equations = machine.cons(equation, Value::nil());
    system::solve(machine, equations)
}
