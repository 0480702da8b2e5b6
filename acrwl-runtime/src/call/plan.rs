//! The actions of a long plan, which stay a thunk until something looks at them.

use crate::machine::{Block, Event, Machine, RETURN, Request, Value, Wanted, attempt, block, items};
use crate::table::Function;
use crate::theory::{try_ground, unify};

static ACTIONS: Block = block!(request_actions(form, stream, state));

/// A thunk for the actions that lead to a state, in the machine that has started the stream.
pub(crate) fn actions_later(machine: &mut Machine, form: &'static Function, stream: usize, state: usize) -> Value {
    machine.thunk(&ACTIONS, [Value::of_static(form), Value::count(stream), Value::count(state)])
}

fn request_actions(machine: &mut Machine, form: Value, stream: Value, state: Value) -> Value {
    let wanted = Wanted::Actions { stream: stream.as_count(), state: state.as_count() };
    machine.interrupt(Event::Request(Request { function: form.as_static(), arguments: Value::nil(), wanted }))
}

/// The condition `actions == given`, unless it can be put off: `actions` is such a thunk, `given` is an unknown without
/// constraints, and code that has only the values in the list `others` cannot get at that unknown. It returns a list of
/// the thunk then, and else the empty one.
pub fn unify_if_seen(machine: &mut Machine, actions: Value, given: Value, others: Value) -> Value {
    let is_free = |value: Value| value.is_unknown() && !value.is_watched();
    let given = given.followed();
    let is_unseen = actions.pending(&ACTIONS).is_some()
        && is_free(given)
        && items(others.resolved()).all(|other| {
            let other = try_ground(machine, other);
            other.is_ground() || is_free(other) && other != given
        });
    if is_unseen {
        return machine.cons(actions, Value::nil());
    }
    attempt!(machine, unify(machine, actions, given), RETURN[Value::nil()]);
    Value::nil()
}

/// Does what [`unify_if_seen`] has `put_off`.
pub fn unify_put_off(machine: &mut Machine, put_off: Value, given: Value) -> Value {
    items(put_off).next().map_or(Value::holds(), |actions| unify(machine, actions, given))
}
