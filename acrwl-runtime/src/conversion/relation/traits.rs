//! The standard traits of a relation. They look only at its elements.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::convert::Infallible;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::{Family, Member, Relation};
use crate::sorting;
use crate::tree::Tree;

impl<T> Clone for Relation<T> {
    fn clone(&self) -> Self {
        Self { members: self.members.clone(), family: Arc::clone(&self.family) }
    }
}

impl<T> Default for Relation<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Ord + Clone> FromIterator<T> for Relation<T> {
    fn from_iter<I: IntoIterator<Item = T>>(elements: I) -> Self {
        let mut elements: Vec<Option<T>> = elements.into_iter().map(Some).collect();
        let mut order: Vec<usize> = (0..elements.len()).collect();
        let Ok(()) = sorting::sort_by(&mut order, |a, b| Ok::<_, Infallible>(elements[a].cmp(&elements[b])));
        order.dedup_by(|later, earlier| elements[*earlier].cmp(&elements[*later]).is_eq());
        let family = Arc::new(Family::new(elements.len() as u64));
        let member = |at: usize| Member { element: elements[at].take().expect("each comes once"), serial: at as u64 };
        Self { members: Tree::of(order.into_iter().map(member)), family }
    }
}

impl<T: Ord + Clone, const N: usize> From<[T; N]> for Relation<T> {
    fn from(elements: [T; N]) -> Self {
        Self::from_iter(elements)
    }
}

impl<T: Ord + Clone> From<Vec<T>> for Relation<T> {
    fn from(elements: Vec<T>) -> Self {
        Self::from_iter(elements)
    }
}

impl<T: Ord + Clone> From<BTreeSet<T>> for Relation<T> {
    fn from(elements: BTreeSet<T>) -> Self {
        Self::from_iter(elements)
    }
}

impl<T: Ord + Clone> Extend<T> for Relation<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, elements: I) {
        elements.into_iter().for_each(|element| _ = self.insert(element));
    }
}

impl<'e, T: Ord + Copy> Extend<&'e T> for Relation<T> {
    fn extend<I: IntoIterator<Item = &'e T>>(&mut self, elements: I) {
        self.extend(elements.into_iter().copied());
    }
}

impl<T: PartialEq> PartialEq for Relation<T> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().eq(other)
    }
}

impl<T: Eq> Eq for Relation<T> {}

impl<T: PartialOrd> PartialOrd for Relation<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.iter().partial_cmp(other)
    }
}

impl<T: Ord> Ord for Relation<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.iter().cmp(other)
    }
}

impl<T: Hash> Hash for Relation<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len().hash(state);
        self.iter().for_each(|element| element.hash(state));
    }
}

impl<T: fmt::Debug> fmt::Debug for Relation<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}

#[cfg(feature = "serde")]
impl<T: serde::Serialize> serde::Serialize for Relation<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

#[cfg(feature = "serde")]
impl<'de, T: serde::Deserialize<'de> + Ord + Clone> serde::Deserialize<'de> for Relation<T> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::deserialize(deserializer).map(Self::from)
    }
}
