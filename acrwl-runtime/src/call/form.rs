//! Calling a search form: the machine evaluates its arguments, and asks its owner to run a search on them.

use super::in_place::{in_place, needs_one_value};
use crate::machine::{Block, Closure, Event, Machine, Request, Value, Wanted, alternative, attempt, block, items};
use crate::table::{Body, Expr, Function, Operand};
use crate::theory::{normalize_fully, why_not_ground};

static EVALUATED: Block = block!(evaluated(returned, function, wants_size));
static REQUEST: Block = block!(request(function, arguments, position));
static STREAMED: Block = block!(streamed(returned, function, arguments, position));

/// Calls the function that stands for a search form on the slots of `call`, evaluated fully.
pub fn call_form(machine: &mut Machine, function: &'static Function, call: Closure) -> Value {
    let arguments = machine.list(call.values());
    start(machine, arguments, function, false)
}

/// `size(all(…))`, without building the set. The list has the arguments of the function that stands for the form.
pub fn size_of_all(machine: &mut Machine, arguments: Value, function: &'static Function) -> Value {
    start(machine, arguments, function, true)
}

fn start(machine: &mut Machine, arguments: Value, function: &'static Function, wants_size: bool) -> Value {
    // A speculation never gets back to the machine's owner.
    if machine.is_speculating() && !needs_one_value(function) {
        return machine.end_speculation();
    }
    let (function, wants_size) = (Value::of_static(function), Value::bool(wants_size));
    let arguments = attempt!(machine, normalize_fully(machine, arguments), EVALUATED[function, wants_size]);
    evaluated(machine, arguments, function, wants_size)
}

fn evaluated(machine: &mut Machine, arguments: Value, function: Value, wants_size: Value) -> Value {
    let callee: &'static Function = function.as_static();
    match items(arguments).map(Value::resolved).enumerate().find(|(_, argument)| !argument.is_ground()) {
        Some((index, argument)) => {
            let what = describe_argument(callee, index - usize::from(callee.takes_types));
            let error = why_not_ground(machine, argument, &what);
            machine.raise(error)
        }
        None if wants_size == Value::bool(true) => {
            machine.interrupt(Event::Request(Request { function: callee, arguments, wanted: Wanted::Size }))
        }
        None => in_place(machine, callee, arguments)
            .unwrap_or_else(|| request(machine, function, arguments, Value::count(0))),
    }
}

/// The value goes straight to the continuation, except that a stream leaves a choice point for its next one.
fn request(machine: &mut Machine, function: Value, arguments: Value, position: Value) -> Value {
    let callee: &'static Function = function.as_static();
    if callee.search().0.facts().is_stream {
        machine.save_frame(&STREAMED, [function, arguments, position]);
    }
    machine.interrupt(Event::Request(Request {
        function: callee,
        arguments,
        wanted: Wanted::Value(position.as_count()),
    }))
}

fn streamed(machine: &mut Machine, state: Value, function: Value, arguments: Value, position: Value) -> Value {
    alternative!(machine, state, REQUEST[function, arguments, Value::count(position.as_count() + 1)]);
    Value::FAIL
}

/// The form that a function stands for and its place, as messages show them.
pub(crate) fn describe(function: &Function) -> String {
    format!("`{}` in {}", function.search().0.facts().name, Function::quoted(function.name))
}

fn describe_argument(function: &Function, index: usize) -> String {
    let ((form, inner), place) = (function.search(), describe(function));
    match form.facts().operand {
        Operand::Conditions => format!("the variable `{}` of {place}", parameter_name(inner, index)),
        Operand::Step if index + 1 == function.arity => format!("the first state of {place}"),
        Operand::Step => format!("argument {} of `{}` for {place}", index + 1, inner.name),
    }
}

fn parameter_name(inner: &Function, index: usize) -> &'static str {
    if let Body::Rules(rules) = &inner.body
        && let [rule] = &rules.get()[..]
        && let Expr::Variable(variable) = rule.patterns[index]
    {
        return rule.variables[variable];
    }
    unreachable!("the conditions of a form are compiled to one rule, on variables")
}
