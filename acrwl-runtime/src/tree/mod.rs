//! A persistent sequence: a B-tree whose copies share their nodes, and in which a change copies only the shared nodes
//! on its path.
//!
//! It is changed by position, and knows nothing of order. A caller that keeps it sorted finds positions with
//! [`Tree::partition_point`], so no comparison runs in the middle of a change, and an inconsistent one does no harm.

mod difference;
mod iter;
mod node;
#[cfg(test)]
mod tests;

use std::ops::Range;
use std::sync::Arc;

pub(crate) use difference::Difference;
pub(crate) use iter::Iter;
use node::Node;

pub(crate) struct Tree<T> {
    root: Arc<Node<T>>,
}

impl<T> Tree<T> {
    pub fn len(&self) -> usize {
        self.root.len()
    }

    /// Whether the two are copies, and neither has been changed since.
    pub fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.root, &other.root)
    }

    #[inline]
    pub fn get(&self, position: usize) -> Option<&T> {
        let (leaf, offset) = self.root.leaf_at(position)?;
        leaf.get(offset)
    }

    /// The number of items at the start of which `is_before` holds, if it holds of no others.
    pub fn partition_point(&self, is_before: impl Fn(&T) -> bool) -> usize {
        let (before, leaf) = self.root.leaf_by(|children| children.partition_point(|child| is_before(&child.last)));
        before + leaf.partition_point(is_before)
    }

    /// The positions of the items with a number, if they are sorted by those.
    pub fn equal_range(&self, number_of: impl Fn(&T) -> u64, number: u64) -> Range<usize> {
        // A scan asks for all of a node's memory at once, where a binary search waits for one piece after another.
        let (before, leaf) =
            self.root.leaf_by(|children| children.iter().filter(|it| number_of(&it.last) < number).count());
        let count =
            |is_before: fn(&u64, &u64) -> bool| leaf.iter().filter(|it| is_before(&number_of(it), &number)).count();
        let (start, end) = (count(u64::lt), count(u64::le));
        before + start..if end < leaf.len() { before + end } else { self.partition_point(|it| number_of(it) <= number) }
    }

    pub fn iter(&self) -> Iter<'_, T> {
        Iter::new(&self.root)
    }
}

impl<T: Clone> Tree<T> {
    /// `position` is at most the length.
    pub fn insert(&mut self, position: usize, item: T) {
        let root = Arc::make_mut(&mut self.root);
        root.insert(position, item);
        root.grow_if_overfull();
    }

    /// `position` is less than the length.
    pub fn remove(&mut self, position: usize) -> T {
        let item = Arc::make_mut(&mut self.root).remove(position);
        if let Some(only) = self.root.only_child() {
            self.root = only;
        }
        item
    }
}

impl<T> Clone for Tree<T> {
    fn clone(&self) -> Self {
        Self { root: Arc::clone(&self.root) }
    }
}

impl<T> Default for Tree<T> {
    fn default() -> Self {
        Self { root: Arc::new(Node::Leaf(Vec::new())) }
    }
}

impl<T: Clone> Tree<T> {
    /// The items in this order, in linear time.
    pub fn of(items: impl ExactSizeIterator<Item = T>) -> Self {
        Self { root: Arc::new(Node::of(items)) }
    }
}
