//! Giving a caller a row: binding the unknowns of its call, and posting the row's constraints.

use super::space::with_space;
use super::template::{Demand, Instance};
use crate::Error;
use crate::constraint::{differ, member, not_member};
use crate::machine::{Block, Machine, Value, attempt, block, items, step};
use crate::table::builtin;
use crate::theory::unify;

static IMPOSE: Block = block!(impose(demands, result));

/// Binds the list of a call's `unknowns` to ground words, and gives `result`.
#[inline(always)]
pub(super) fn bind_all(machine: &mut Machine, unknowns: Value, key: &[Value], result: Value) -> Value {
    if items(unknowns).zip(key).all(|(unknown, &word)| machine.bind_at_once(unknown.followed(), word)) {
        return result;
    }
    give(machine, unknowns, key, Vec::new(), result)
}

/// As [`bind_all`], for any values and with further demands.
#[inline(never)]
pub(super) fn give(
    machine: &mut Machine,
    unknowns: Value,
    key: &[Value],
    demands: Vec<(Demand, Value, Value)>,
    result: Value,
) -> Value {
    let equations = items(unknowns).zip(key).map(|(unknown, &value)| (Demand::Equal, unknown, value));
    let demands = demand_list(machine, equations.chain(demands));
    impose(machine, demands, result)
}

/// The values of the template that a marker in a row names.
pub(super) fn instance_of(machine: &mut Machine, marker: usize) -> Result<Instance, Error> {
    with_space(machine, |machine, space| space.templates.read(machine, space.open_answers.get(marker as u32)))
}

pub(super) fn demand_list(machine: &mut Machine, demands: impl Iterator<Item = (Demand, Value, Value)>) -> Value {
    let triple = |(demand, a, b)| machine.construct(&builtin::TUPLES[3], [Value::count(demand as usize), a, b]);
    let triples: smallvec::SmallVec<[Value; 8]> = demands.map(triple).collect();
    machine.list(triples.into_iter())
}

/// Gives `result` wherever all in a [`demand_list`] hold.
pub(super) fn impose(machine: &mut Machine, mut demands: Value, result: Value) -> Value {
    while demands.is_node() {
        step!(machine, IMPOSE[demands, result]);
        let [demand, a, b] = [0, 1, 2].map(|index| demands.field(0).field(index));
        demands = demands.field(1);
        let outcome = match [Demand::Equal, Demand::Differ, Demand::In, Demand::NotIn][demand.as_count()] {
            Demand::Equal => unify(machine, a, b),
            Demand::Differ => differ(machine, a, b),
            Demand::In => member(machine, a, b, &builtin::CONS),
            Demand::NotIn => not_member(machine, a, b),
        };
        attempt!(machine, outcome, IMPOSE[demands, result]);
    }
    result.followed()
}
