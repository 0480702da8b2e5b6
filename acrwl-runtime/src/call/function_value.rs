//! Making a function value, and calling one.

use smallvec::SmallVec;

use super::entry::entry_of;
use crate::Error;
use crate::machine::{Machine, Value};
use crate::table::{Constructor, Encoded, Function};

/// A function with its first arguments. Its type arguments come before those, if it has any.
#[inline]
pub fn partial<const N: usize>(
    machine: &mut Machine,
    operands: [Value; N],
    untyped: &'static Encoded<&'static Constructor>,
) -> Value {
    let untyped = *untyped.get();
    if untyped.arity() == N { machine.apply(untyped, &operands) } else { typed_partial(machine, &operands, untyped) }
}

fn typed_partial(machine: &mut Machine, operands: &[Value], untyped: &'static Constructor) -> Value {
    match untyped.with_types(operands[0].as_type()) {
        Some(constructor) => machine.apply(constructor, &operands[1..]),
        None => machine.raise(Error::Unsupported(format!(
            "a value of the function `{}` would hold an argument whose type is nested too deep to keep track of",
            untyped.name
        ))),
    }
}

/// Calls the first operand, which is forced, on the others. `site` names the function that does so.
#[inline(always)]
pub fn apply<const N: usize>(machine: &mut Machine, operands: [Value; N], site: &'static &'static str) -> Value {
    apply_to(machine, operands[0].followed(), &operands[1..], site)
}

fn apply_to(machine: &mut Machine, callee: Value, arguments: &[Value], site: &str) -> Value {
    let Some(value) = callee.constructor().and_then(Constructor::function_value) else {
        return machine.raise(Error::Unbound(format!("{} calls a function that is unknown", Function::quoted(site))));
    };
    let mut slots: SmallVec<[Value; 8]> = SmallVec::new();
    if value.function.takes_types {
        slots.push(Value::of_type(value.types()));
    }
    if callee.is_node() {
        slots.extend(callee.fields());
    }
    slots.extend_from_slice(arguments);
    let call = machine.closure_of(entry_of(value.function), &slots);
    machine.enter(call, Value::NONE)
}
