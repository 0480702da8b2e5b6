//! The kinds of constraint, and what each asks of its unknowns.

use foldhash::{HashMap, HashSet};
use smallvec::{SmallVec, smallvec};

use crate::exchange::spine;
use crate::machine::{Machine, Value, items};
use crate::table::Theory;

/// A bound above this is as good as none.
const LARGEST_BOUND: usize = 1 << 16;

/// A constraint that waits for its unknowns. All its terms are evaluated.
#[derive(Clone, Copy)]
pub(super) enum Pending {
    /// At least one in this list of pairs must differ.
    NotEqual(Value),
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
    pub fn encode(self) -> [Value; 3] {
        match self {
            Self::NotEqual(pairs) => [Value::count(0), pairs, Value::nil()],
            Self::In(element, list) => [Value::count(1), element, list],
            Self::NotIn(element, collection) => [Value::count(2), element, collection],
        }
    }

    pub fn decode([kind, a, b]: [Value; 3]) -> Self {
        match kind.as_count() {
            0 => Self::NotEqual(a),
            1 => Self::In(a, b),
            2 => Self::NotIn(a, b),
            kind => unreachable!("no constraint is encoded as {kind}"),
        }
    }

    /// The element that this says an unknown collection must lack.
    pub fn lacked_by(self, unknown: Value) -> Option<Value> {
        match self {
            Self::NotIn(element, collection) => (collection.followed() == unknown).then(|| element.resolved()),
            Self::NotEqual(_) | Self::In(..) => None,
        }
    }

    /// The element that this says an unknown list must hold.
    pub fn held_by(self, unknown: Value) -> Option<Value> {
        match self {
            Self::In(element, list) => (list.followed() == unknown).then(|| element.resolved()),
            Self::NotEqual(_) | Self::NotIn(..) => None,
        }
    }

    /// Each unknown, left to right, with what is asked of it. A collection that is inside its own element comes twice.
    pub fn demands(self, machine: &mut Machine) -> Demands {
        let (element, collection, demand) = match self {
            Self::NotEqual(pairs) => return demands_of_pairs(machine, pairs),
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

/// Where the value of an unknown is to be found, given the value of a term that holds it. Narrower places come first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Place {
    /// It is one of so many values.
    Among(usize),
    /// It is one of finitely many, none of them larger than the whole.
    AmongParts,
    /// It is one of finitely many. Equations may make it larger than the whole.
    AmongForms,
    /// General equations may make endlessly many values fit.
    Anywhere,
}

impl Place {
    /// The place of a part that is one of so many, once the term in this place is known.
    fn times(self, choices: Option<usize>) -> Self {
        let Self::Among(count) = self else { return self };
        let product = choices.and_then(|choices| count.checked_mul(choices));
        product.filter(|&product| product <= LARGEST_BOUND).map_or(Self::AmongParts, Self::Among)
    }
}

/// The unknowns of a term, each with the narrowest of its places.
#[inline]
fn places(machine: &mut Machine, term: Value) -> Least<Place> {
    let (term, mut places) = (term.resolved(), Least::default());
    if term.is_reference() {
        places.note(term, Place::Among(1));
    } else if term.is_open() {
        note_places(machine, term, &mut places);
    }
    places
}

fn note_places(machine: &mut Machine, term: Value, places: &mut Least<Place>) {
    /// From here on nodes are remembered, or terms with much sharing would take exponential time.
    const NODES_BEFORE_REMEMBERING: usize = 256;
    let mut pending: SmallVec<[(Value, Place); 16]> = smallvec![(term, Place::Among(1))];
    let (mut seen, mut nodes) = (HashSet::default(), 0);
    while let Some((value, place)) = pending.pop() {
        let value = value.resolved();
        nodes += 1;
        if value.is_reference() {
            // All the forms of a value hold the same atoms, but for the literals in equations.
            places.note(value, if value.own_type().is_atomic() { place.min(Place::AmongForms) } else { place });
        }
        if !value.is_open() || nodes > NODES_BEFORE_REMEMBERING && !seen.insert((value, place)) {
            continue;
        }
        let head = value.node_constructor();
        let inner = match head.theory {
            Theory::Free => place,
            Theory::Commutative { .. } => place.times(Some(2)),
            Theory::Associative | Theory::AssociativeCommutative => place.times(None),
            Theory::Ground => place.max(Place::AmongForms),
            Theory::General => Place::Anywhere,
            Theory::Multiset { .. } | Theory::Set { .. } => {
                let (elements, end) = spine(value, head);
                // The end holds the rest of the whole, and any of the elements in front of it.
                let ends = 1_usize.checked_shl(elements.len().min(u32::MAX as usize) as u32);
                pending.push((end, place.times(ends.filter(|_| elements.iter().all(|element| element.is_ground())))));
                let of_element = place.times((!end.is_reference()).then_some(elements.len()));
                pending.extend(elements.into_iter().rev().map(|element| (element, of_element)));
                continue;
            }
        };
        pending.extend(value.fields().rev().filter(|field| !field.is_ground()).map(|field| (field, inner)));
    }
    machine.charge(nodes / 4);
}

/// The least note on each unknown, in the order of their first notes.
struct Least<T> {
    entries: SmallVec<[(Value, T); 4]>,
    /// The positions of the entries after the first few.
    later: Option<HashMap<Value, usize>>,
}

impl<T> Default for Least<T> {
    fn default() -> Self {
        Self { entries: SmallVec::new(), later: None }
    }
}

impl<T: Copy + Ord> Least<T> {
    const FEW: usize = 8;

    #[inline]
    fn position(&self, unknown: Value) -> Option<usize> {
        let early = self.entries.iter().take(Self::FEW).position(|entry| entry.0 == unknown);
        early.or_else(|| self.later.as_ref()?.get(&unknown).copied())
    }

    #[inline]
    fn note(&mut self, unknown: Value, note: T) {
        if let Some(position) = self.position(unknown) {
            self.entries[position].1 = self.entries[position].1.min(note);
            return;
        }
        if self.entries.len() >= Self::FEW {
            self.later.get_or_insert_default().insert(unknown, self.entries.len());
        }
        self.entries.push((unknown, note));
    }
}
