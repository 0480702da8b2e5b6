//! How far the value of a term fixes the values of its unknowns. That bounds how many a constraint can rule out.

use foldhash::{HashMap, HashSet};
use smallvec::{SmallVec, smallvec};

use crate::exchange::spine;
use crate::machine::{Machine, Value};
use crate::table::Theory;

/// A bound above this is as good as none.
const LARGEST_BOUND: usize = 1 << 16;

/// Where the value of an unknown is to be found, given the value of a term that holds it. Narrower places come first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Place {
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
pub(super) fn places(machine: &mut Machine, term: Value) -> Least<Place> {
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
                let (elements, end) = match spine(machine, value, head) {
                    Ok(spine) => spine,
                    Err(error) => return machine.cut_short(error),
                };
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
pub(super) struct Least<T> {
    pub entries: SmallVec<[(Value, T); 4]>,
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
    pub fn position(&self, unknown: Value) -> Option<usize> {
        let early = self.entries.iter().take(Self::FEW).position(|entry| entry.0 == unknown);
        early.or_else(|| self.later.as_ref()?.get(&unknown).copied())
    }

    #[inline]
    pub fn note(&mut self, unknown: Value, note: T) {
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
