//! The iterators of a multiset.

use std::collections::btree_map;
use std::iter::{FlatMap, FusedIterator, RepeatN, repeat_n};

type Repeated<I, Entry, T> = FlatMap<I, RepeatN<T>, fn(Entry) -> RepeatN<T>>;

/// The iterator of [`Mset::iter`](super::Mset::iter), which has an example.
#[derive(Debug)]
pub struct Iter<'m, T> {
    elements: Repeated<Counts<'m, T>, (&'m T, usize), &'m T>,
    len: usize,
}

/// The elements of a multiset by value, in ascending order. The repeats of an element are clones.
///
/// ```
/// # use acrwl_runtime::Mset;
/// assert_eq!(Vec::from_iter(Mset::from([2, 1, 2])), [1, 2, 2]);
/// ```
#[derive(Debug)]
pub struct IntoIter<T: Clone> {
    elements: Repeated<btree_map::IntoIter<T, usize>, (T, usize), T>,
    len: usize,
}

/// The iterator of [`Mset::counts`](super::Mset::counts), which has an example.
#[derive(Debug)]
pub struct Counts<'m, T>(pub(super) btree_map::Iter<'m, T, usize>);

fn repeated<T: Clone>((element, count): (T, usize)) -> RepeatN<T> {
    repeat_n(element, count)
}

impl<'m, T> Iter<'m, T> {
    pub(super) fn new(counts: Counts<'m, T>, len: usize) -> Self {
        Self { elements: counts.flat_map(repeated as fn(_) -> _), len }
    }
}

impl<T: Clone> IntoIter<T> {
    pub(super) fn new(counts: btree_map::IntoIter<T, usize>, len: usize) -> Self {
        Self { elements: counts.flat_map(repeated as fn(_) -> _), len }
    }
}

macro_rules! counted_iterator {
    ([$($generics:tt)*] $iterator:ty, $item:ty) => {
        impl<$($generics)*> Iterator for $iterator {
            type Item = $item;

            fn next(&mut self) -> Option<$item> {
                self.len = self.len.checked_sub(1)?;
                self.elements.next()
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.len, Some(self.len))
            }
        }

        impl<$($generics)*> DoubleEndedIterator for $iterator {
            fn next_back(&mut self) -> Option<$item> {
                self.len = self.len.checked_sub(1)?;
                self.elements.next_back()
            }
        }

        impl<$($generics)*> ExactSizeIterator for $iterator {}

        impl<$($generics)*> FusedIterator for $iterator {}
    };
}

counted_iterator!(['m, T] Iter<'m, T>, &'m T);
counted_iterator!([T: Clone] IntoIter<T>, T);

impl<'m, T> Iterator for Counts<'m, T> {
    type Item = (&'m T, usize);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|(element, count)| (element, *count))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<T> DoubleEndedIterator for Counts<'_, T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.next_back().map(|(element, count)| (element, *count))
    }
}

impl<T> ExactSizeIterator for Counts<'_, T> {}

impl<T> FusedIterator for Counts<'_, T> {}

impl<T> Clone for Counts<'_, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> Clone for Iter<'_, T> {
    fn clone(&self) -> Self {
        Self { elements: self.elements.clone(), len: self.len }
    }
}
