//! Calls that leave the compiled code of a program: to another program, to Rust, and to a search of their own.

use crate::Error;
use crate::exchange::{Flattener, load};
use crate::machine::{Block, Closure, Event, Machine, Request, Value, alternative, attempt, block, items};
use crate::table::{Body, Expr, Form, Function};
use crate::term::Term;
use crate::theory::{normalize_fully, or_raise, unknowns_in};

static EVALUATED: Block = block!(evaluated(returned, function));
static REQUEST: Block = block!(request(function, arguments, position));
static STREAMED: Block = block!(streamed(returned, function, arguments, position));

/// Calls a function by its entry.
#[inline(always)]
pub fn call<const N: usize>(machine: &mut Machine, entry: &'static Block, arguments: [Value; N]) -> Value {
    let closure = machine.closure(entry, arguments);
    machine.enter(closure, Value::NONE)
}

pub(crate) fn entry_of(function: &'static Function) -> &'static Block {
    static INVALID: Block = Block::INVALID;
    let native: &'static dyn std::any::Any = function.native;
    native.downcast_ref().unwrap_or(&INVALID)
}

/// The form that a lifted function stands for, and its inner function.
pub(crate) fn form_of(function: &'static Function) -> (Form, &'static Function) {
    match function.body {
        Body::Search(form, inner) => (form, inner),
        _ => (Form::Once, function),
    }
}

/// Calls a Rust function or a search form, on the slots of `call` evaluated fully.
pub fn call_lifted(machine: &mut Machine, function: &'static Function, call: Closure) -> Value {
    // Speculation could not take back what a Rust function does, such as a panic.
    if machine.is_speculating() {
        return Value::SUSPEND;
    }
    let arguments = machine.list(call.values());
    let arguments = attempt!(machine, normalize_fully(machine, arguments), EVALUATED[Value::of_static(function)]);
    evaluated(machine, arguments, Value::of_static(function))
}

fn evaluated(machine: &mut Machine, arguments: Value, function: Value) -> Value {
    let callee: &'static Function = function.as_static();
    if let Body::Host(host) = callee.body {
        return or_raise!(machine, call_host(machine, callee, host, arguments));
    }
    match items(arguments).map(Value::settled).enumerate().find(|(_, argument)| !argument.is_ground()) {
        Some((index, argument)) => {
            let error =
                why_not_ground(machine, argument, &describe_argument(callee, index - usize::from(callee.takes_types)));
            machine.raise(error)
        }
        None => request(machine, function, arguments, Value::count(0)),
    }
}

fn call_host(
    machine: &mut Machine,
    function: &Function,
    host: fn(&[Term]) -> Result<Term, Error>,
    arguments: Value,
) -> Result<Value, Error> {
    let mut flattener = Flattener::default();
    let mut terms: smallvec::SmallVec<[Term; 4]> = smallvec::SmallVec::new();
    for argument in items(arguments) {
        terms.push(flattener.flatten(machine, argument)?);
        if !flattener.unknowns.is_empty() {
            let (position, name) = (terms.len(), function.name);
            return Err(Error::Unbound(format!("argument {position} of the Rust function `{name}` holds an unknown")));
        }
    }
    machine.charge(terms.iter().map(|term| term.symbols.len()).sum());
    machine.limits.check_outside()?;
    let result = host(&terms)?;
    machine.charge(result.symbols.len());
    load(machine, &result, &mut Vec::new())
}

pub(crate) fn describe_form(function: &'static Function) -> String {
    format!("`{}` in {}", format!("{:?}", form_of(function).0).to_lowercase(), quoted(function.name))
}

fn describe_argument(function: &'static Function, index: usize) -> String {
    let (form, inner) = form_of(function);
    let place = describe_form(function);
    if let (Form::All | Form::Once | Form::Fails, Body::Rules(rules)) = (form, &inner.body)
        && let Some(rule) = rules.get().first()
        && let Some(&Expr::Variable(variable)) = rule.patterns.get(index)
    {
        format!("the variable `{}` of {place}", rule.variables[variable])
    } else if index + 1 == function.arity {
        format!("the first state of {place}")
    } else {
        format!("argument {} of `{}` for {place}", index + 1, inner.name)
    }
}

/// The error for an evaluated value that had to be ground and is not. `what` says which value.
pub(crate) fn why_not_ground(machine: &mut Machine, value: Value, what: &str) -> Error {
    if unknowns_in(machine, value).is_empty() {
        Error::Unsupported(format!("{what} has endlessly many equal forms, so it cannot be compared with others"))
    } else {
        Error::Unbound(format!("{what} must be ground, but holds an unknown"))
    }
}

/// The value goes straight to the continuation, except that `reach` and `plan` leave a choice point for the next one.
fn request(machine: &mut Machine, function: Value, arguments: Value, position: Value) -> Value {
    if matches!(form_of(function.as_static()).0, Form::Reach | Form::Plan) {
        machine.save_frame(&STREAMED, [function, arguments, position]);
    }
    machine.interrupt(Event::Request(Request {
        function: function.as_static(),
        arguments,
        position: position.as_count(),
    }))
}

fn streamed(machine: &mut Machine, state: Value, function: Value, arguments: Value, position: Value) -> Value {
    alternative!(machine, state, REQUEST[function, arguments, Value::count(position.as_count() + 1)]);
    Value::FAIL
}

/// A function's name as messages show it. A goal's is a phrase already.
pub(super) fn quoted(name: &str) -> String {
    if name.contains(' ') { name.to_owned() } else { format!("`{name}`") }
}
