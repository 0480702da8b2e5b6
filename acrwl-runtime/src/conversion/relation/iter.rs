//! The elements of a relation, borrowed or owned.

use std::fmt;
use std::iter::FusedIterator;

use super::{Member, Relation};
use crate::tree;

/// The elements of a [`Relation`], in ascending order.
#[must_use = "an iterator does nothing until it is asked for elements"]
pub struct Iter<'r, T>(pub(super) tree::Iter<'r, Member<T>>);

/// The same, owned. They are clones, since others may share the relation's own.
#[derive(Clone, Debug)]
pub struct IntoIter<T>(std::vec::IntoIter<T>);

impl<'r, T> IntoIterator for &'r Relation<T> {
    type Item = &'r T;
    type IntoIter = Iter<'r, T>;

    fn into_iter(self) -> Iter<'r, T> {
        self.iter()
    }
}

impl<T: Clone> IntoIterator for Relation<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    fn into_iter(self) -> IntoIter<T> {
        IntoIter(Vec::from_iter(self.iter().cloned()).into_iter())
    }
}

macro_rules! forward {
    ($iterator:ty => $item:ty, $element:expr) => {
        impl<'r, T> Iterator for $iterator {
            type Item = $item;

            fn next(&mut self) -> Option<$item> {
                self.0.next().map($element)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl<'r, T> DoubleEndedIterator for $iterator {
            fn next_back(&mut self) -> Option<$item> {
                self.0.next_back().map($element)
            }
        }

        impl<'r, T> ExactSizeIterator for $iterator {}

        impl<'r, T> FusedIterator for $iterator {}
    };
}

forward!(Iter<'r, T> => &'r T, |member| &member.element);
forward!(IntoIter<T> => T, std::convert::identity);

impl<T> Clone for Iter<'_, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: fmt::Debug> fmt::Debug for Iter<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
