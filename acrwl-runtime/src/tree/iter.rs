//! The items of a tree in order, from either end.

use std::ops::Range;

use super::node::Node;

pub(crate) struct Iter<'t, T> {
    root: &'t Node<T>,
    /// The positions that are left.
    positions: Range<usize>,
    /// What the leaves at the two ends have from there on inwards, if they have been looked up.
    front: &'t [T],
    back: &'t [T],
}

impl<'t, T> Iter<'t, T> {
    pub(super) fn new(root: &'t Node<T>) -> Self {
        Self { root, positions: 0..root.len(), front: &[], back: &[] }
    }
}

impl<'t, T> Iterator for Iter<'t, T> {
    type Item = &'t T;

    fn next(&mut self) -> Option<&'t T> {
        let position = self.positions.next()?;
        if self.front.is_empty() {
            let (leaf, offset) = self.root.leaf_at(position)?;
            self.front = &leaf[offset..];
        }
        self.front.split_off_first()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.positions.size_hint()
    }
}

impl<T> DoubleEndedIterator for Iter<'_, T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let position = self.positions.next_back()?;
        if self.back.is_empty() {
            let (leaf, offset) = self.root.leaf_at(position)?;
            self.back = &leaf[..=offset];
        }
        self.back.split_off_last()
    }
}

impl<T> ExactSizeIterator for Iter<'_, T> {}

impl<T> Clone for Iter<'_, T> {
    fn clone(&self) -> Self {
        Self { positions: self.positions.clone(), ..*self }
    }
}
