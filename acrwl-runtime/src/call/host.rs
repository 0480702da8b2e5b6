//! Calling a Rust function.

use smallvec::SmallVec;

use crate::Error;
use crate::exchange::{Flattener, load};
use crate::machine::{Block, Closure, Machine, Value, attempt, block, items};
use crate::table::{Body, Function};
use crate::term::Term;
use crate::theory::{normalize_fully, or_raise};

static EVALUATED: Block = block!(evaluated(returned, function));

/// Calls a Rust function on the slots of `call`, evaluated fully.
pub fn call_host(machine: &mut Machine, function: &'static Function, call: Closure) -> Value {
    // Speculation could not take back what a Rust function does, such as a panic.
    if machine.is_speculating() {
        return machine.end_speculation();
    }
    let arguments = machine.list(call.values());
    let arguments = attempt!(machine, normalize_fully(machine, arguments), EVALUATED[Value::of_static(function)]);
    evaluated(machine, arguments, Value::of_static(function))
}

fn evaluated(machine: &mut Machine, arguments: Value, function: Value) -> Value {
    or_raise!(machine, run(machine, function.as_static(), arguments))
}

fn run(machine: &mut Machine, function: &Function, arguments: Value) -> Result<Value, Error> {
    let Body::Host(host) = function.body else { unreachable!("`{}` is compiled as a Rust function", function.name) };
    let mut flattener = Flattener::default();
    let mut terms: SmallVec<[Term; 4]> = SmallVec::new();
    for argument in items(arguments) {
        terms.push(flattener.flatten(machine, argument)?);
        if !flattener.unknowns.is_empty() {
            let (position, name) = (terms.len(), function.name);
            return Err(Error::Unbound(format!("argument {position} of the Rust function `{name}` holds an unknown")));
        }
    }
    machine.charge(terms.iter().map(|term| term.symbols.len()).sum());
    machine.check_not_cut_short()?;
    machine.limits.check_outside()?;
    let result = host(&terms)?;
    machine.charge(result.symbols.len());
    load(machine, &result, &mut Vec::new())
}
