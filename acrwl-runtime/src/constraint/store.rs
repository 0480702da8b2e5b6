//! Constraints as watchers of unknowns. A woken constraint retires and is solved afresh, which may post a simpler one.

use super::{disequality, finite, membership};
use crate::machine::{Block, Closure, Machine, Value};
use crate::theory::unknowns_in;

static RECHECK: Block = Block::new(4, |machine, closure, _| recheck(machine, closure));

/// All its terms are evaluated.
#[derive(Clone, Copy)]
pub(super) enum Pending {
    /// At least one in this list of pairs must differ.
    NotEqual(Value),
    /// An element and an unknown list.
    In(Value, Value),
    /// An element and an unknown collection.
    NotIn(Value, Value),
}

impl Pending {
    /// The constraint that a watcher stands for, unless it has retired.
    pub fn of(watcher: Closure) -> Option<Self> {
        let [retired, kind, a, b]: [Value; 4] = watcher.slots();
        retired.followed().is_reference().then(|| match kind.as_count() {
            0 => Self::NotEqual(a),
            1 => Self::In(a, b),
            _ => Self::NotIn(a, b),
        })
    }

    pub fn on(unknown: Value) -> impl Iterator<Item = Self> {
        unknown.watchers().filter_map(Self::of)
    }

    pub fn terms(self) -> [Value; 2] {
        match self {
            Self::NotEqual(pairs) => [pairs, Value::nil()],
            Self::In(element, collection) | Self::NotIn(element, collection) => [element, collection],
        }
    }

    /// Says whether there was any unknown to wait for.
    pub fn post(self, machine: &mut Machine) -> bool {
        let kind: usize = match self {
            Self::NotEqual(_) => 0,
            Self::In(..) => 1,
            Self::NotIn(..) => 2,
        };
        let [a, b]: [Value; 2] = self.terms();
        let retired: Value = machine.unknown();
        let watcher: Closure = machine.closure(&RECHECK, [retired, Value::count(kind), a, b]);
        let both: Value = machine.pair(a, b);
        let unknowns: smallvec::SmallVec<[Value; 8]> = unknowns_in(machine, both);
        for &unknown in &unknowns {
            machine.watch(unknown, watcher);
        }
        if finite::may_exhaust(self, &unknowns) {
            machine.watch(machine.finite_constraints.followed(), watcher);
        }
        !unknowns.is_empty()
    }
}

fn recheck(machine: &mut Machine, watcher: Closure) -> Value {
    let Some(constraint) = Pending::of(watcher) else {
        return Value::holds();
    };
    machine.assign(watcher.get(0), Value::holds());
    match constraint {
        Pending::NotEqual(pairs) => disequality::differ_somewhere(machine, pairs),
        Pending::In(element, list) => membership::list_member(machine, element, list),
        Pending::NotIn(element, collection) => membership::not_member(machine, element, collection),
    }
}
