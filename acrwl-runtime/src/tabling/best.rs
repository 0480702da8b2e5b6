//! Giving a row under `min` or `max`.
//!
//! Of rows with the same key only the best is kept. But a key with unknowns stands for many, and may share some of them
//! with a *rival*: a row that is better, or as good and earlier. So a row is given for those of its instances that no
//! rival has.

use super::instance::{bind_all, demand_list, give, impose, instance_of};
use super::rows::SUPERSEDED;
use super::sequences::Words;
use super::space::space_of;
use super::table::TableId;
use super::template::{Demand, Instance};
use crate::Error;
use crate::machine::{Machine, Trial, Value};
use crate::table::Theory;
use crate::theory::{or_raise, unknowns_in};

const TRIAL_FUEL: u64 = 1 << 14;

#[inline]
pub(super) fn give_best(machine: &mut Machine, id: TableId, position: u32, row: &[Value], unknowns: Value) -> Value {
    let [key @ .., cost, result] = row else { unreachable!("such a row has a cost and a result") };
    if *cost == SUPERSEDED {
        Value::FAIL
    } else if result.is_ground() && (key.is_empty() || !space_of(machine).open_keys.contains_key(&id)) {
        bind_all(machine, unknowns, key, *result)
    } else {
        give_among_rivals(machine, id, position, row, unknowns)
    }
}

#[cold]
fn give_among_rivals(machine: &mut Machine, id: TableId, position: u32, row: &[Value], unknowns: Value) -> Value {
    let (key, result) = (&row[..row.len() - 2], row[row.len() - 1]);
    let mut own = match result.as_marker() {
        Some(marker) => or_raise!(machine, instance_of(machine, marker)),
        None => ground(key.iter().copied().chain([result]).collect()),
    };
    let result = own.values.pop().unwrap_or(result);
    let own_key = machine.list(own.values.iter().copied());
    for rival in rivals(machine, id, position, is_open(key)) {
        let rival = match rival[0].as_marker() {
            Some(marker) => or_raise!(machine, instance_of(machine, marker)),
            None => ground(rival),
        };
        match or_raise!(machine, overlap(machine, id, own_key, rival)) {
            Overlap::Nothing => {}
            Overlap::Whole => return Value::FAIL,
            Overlap::WhereEqual(other) => own.demands.push((Demand::Differ, own_key, other)),
        }
    }
    give(machine, unknowns, &own.values, own.demands, result)
}

fn ground(values: Words) -> Instance {
    Instance { values, unknowns: Words::new(), demands: Vec::new() }
}

fn is_open(key: &[Value]) -> bool {
    key.first().is_some_and(|first| first.as_marker().is_some())
}

/// Their keys. Two different ground keys share nothing.
fn rivals(machine: &Machine, id: TableId, position: u32, is_open: bool) -> Vec<Words> {
    let space = space_of(machine);
    let rows = &space.tables[id].rows;
    let candidates: Vec<u32> =
        if is_open { (0..rows.count()).collect() } else { space.open_keys.get(&id).cloned().unwrap_or_default() };
    machine.charge(candidates.len());
    let rank = |position: u32| Some((rows.badness(rows.get(position))?, position));
    let better = candidates.into_iter().filter(|&other| rank(other).is_some() && rank(other) < rank(position));
    better.map(|other| Words::from_slice(&rows.get(other)[..rows.keys()])).collect()
}

/// Which instances of a key a rival has too.
enum Overlap {
    Nothing,
    Whole,
    WhereEqual(Value),
}

fn overlap(machine: &mut Machine, id: TableId, own_key: Value, rival: Instance) -> Result<Overlap, Error> {
    let other = machine.list(rival.values.iter().copied());
    if rival.unknowns.is_empty() || rival.demands.is_empty() && lay_over(machine, other, &rival.unknowns, own_key) {
        return Ok(Overlap::WhereEqual(other));
    }
    let demands = demand_list(machine, [(Demand::Equal, own_key, other)].into_iter().chain(rival.demands));
    match machine.trial(TRIAL_FUEL, |machine| impose(machine, demands, Value::holds())) {
        Trial::Failed => Ok(Overlap::Nothing),
        Trial::Solved if unknowns_in(machine, own_key).is_empty() => Ok(Overlap::Whole),
        Trial::Solved | Trial::Undecided => Err(Error::Unsupported(format!(
            "two answers of `{}` leave its arguments partly unknown, and no constraint can say where each is best; \
             give the arguments values before the call",
            space_of(machine).function(id).name
        ))),
    }
}

/// Binds each of the new `unknowns` of `pattern` to the part of `term` in its first place, and says whether each had one.
fn lay_over(machine: &mut Machine, pattern: Value, unknowns: &[Value], term: Value) -> bool {
    let (mut pending, mut bound) = (vec![(pattern, term)], 0);
    while let Some((pattern, term)) = pending.pop() {
        machine.charge(1);
        if pattern.is_reference() && pattern.followed() == pattern && unknowns.contains(&pattern) {
            machine.bind_quietly(pattern, term);
            bound += 1;
        } else if pattern.is_open()
            && pattern.node_constructor().theory == Theory::Free
            && term.is_node_of(pattern.node_constructor())
        {
            pending.extend(pattern.fields().zip(term.fields()));
        }
    }
    bound == unknowns.len()
}
