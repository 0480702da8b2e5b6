//! Calling a search form: the machine evaluates its arguments, and asks its owner to run a search on them.

use crate::machine::{Block, Closure, Event, Machine, Request, Value, alternative, attempt, block, items};
use crate::table::{Body, Expr, Function, Operand};
use crate::theory::{normalize_fully, why_not_ground};

static EVALUATED: Block = block!(evaluated(returned, function));
static REQUEST: Block = block!(request(function, arguments, position));
static STREAMED: Block = block!(streamed(returned, function, arguments, position));

/// Calls the function that stands for a search form on the slots of `call`, evaluated fully.
pub fn call_form(machine: &mut Machine, function: &'static Function, call: Closure) -> Value {
    // A speculation never gets back to the machine's owner.
    if machine.is_speculating() {
        return Value::SUSPEND;
    }
    let arguments = machine.list(call.values());
    let arguments = attempt!(machine, normalize_fully(machine, arguments), EVALUATED[Value::of_static(function)]);
    evaluated(machine, arguments, Value::of_static(function))
}

fn evaluated(machine: &mut Machine, arguments: Value, function: Value) -> Value {
    let callee: &'static Function = function.as_static();
    match items(arguments).map(Value::resolved).enumerate().find(|(_, argument)| !argument.is_ground()) {
        Some((index, argument)) => {
            let what = describe_argument(callee, index - usize::from(callee.takes_types));
            let error = why_not_ground(machine, argument, &what);
            machine.raise(error)
        }
        None => request(machine, function, arguments, Value::count(0)),
    }
}

/// The value goes straight to the continuation, except that a stream leaves a choice point for its next one.
fn request(machine: &mut Machine, function: Value, arguments: Value, position: Value) -> Value {
    let callee: &'static Function = function.as_static();
    if callee.search().0.facts().is_stream {
        machine.save_frame(&STREAMED, [function, arguments, position]);
    }
    machine.interrupt(Event::Request(Request { function: callee, arguments, position: position.as_count() }))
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
