//! [`Relation`], a set of facts that changes between queries.

mod iter;
mod sorts;
mod traits;
mod versions;

use std::borrow::Borrow;
use std::sync::Arc;

pub use iter::{IntoIter, Iter};

use crate::tree::Tree;
use versions::Family;

/// A set that keeps its indexes between queries.
///
/// Give it to an `#[input]` function after `where`. The first query converts it, and builds the indexes that its calls
/// need. Each later one converts and indexes only what has changed. It also serves wherever a goal takes a set, but is
/// then converted as a whole after each change.
///
/// A change takes logarithmic time and a clone constant time. A query sees the relation as it was when the query was
/// made, and does not borrow it. Clones share what has been converted, on any thread.
///
/// ```
/// # use acrwl_runtime::{self as acrwl, acrwl, solve};
/// acrwl! {
///     functions
///         #[input] follows: (Str, Str) -> Bool;
/// }
///
/// let mut follows = acrwl::Relation::from([("ann", "bob"), ("cy", "bob")]);
/// let before = solve!(|fan| follows(fan, "bob") where follows = #follows);
///
/// assert!(follows.remove(&("ann", "bob")) && follows.insert(("di", "bob")));
/// assert!(follows.contains(&("di", "bob")) && follows.len() == 2);
/// assert_eq!(solve!(|fan| follows(fan, "bob") where follows = #follows).all()?, ["cy", "di"]);
/// assert_eq!(before.all()?, ["ann", "cy"]);
/// # Ok::<(), acrwl::Error>(())
/// ```
pub struct Relation<T> {
    members: Tree<Member<T>>,
    family: Arc<Family<T>>,
}

/// An element. One that is put in the place of an equal one may differ from it in what `Ord` passes over, so each has
/// a number that no other in its family has.
#[derive(Clone)]
struct Member<T> {
    element: T,
    serial: u64,
}

impl<T> Relation<T> {
    /// An empty relation.
    #[must_use]
    pub fn new() -> Self {
        Self { members: Tree::default(), family: Arc::new(Family::new(0)) }
    }

    /// The number of its elements.
    #[must_use]
    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// Whether it has no elements.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Its elements, in ascending order.
    pub fn iter(&self) -> Iter<'_, T> {
        Iter(self.members.iter())
    }

    /// Whether it has an element.
    #[must_use]
    pub fn contains<Q: Ord + ?Sized>(&self, element: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.position(element).is_ok()
    }

    /// Removes all its elements.
    pub fn clear(&mut self) {
        self.members = Tree::default();
    }

    /// Where an element is, or else where it would go.
    fn position<Q: Ord + ?Sized>(&self, element: &Q) -> Result<usize, usize>
    where
        T: Borrow<Q>,
    {
        let position = self.members.partition_point(|member| member.element.borrow().cmp(element).is_lt());
        let is_there = self.members.get(position).is_some_and(|member| member.element.borrow().cmp(element).is_eq());
        if is_there { Ok(position) } else { Err(position) }
    }
}

impl<T: Ord + Clone> Relation<T> {
    /// Adds an element, and says whether it is new. If it is not, the relation stays as it is.
    pub fn insert(&mut self, element: T) -> bool {
        let Err(position) = self.position(&element) else { return false };
        self.members.insert(position, Member { element, serial: self.family.next_serial() });
        true
    }

    /// Removes an element, and says whether it was there.
    pub fn remove<Q: Ord + ?Sized>(&mut self, element: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.position(element).map(|position| self.members.remove(position)).is_ok()
    }

    /// Removes the elements of which `keep` does not hold. It is asked about them in ascending order.
    ///
    /// ```
    /// let mut numbers: acrwl_runtime::Relation<i64> = (0..9).collect();
    /// numbers.retain(|n| n % 4 == 0);
    /// assert!(numbers.iter().eq(&[0, 4, 8]));
    /// ```
    pub fn retain(&mut self, mut keep: impl FnMut(&T) -> bool) {
        let unwanted: Vec<usize> = self.iter().enumerate().filter(|(_, it)| !keep(it)).map(|(at, _)| at).collect();
        unwanted.into_iter().rev().for_each(|position| _ = self.members.remove(position));
    }
}
