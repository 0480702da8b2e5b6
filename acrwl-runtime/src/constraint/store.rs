//! Constraints as watchers of unknowns. A woken constraint retires and is solved afresh, which may post a simpler one.
//!
//! A constraint is *harmless* if each of its unknowns keeps endlessly many values under any number of such constraints.
//! Harmless constraints have a solution together. The others are *suspects*, which the machine lists so that they are
//! found even when no answer leads to them.

use super::domain::size;
use super::pending::{Demand, Pending};
use crate::machine::{Block, Closure, Machine, Value};
use crate::table::Size;

/// A block for [`post`]. Its function gets the terms of the constraint, when that is first woken.
macro_rules! watcher {
    ($recheck:expr) => {
        $crate::machine::Block::new(4, |machine, watcher, _| {
            $crate::constraint::store::wake(machine, watcher, $recheck)
        })
    };
}

pub(super) use watcher;

/// The constraint that a watcher stands for, unless it has retired. The first slot is unbound until then.
pub(super) fn constraint_of(watcher: Closure) -> Option<Pending> {
    let [retired, kind, a, b] = watcher.slots();
    retired.followed().is_reference().then(|| Pending::decode([kind, a, b]))
}

/// The constraints that an unknown occurs in, newest first.
pub(super) fn constraints_on(unknown: Value) -> impl Iterator<Item = Pending> {
    unknown.watchers().filter_map(constraint_of)
}

/// The watchers of the suspects, some of which may have retired.
pub(super) fn suspects(machine: &Machine) -> impl Iterator<Item = Closure> + use<> {
    machine.suspects.followed().watchers()
}

#[inline(always)]
pub(crate) fn has_suspects(machine: &Machine) -> bool {
    machine.suspects.followed().is_watched()
}

/// Has a block made by [`watcher`] run when an unknown of the constraint is bound. Says whether it has any.
pub(super) fn post(machine: &mut Machine, constraint: Pending, recheck: &'static Block) -> bool {
    let ([kind, a, b], retired) = (constraint.encode(), machine.unknown());
    let watcher = machine.closure(recheck, [retired, kind, a, b]);
    let demands = constraint.demands(machine);
    if !demands.iter().all(|&(unknown, demand)| is_harmless(unknown, demand)) {
        machine.watch(machine.suspects.followed(), watcher);
    }
    for (unknown, _) in &demands {
        machine.watch(unknown.followed(), watcher);
    }
    !demands.is_empty()
}

fn is_harmless(unknown: Value, demand: Demand) -> bool {
    let ty = unknown.own_type();
    match demand {
        Demand::Avoid(_) | Demand::AvoidFinitely => size(ty) == Size::Endless,
        Demand::Lack | Demand::Hold => ty.arguments().first().is_some_and(|element| size(element) == Size::Endless),
        Demand::BeInside | Demand::Other => false,
    }
}

#[inline]
pub(super) fn wake(machine: &mut Machine, watcher: Closure, recheck: fn(&mut Machine, Value, Value) -> Value) -> Value {
    let [retired, _, a, b] = watcher.slots();
    if !retired.followed().is_reference() {
        return Value::holds();
    }
    machine.assign(retired, Value::holds());
    recheck(machine, a, b)
}
