//! What tells two sorted trees apart, in time that depends on the nodes which they do not share.

use std::cmp::Ordering;

use super::Tree;
use super::node::{Child, Node};

pub(crate) struct Difference<'t, T> {
    pub removed: Vec<&'t T>,
    pub added: Vec<&'t T>,
}

impl<T> Tree<T> {
    /// The changes that lead from `old` to this, unless there are more than `most`. Both are sorted by `order`.
    pub fn difference_from<'t>(
        &'t self,
        old: &'t Self,
        most: usize,
        order: impl Fn(&T, &T) -> Ordering,
    ) -> Option<Difference<'t, T>> {
        let (mut old, mut new) = (Rest::of(&old.root), Rest::of(&self.root));
        let mut difference = Difference { removed: Vec::new(), added: Vec::new() };
        while difference.removed.len() + difference.added.len() <= most {
            match (old.front(), new.front()) {
                (Front::End, Front::End) => return Some(difference),
                (Front::Node(a), Front::Node(b)) if std::ptr::eq(a, b) => {
                    [&mut old, &mut new].into_iter().for_each(Rest::skip)
                }
                // The smaller may be a part of the larger.
                (Front::Node(a), Front::Node(b)) if a.len() < b.len() => new.open(b),
                (Front::Node(a), _) => old.open(a),
                (_, Front::Node(b)) => new.open(b),
                (Front::Item(a), Front::Item(b)) => match order(a, b) {
                    Ordering::Less => old.take(a, &mut difference.removed),
                    Ordering::Equal => [&mut old, &mut new].into_iter().for_each(Rest::skip),
                    Ordering::Greater => new.take(b, &mut difference.added),
                },
                (Front::Item(a), Front::End) => old.take(a, &mut difference.removed),
                (Front::End, Front::Item(b)) => new.take(b, &mut difference.added),
            }
        }
        None
    }
}

/// The part of a tree that is still to be compared: some items, and then runs of nodes, the first last.
struct Rest<'t, T> {
    items: &'t [T],
    runs: Vec<&'t [Child<T>]>,
}

enum Front<'t, T> {
    Item(&'t T),
    Node(&'t Node<T>),
    End,
}

impl<'t, T> Rest<'t, T> {
    fn of(root: &'t Node<T>) -> Self {
        let mut rest = Self { items: &[], runs: Vec::new() };
        rest.push(root);
        rest
    }

    fn front(&self) -> Front<'t, T> {
        match (self.items.first(), self.runs.last()) {
            (Some(item), _) => Front::Item(item),
            (None, Some(run)) => Front::Node(&run[0].node),
            (None, None) => Front::End,
        }
    }

    fn skip(&mut self) {
        if self.items.split_off_first().is_none() {
            self.runs.pop_if(|run| run.split_off_first().is_some() && run.is_empty());
        }
    }

    /// Moves the item in front to `list`.
    fn take(&mut self, item: &'t T, list: &mut Vec<&'t T>) {
        list.push(item);
        self.skip();
    }

    /// Replaces the node in front by its entries.
    fn open(&mut self, node: &'t Node<T>) {
        self.skip();
        self.push(node);
    }

    fn push(&mut self, node: &'t Node<T>) {
        match node {
            Node::Leaf(items) => self.items = items,
            Node::Branch(children) => self.runs.push(children),
        }
    }
}
