//! What a search form does with each value that its operand gives: evaluate it fully, and demand that it is ground.

use crate::Error;
use crate::call::describe;
use crate::constraint::decide_collected;
use crate::machine::{Block, Machine, Value, attempt, block};
use crate::table::Function;
use crate::theory::{normalize, normalize_fully, why_not_ground};

/// Evaluates what is returned to it, decides the constraints, and returns it in a list of one.
pub(in crate::search) static COLLECT: Block = block!(collect(returned));
static EVALUATED: Block = block!(evaluated(returned));
static DECIDED: Block = block!(decided(list));

pub(super) fn collect(machine: &mut Machine, value: Value) -> Value {
    let value = attempt!(machine, normalize(machine, value), EVALUATED[]);
    evaluated(machine, value)
}

fn evaluated(machine: &mut Machine, value: Value) -> Value {
    let list = machine.cons(value, Value::nil());
    attempt!(machine, decide_collected(machine, value), DECIDED[list]);
    decided(machine, list)
}

fn decided(machine: &mut Machine, list: Value) -> Value {
    normalize_fully(machine, list)
}

/// The ground value in what [`COLLECT`] returned for a form.
pub(super) fn collected(machine: &mut Machine, list: Value, form: &'static Function) -> Result<Value, Error> {
    if list.is_ground() {
        return Ok(list.field(0));
    }
    Err(why_not_ground(machine, list, &format!("what {} collects", describe(form))))
}
