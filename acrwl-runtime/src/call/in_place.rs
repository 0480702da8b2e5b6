//! `fails` and `once` where they end soon. Such a search is cheaper in its caller's machine than in one of its own.

use smallvec::SmallVec;

use super::entry::entry_of;
use crate::constraint::has_suspects;
use crate::machine::{Block, Machine, Value, attempt, block, items};
use crate::table::{Form, Function, builtin};
use crate::theory::normalize;

static FOUND: Block = block!(found(returned));
static EVALUATED: Block = block!(evaluated(returned));

pub(super) fn needs_one_value(form: &Function) -> bool {
    matches!(form.search().0, Form::Fails | Form::Once)
}

/// The result of a form on a ground list of arguments, unless that takes a search of its own.
pub(super) fn in_place(machine: &mut Machine, form: &'static Function, arguments: Value) -> Option<Value> {
    if !needs_one_value(form) {
        return None;
    }
    let ((kind, inner), arguments) = (form.search(), items(arguments).collect::<SmallVec<[Value; 8]>>());
    let consulted = machine.times_consulted();
    Some(match machine.search_briefly(entry_of(inner), &arguments, &FOUND) {
        Value::NONE => return None,
        value if kind == Form::Fails => Value::bool(value == Value::FAIL),
        Value::FAIL => Value::constant(&builtin::NONE),
        // Which value comes first must not depend on what the caller has left for speculation.
        _ if machine.times_consulted() != consulted => return None,
        value => machine.construct(&builtin::SOME, [value]),
    })
}

fn found(machine: &mut Machine, value: Value) -> Value {
    let value = attempt!(machine, normalize(machine, value), EVALUATED[]);
    evaluated(machine, value)
}

/// Constraints that may have no solution are left to a search of its own, which a value that is not ground leads to.
fn evaluated(machine: &mut Machine, value: Value) -> Value {
    if has_suspects(machine) { machine.stand_in() } else { value }
}
