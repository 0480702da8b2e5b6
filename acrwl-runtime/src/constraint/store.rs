//! Constraints as watchers of unknowns. A woken constraint retires and is solved afresh, which may post a simpler one.
//!
//! A constraint is *harmless* if each of its unknowns keeps endlessly many values under any number of such constraints.
//! Harmless constraints have a solution together. The others are *suspects*, which the machine lists so that they are
//! found even when no answer leads to them.
//!
//! Disequalities on a plain unknown come by the million, so they have *light* watchers. These do not retire: they stand
//! for a constraint as long as their sides are unknown or ground. One with two slots is an unknown against another, or
//! against a ground value. One with three is an unknown against each element of a ground collection.

use super::domain::size;
use super::pending::{Demand, Pending};
use crate::ground::rope;
use crate::machine::{Block, Closure, Machine, Value, items};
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

/// The constraints that a watcher stands for. The first slot of one that is not light is unbound until it retires.
pub(super) fn constraints_of(watcher: Closure) -> impl Iterator<Item = Pending> {
    let (mut single, mut outside): (Option<Pending>, Option<(Value, Value)>) = (None, None);
    let is_plain = |side: Value| side.is_reference() || side.is_ground();
    match watcher.values().count() {
        2 => {
            let [a, b] = watcher.slots().map(Value::resolved);
            let (a, b) = if a.is_reference() { (a, b) } else { (b, a) };
            single = (a.is_reference() && is_plain(b)).then_some(Pending::Differ(a, b));
        }
        3 => outside = Some((watcher.get(0).followed(), watcher.get(1))).filter(|(unknown, _)| unknown.is_reference()),
        _ => {
            let [retired, kind, a, b] = watcher.slots();
            single = retired.followed().is_reference().then(|| Pending::decode([kind, a, b]));
        }
    }
    let each = |(unknown, collection): (Value, Value)| {
        let sorted = collection.is_rope().then(|| rope::elements(collection));
        sorted.into_iter().flatten().chain(items(collection)).map(move |element| Pending::Differ(unknown, element))
    };
    single.into_iter().chain(outside.into_iter().flat_map(each))
}

/// The constraints that an unknown occurs in, newest first.
pub(super) fn constraints_on(unknown: Value) -> impl Iterator<Item = Pending> {
    unknown.watchers().flat_map(constraints_of)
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

/// Has a light watcher run when `unknown` is bound.
#[inline]
pub(super) fn post_light(machine: &mut Machine, unknown: Value, watcher: Closure) {
    let ty = unknown.own_type();
    if !ty.is_atomic() && size(ty) != Size::Endless {
        machine.watch(machine.suspects.followed(), watcher);
    }
    machine.watch(unknown, watcher);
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
