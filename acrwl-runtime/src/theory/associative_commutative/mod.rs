//! Associative and commutative constructors, whose terms are called *sums* here. The ground form is a sorted rope of
//! two or more operands. An operand that is not an unknown is an *alien*.
//!
//! A sum is compared with a ground one in [`matching`]. With unknowns on both sides, [`gather`] finds the equations
//! that can be solved together, and [`system`] solves them.

mod basis;
mod decompose;
mod gather;
mod matching;
mod parts;
mod selection;
mod system;
mod tally;
mod view;

pub(super) use gather::unify_handed_back;
pub use parts::{view_shared, view_with_part};
pub(super) use view::view;
pub use view::view_with_key;

use super::evaluated::unify_evaluated_by;
use crate::machine::{Machine, Value, attempt};

unify_evaluated_by!(solve);

fn solve(machine: &mut Machine, term: Value, other: Value) -> Value {
    if other.is_ground() {
        return matching::solve(machine, term, other);
    }
    let equation = machine.pair(term, other);
    let equations = machine.cons(equation, Value::nil());
    system::solve(machine, equations)
}
