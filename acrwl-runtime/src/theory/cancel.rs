//! Finding the evaluated values that are equal whatever their unknowns stand for, so that two sides can drop them.

use foldhash::HashMap;

use crate::Error;
use crate::exchange::Flattener;
use crate::machine::{Machine, Value};
use crate::term::Term;

/// For each evaluated value, a term that is the same for those that are equal whatever their unknowns stand for.
pub(super) fn identities(
    machine: &mut Machine,
    flattener: &mut Flattener,
    values: &[Value],
) -> Result<Vec<Term>, Error> {
    machine.charge(values.len());
    let identity = |(index, &value): (usize, &Value)| {
        if index % 4096 == 4095 {
            machine.poll(0)?;
        }
        flattener.flatten(machine, value)
    };
    values.iter().enumerate().map(identity).collect()
}

/// Drops identical evaluated values from both sides, one for one.
pub(crate) fn cancel(machine: &mut Machine, left: &mut Vec<Value>, right: &mut Vec<Value>) -> Result<(), Error> {
    let mut flattener = Flattener::default();
    let mut positions: HashMap<Term, Vec<usize>> = HashMap::default();
    for (position, identity) in identities(machine, &mut flattener, right)?.into_iter().enumerate() {
        positions.entry(identity).or_default().push(position);
    }
    for (position, identity) in identities(machine, &mut flattener, left)?.iter().enumerate() {
        if let Some(twin) = positions.get_mut(identity).and_then(Vec::pop) {
            (left[position], right[twin]) = (Value::NONE, Value::NONE);
        }
    }
    left.retain(|&value| value != Value::NONE);
    right.retain(|&value| value != Value::NONE);
    Ok(())
}
