//! The kinds of constraint, and what each asks of its unknowns.
//!
//! Counting and deciding know a constraint only by its [`Demand`]s, and by the elements that it wants held or lacked.

use smallvec::SmallVec;

use super::place::{Least, Place, places};
use crate::machine::{Machine, Value, items};

/// A constraint that waits for its unknowns. All its terms are evaluated.
#[derive(Clone, Copy)]
pub(super) enum Pending {
    /// At least one in this list of pairs must differ.
    NotEqual(Value),
    /// An unknown, and another one or a ground value.
    Differ(Value, Value),
    /// An element and an unknown list.
    In(Value, Value),
    /// An element and an unknown list, set or multiset.
    NotIn(Value, Value),
}

/// What a constraint asks of one unknown, once all the others have values. Those that ask less come first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Demand {
    /// To avoid at most so many values.
    Avoid(usize),
    /// To avoid finitely many values.
    AvoidFinitely,
    /// To lack one element.
    Lack,
    /// To hold one element.
    Hold,
    /// To be a part of an element of the constraint's list, and so smaller than that list.
    BeInside,
    /// Something else, which may rule out any number of values.
    Other,
}

pub(super) type Demands = SmallVec<[(Value, Demand); 4]>;

impl Pending {
    /// The slots that stand for it in a watcher: a number for its kind, and two terms.
    pub fn encode(self) -> [Value; 3] {
        match self {
            Self::NotEqual(pairs) => [Value::count(0), pairs, Value::nil()],
            Self::In(element, list) => [Value::count(1), element, list],
            Self::NotIn(element, collection) => [Value::count(2), element, collection],
            Self::Differ(unknown, other) => [Value::count(3), unknown, other],
        }
    }

    pub fn decode([kind, a, b]: [Value; 3]) -> Self {
        match kind.as_count() {
            0 => Self::NotEqual(a),
            1 => Self::In(a, b),
            2 => Self::NotIn(a, b),
            3 => Self::Differ(a, b),
            kind => unreachable!("no constraint is encoded as {kind}"),
        }
    }

    /// The element that this says an unknown collection must lack.
    pub fn lacked_by(self, unknown: Value) -> Option<Value> {
        match self {
            Self::NotIn(element, collection) => (collection.followed() == unknown).then(|| element.resolved()),
            Self::NotEqual(_) | Self::Differ(..) | Self::In(..) => None,
        }
    }

    /// The element that this says an unknown list must hold.
    pub fn held_by(self, unknown: Value) -> Option<Value> {
        match self {
            Self::In(element, list) => (list.followed() == unknown).then(|| element.resolved()),
            Self::NotEqual(_) | Self::Differ(..) | Self::NotIn(..) => None,
        }
    }

    /// Each unknown, left to right, with what is asked of it. A collection that is inside its own element comes twice.
    pub fn demands(self, machine: &mut Machine) -> Demands {
        let (element, collection, demand) = match self {
            Self::NotEqual(pairs) => return demands_of_pairs(machine, pairs),
            Self::Differ(a, b) => {
                let unknowns = [a.followed(), b.followed()].into_iter().filter(|side| side.is_reference());
                return unknowns.map(|unknown| (unknown, Demand::Avoid(1))).collect();
            }
            Self::In(element, list) => (element, list.followed(), Demand::Hold),
            Self::NotIn(element, collection) => (element, collection.followed(), Demand::Lack),
        };
        let of_part = |(unknown, place): (Value, Place)| match place {
            Place::Among(_) | Place::AmongParts if demand == Demand::Hold => (unknown, Demand::BeInside),
            Place::Anywhere => (unknown, Demand::Other),
            _ if demand == Demand::Hold || unknown == collection => (unknown, Demand::Other),
            // The collection has finitely many elements, and each rules out finitely many values.
            _ => (unknown, Demand::AvoidFinitely),
        };
        places(machine, element).entries.into_iter().map(of_part).chain([(collection, demand)]).collect()
    }
}

/// One pair that differs is enough, so each unknown gets the least that any pair asks of it.
fn demands_of_pairs(machine: &mut Machine, pairs: Value) -> Demands {
    let mut demands = Least::default();
    for pair in items(pairs) {
        let sides = [0, 1].map(|side| places(machine, pair.field(side)));
        for (own, other) in [(&sides[0], &sides[1]), (&sides[1], &sides[0])] {
            for &(unknown, place) in &own.entries {
                let demand = match place {
                    _ if other.position(unknown).is_some() => Demand::Other,
                    Place::Among(count) => Demand::Avoid(count),
                    Place::AmongParts | Place::AmongForms => Demand::AvoidFinitely,
                    Place::Anywhere => Demand::Other,
                };
                demands.note(unknown, demand);
            }
        }
    }
    demands.entries
}
