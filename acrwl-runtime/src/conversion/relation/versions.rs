//! The converted forms of a relation, which all its clones share.
//!
//! Each is kept with the tree of members that it was made from. That keeps the tree's nodes shared, so a change copies
//! them, and the next query finds what has changed by comparing the trees.

use std::any::TypeId;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::Member;
use crate::Error;
use crate::conversion::Supplied;
use crate::input::{Chunk, FactBase, Layout};
use crate::stack::guarded;
use crate::tree::{Difference, Tree};

/// Clones may grow apart, and each may be asked about. So many of their versions are kept.
const MOST_VERSIONS: usize = 8;
/// A version takes the place of one that is no more changes away than this.
const FEW_CHANGES: usize = 16;
/// A chunk lives as long as any of its rows, so this bounds what a removed row can keep alive.
const ROWS_PER_CHUNK: usize = 256;

/// What a relation and its clones have in common.
pub(super) struct Family<T> {
    serials: AtomicU64,
    facts: Versions<T, Arc<FactBase>>,
    collections: Versions<T, Supplied>,
}

/// The most recently used first. A version is taken out while it is changed, so a panic leaves the others whole.
type Versions<T, F> = Mutex<Vec<Version<T, F>>>;

struct Version<T, F> {
    members: Tree<Member<T>>,
    sort: TypeId,
    form: F,
}

type Convert<'c, T> = &'c dyn Fn(&[&T]) -> Result<Chunk, Error>;

impl<T> Family<T> {
    pub fn new(first_serial: u64) -> Self {
        Self { serials: AtomicU64::new(first_serial), facts: Mutex::default(), collections: Mutex::default() }
    }

    pub fn next_serial(&self) -> u64 {
        self.serials.fetch_add(1, Ordering::Relaxed)
    }

    /// `members` as a collection of some sort.
    pub fn collection(
        self: &Arc<Self>,
        members: &Tree<Member<T>>,
        sort: TypeId,
        convert: impl FnOnce() -> Supplied,
    ) -> Supplied {
        let mut versions = locked(&self.collections);
        current(&mut versions, members, sort).unwrap_or_else(|| {
            // These share nothing with each other, so only one other is kept: that of a snapshot, as it may be.
            let mut room = usize::from(self.has_clones());
            versions.retain(|version| version.sort != sort || std::mem::take(&mut room) > 0);
            add(&mut versions, Version { members: members.clone(), sort, form: convert() })
        })
    }

    fn has_clones(self: &Arc<Self>) -> bool {
        Arc::strong_count(self) > 1
    }
}

impl<T: Ord> Family<T> {
    /// `members` as the facts of an input, with all the indexes that the family has needed.
    pub fn facts(
        self: &Arc<Self>,
        members: &Tree<Member<T>>,
        sort: TypeId,
        layout: Layout,
        convert: Convert<'_, T>,
    ) -> Result<Arc<FactBase>, Error> {
        let mut versions = locked(&self.facts);
        guarded(|| {
            let base = match current(&mut versions, members, sort) {
                Some(base) => base,
                None => {
                    let form = Arc::new(self.updated(&mut versions, members, sort, layout, convert)?);
                    add(&mut versions, Version { members: members.clone(), sort, form })
                }
            };
            base.build_wanted().map(|()| base)
        })
    }

    /// The facts for `members`, made from the nearest version. Those that they outdate are dropped.
    fn updated(
        self: &Arc<Self>,
        versions: &mut Vec<Version<T, Arc<FactBase>>>,
        members: &Tree<Member<T>>,
        sort: TypeId,
        layout: Layout,
        convert: Convert<'_, T>,
    ) -> Result<FactBase, Error> {
        let Some((nearest, Difference { removed, added })) = nearest(versions, members, sort) else {
            let earlier = versions.iter().find(|version| version.sort == sort).map(|version| &*version.form);
            let base = FactBase::sorted(layout, &chunks(members.iter(), convert)?, earlier)?;
            versions.retain(|version| version.sort != sort || self.has_clones());
            return Ok(base);
        };
        let is_outdated = removed.len() + added.len() <= FEW_CHANGES || !self.has_clones();
        let (removed, added) = (chunks(removed.into_iter(), convert)?, chunks(added.into_iter(), convert)?);
        // Unless a query still holds it, an outdated version is changed in place.
        let base = if is_outdated { versions.remove(nearest).form } else { Arc::clone(&versions[nearest].form) };
        let mut base = Arc::unwrap_or_clone(base);
        versions.retain(|version| version.sort != sort || self.has_clones());
        base.change(&removed, &added);
        Ok(base)
    }
}

fn locked<T, F>(versions: &Versions<T, F>) -> MutexGuard<'_, Vec<Version<T, F>>> {
    versions.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The form that was made from just these members, if it has been kept.
fn current<T, F: Clone>(versions: &mut [Version<T, F>], members: &Tree<Member<T>>, sort: TypeId) -> Option<F> {
    let position = versions.iter().position(|version| version.sort == sort && version.members.is_same(members))?;
    versions[..=position].rotate_right(1);
    Some(versions[0].form.clone())
}

fn add<T, F: Clone>(versions: &mut Vec<Version<T, F>>, version: Version<T, F>) -> F {
    versions.truncate(MOST_VERSIONS - 1);
    versions.insert(0, version);
    versions[0].form.clone()
}

/// The position of a version that is about as few changes away as any, and those. `None` if starting afresh is quicker.
fn nearest<'t, T: Ord, F>(
    versions: &'t [Version<T, F>],
    members: &'t Tree<Member<T>>,
    sort: TypeId,
) -> Option<(usize, Difference<'t, Member<T>>)> {
    let order = |a: &Member<T>, b: &Member<T>| match a.serial.cmp(&b.serial) {
        std::cmp::Ordering::Equal => std::cmp::Ordering::Equal,
        by_serial => a.element.cmp(&b.element).then(by_serial),
    };
    let bounds = std::iter::successors(Some(FEW_CHANGES), |most| most.checked_mul(2));
    bounds.take_while(|&most| most <= FEW_CHANGES + members.len() / 4).find_map(|most| {
        let mut alike = versions.iter().enumerate().filter(|(_, version)| version.sort == sort);
        alike.find_map(|(position, version)| Some((position, members.difference_from(&version.members, most, order)?)))
    })
}

fn chunks<'t, T: 't>(
    mut members: impl Iterator<Item = &'t Member<T>>,
    convert: Convert<'_, T>,
) -> Result<Vec<Arc<Chunk>>, Error> {
    let mut next = || members.by_ref().take(ROWS_PER_CHUNK).map(|member| &member.element).collect::<Vec<&T>>();
    std::iter::from_fn(|| Some(next()).filter(|elements| !elements.is_empty()))
        .map(|elements| convert(&elements).map(Arc::new))
        .collect()
}
