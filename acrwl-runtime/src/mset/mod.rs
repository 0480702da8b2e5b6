//! [`Mset`], the Rust type of a program's multisets, and its iterators. The machine has a form of its own for them.

mod iter;
#[cfg(feature = "serde")]
mod serde;
mod traits;

use std::borrow::Borrow;
use std::collections::BTreeMap;

pub use iter::{Counts, IntoIter, Iter};

/// A multiset: a sorted collection in which an element may occur several times. It is the Rust type of `Mset<a>`.
///
/// Equal elements are stored once, with their count. Multisets are ordered as the sorted lists of their elements are.
/// `+` is the sum, `-` the difference, `|` takes the greater of each count and `&` the lesser.
///
/// ```
/// # use acrwl_runtime as acrwl;
/// use acrwl::Mset;
///
/// let purse = Mset::from([5, 1, 5]);
/// assert_eq!((purse.len(), purse.count(&5)), (3, 2));
/// assert_eq!(format!("{:?}", &purse + &Mset::from([2])), "{|1, 2, 5, 5|}");
/// assert_eq!(&purse - &Mset::from([5, 7]), Mset::from([1, 5]));
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Mset<T> {
    /// No count is zero.
    counts: BTreeMap<T, usize>,
    len: usize,
}

impl<T> Mset<T> {
    /// An empty multiset.
    ///
    /// ```
    /// # use acrwl_runtime::Mset;
    /// assert_eq!(Mset::<char>::new().len(), 0);
    /// ```
    pub const fn new() -> Self {
        Self { counts: BTreeMap::new(), len: 0 }
    }

    /// The number of elements, with their repeats.
    ///
    /// ```
    /// # use acrwl_runtime::Mset;
    /// assert_eq!(Mset::from(['a', 'a', 'b']).len(), 3);
    /// ```
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Whether it has no elements.
    ///
    /// ```
    /// # use acrwl_runtime::Mset;
    /// assert!(!Mset::from(['a']).is_empty());
    /// ```
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Removes all elements.
    ///
    /// ```
    /// # use acrwl_runtime::Mset;
    /// let mut letters = Mset::from(['a']);
    /// letters.clear();
    /// assert!(letters.is_empty());
    /// ```
    pub fn clear(&mut self) {
        *self = Self::new();
    }

    /// The elements in ascending order, each as often as it occurs.
    ///
    /// ```
    /// # use acrwl_runtime::Mset;
    /// assert_eq!(Mset::from(['b', 'a', 'b']).iter().collect::<String>(), "abb");
    /// ```
    pub fn iter(&self) -> Iter<'_, T> {
        Iter::new(self.counts(), self.len)
    }

    /// The distinct elements in ascending order, with their counts.
    ///
    /// ```
    /// # use acrwl_runtime::Mset;
    /// assert!(Mset::from(['b', 'a', 'b']).counts().eq([(&'a', 1), (&'b', 2)]));
    /// ```
    pub fn counts(&self) -> Counts<'_, T> {
        Counts(self.counts.iter())
    }

    /// The least element.
    ///
    /// ```
    /// # use acrwl_runtime::Mset;
    /// assert_eq!(Mset::from([2, 1]).first(), Some(&1));
    /// ```
    pub fn first(&self) -> Option<&T> {
        self.counts.keys().next()
    }

    /// The greatest element.
    ///
    /// ```
    /// # use acrwl_runtime::Mset;
    /// assert_eq!(Mset::from([2, 1]).last(), Some(&2));
    /// ```
    pub fn last(&self) -> Option<&T> {
        self.counts.keys().next_back()
    }
}

impl<T: Ord> Mset<T> {
    /// How often `element` occurs.
    ///
    /// ```
    /// # use acrwl_runtime::Mset;
    /// assert_eq!(Mset::from(["a".to_owned(), "a".to_owned()]).count("a"), 2);
    /// ```
    pub fn count<Q: Ord + ?Sized>(&self, element: &Q) -> usize
    where
        T: Borrow<Q>,
    {
        self.counts.get(element).copied().unwrap_or(0)
    }

    /// Whether `element` occurs.
    ///
    /// ```
    /// # use acrwl_runtime::Mset;
    /// assert!(Mset::from([1, 2]).contains(&2));
    /// ```
    pub fn contains<Q: Ord + ?Sized>(&self, element: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.counts.contains_key(element)
    }

    /// Adds one occurrence of `element`.
    ///
    /// ```
    /// # use acrwl_runtime::Mset;
    /// let mut dice = Mset::from([6]);
    /// dice.insert(6);
    /// assert_eq!(dice, Mset::from([6, 6]));
    /// ```
    pub fn insert(&mut self, element: T) {
        self.insert_many(element, 1);
    }

    /// Adds `count` occurrences of `element`, or as many as keep the length within `usize`.
    ///
    /// ```
    /// # use acrwl_runtime::Mset;
    /// let mut dice = Mset::new();
    /// dice.insert_many(6, 3);
    /// assert_eq!(dice, Mset::from([6, 6, 6]));
    /// ```
    pub fn insert_many(&mut self, element: T, count: usize) {
        let count = count.min(usize::MAX - self.len);
        if count > 0 {
            *self.counts.entry(element).or_default() += count;
            self.len += count;
        }
    }

    /// Removes one occurrence of `element`, and says whether there was one.
    ///
    /// ```
    /// # use acrwl_runtime::Mset;
    /// let mut dice = Mset::from([6, 6]);
    /// assert!(dice.remove(&6));
    /// assert_eq!(dice, Mset::from([6]));
    /// ```
    pub fn remove<Q: Ord + ?Sized>(&mut self, element: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        match self.counts.get_mut(element) {
            Some(count @ 2..) => {
                *count -= 1;
                self.len -= 1;
                true
            }
            _ => self.remove_all(element) > 0,
        }
    }

    /// Removes every occurrence of `element`, and gives their number.
    ///
    /// ```
    /// # use acrwl_runtime::Mset;
    /// assert_eq!(Mset::from([6, 1, 6]).remove_all(&6), 2);
    /// ```
    pub fn remove_all<Q: Ord + ?Sized>(&mut self, element: &Q) -> usize
    where
        T: Borrow<Q>,
    {
        let count = self.counts.remove(element).unwrap_or(0);
        self.len -= count;
        count
    }

    /// Keeps the elements that `keep` accepts. It sees each distinct element once.
    ///
    /// ```
    /// # use acrwl_runtime::Mset;
    /// let mut dice = Mset::from([1, 6, 6]);
    /// dice.retain(|pips| *pips > 3);
    /// assert_eq!(dice, Mset::from([6, 6]));
    /// ```
    pub fn retain(&mut self, mut keep: impl FnMut(&T) -> bool) {
        self.counts.retain(|element, count| {
            let kept = keep(element);
            self.len -= if kept { 0 } else { *count };
            kept
        });
    }

    /// Moves all the elements of `other` here.
    ///
    /// ```
    /// # use acrwl_runtime::Mset;
    /// let (mut mine, mut yours) = (Mset::from([1]), Mset::from([1, 2]));
    /// mine.append(&mut yours);
    /// assert_eq!((mine.len(), yours.len()), (3, 0));
    /// ```
    pub fn append(&mut self, other: &mut Self) {
        std::mem::take(other).counts.into_iter().for_each(|(element, count)| self.insert_many(element, count));
    }

    /// Whether each element occurs at least as often in `other`.
    ///
    /// ```
    /// # use acrwl_runtime::Mset;
    /// assert!(!Mset::from([1, 1]).is_subset(&Mset::from([1, 2])));
    /// ```
    pub fn is_subset(&self, other: &Self) -> bool {
        self.counts().all(|(element, count)| count <= other.count(element))
    }

    /// Whether each element of `other` occurs at least as often here.
    ///
    /// ```
    /// # use acrwl_runtime::Mset;
    /// assert!(Mset::from([1, 1]).is_superset(&Mset::from([1])));
    /// ```
    pub fn is_superset(&self, other: &Self) -> bool {
        other.is_subset(self)
    }

    /// Whether the two have no element in common.
    ///
    /// ```
    /// # use acrwl_runtime::Mset;
    /// assert!(Mset::from([1, 1]).is_disjoint(&Mset::from([2])));
    /// ```
    pub fn is_disjoint(&self, other: &Self) -> bool {
        !self.counts.keys().any(|element| other.contains(element))
    }
}
