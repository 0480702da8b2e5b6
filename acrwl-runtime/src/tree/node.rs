//! The nodes. All leaves are equally deep, and every node but the root has from [`FEWEST`] to [`MOST`] entries.

use std::sync::Arc;

pub(super) const MOST: usize = 32;
pub(super) const FEWEST: usize = MOST / 4;

#[derive(Clone)]
pub(super) enum Node<T> {
    Leaf(Vec<T>),
    Branch(Vec<Child<T>>),
}

#[derive(Clone)]
pub(super) struct Child<T> {
    pub node: Arc<Node<T>>,
    /// The number of items in it and in the children before it.
    end: usize,
    /// A copy of its last item, so that a search enters no child in vain.
    pub last: T,
}

/// The number of items before a child.
fn start<T>(children: &[Child<T>], index: usize) -> usize {
    index.checked_sub(1).map_or(0, |before| children[before].end)
}

/// The child that has a position, or the last child for the position after all items.
fn holder<T>(children: &[Child<T>], position: usize) -> usize {
    children[..children.len() - 1].partition_point(|child| child.end <= position)
}

impl<T> Node<T> {
    /// The number of items.
    pub fn len(&self) -> usize {
        match self {
            Self::Leaf(items) => items.len(),
            Self::Branch(children) => start(children, children.len()),
        }
    }

    pub fn entries(&self) -> usize {
        match self {
            Self::Leaf(items) => items.len(),
            Self::Branch(children) => children.len(),
        }
    }

    /// The leaf that has a position, and where it has it.
    #[inline]
    pub fn leaf_at(&self, mut position: usize) -> Option<(&[T], usize)> {
        let mut node = self;
        loop {
            match node {
                Self::Leaf(items) => return (position < items.len()).then_some((items, position)),
                Self::Branch(children) => {
                    let index = holder(children, position);
                    (node, position) = (&children[index].node, position - start(children, index));
                }
            }
        }
    }

    /// The number of items before some leaf, and that. Given all the children of a branch but the last, `passed` says
    /// how many of them come before it.
    pub fn leaf_by(&self, passed: impl Fn(&[Child<T>]) -> usize) -> (usize, &[T]) {
        let (mut node, mut before) = (self, 0);
        loop {
            match node {
                Self::Leaf(items) => return (before, items),
                Self::Branch(children) => {
                    let index = passed(&children[..children.len() - 1]);
                    (node, before) = (&children[index].node, before + start(children, index));
                }
            }
        }
    }

    pub fn only_child(&self) -> Option<Arc<Self>> {
        match self {
            Self::Branch(children) if children.len() == 1 => Some(Arc::clone(&children[0].node)),
            _ => None,
        }
    }

    fn last(&self) -> &T {
        match self {
            Self::Leaf(items) => &items[items.len() - 1],
            Self::Branch(children) => &children[children.len() - 1].last,
        }
    }

    /// Takes off the second half of its entries.
    fn split(&mut self) -> Self {
        fn second_half<E>(entries: &mut Vec<E>) -> Vec<E> {
            let half = entries.split_off(entries.len() / 2);
            entries.shrink_to_fit();
            half
        }
        match self {
            Self::Leaf(items) => Self::Leaf(second_half(items)),
            Self::Branch(children) => {
                let mut half = second_half(children);
                let before = start(children, children.len());
                half.iter_mut().for_each(|child| child.end -= before);
                Self::Branch(half)
            }
        }
    }

    fn append(&mut self, sibling: Self) {
        let before = self.len();
        match (self, sibling) {
            (Self::Leaf(items), Self::Leaf(more)) => items.extend(more),
            (Self::Branch(children), Self::Branch(more)) => {
                children.extend(more.into_iter().map(|child| Child { end: before + child.end, ..child }));
            }
            _ => unreachable!("siblings are equally high"),
        }
    }
}

impl<T: Clone> Node<T> {
    pub fn of(items: impl ExactSizeIterator<Item = T>) -> Self {
        let mut level: Vec<Self> = groups(items).map(Self::Leaf).collect();
        while level.len() > 1 {
            level = groups(level.into_iter()).map(Self::branch).collect();
        }
        level.pop().unwrap_or(Self::Leaf(Vec::new()))
    }

    fn branch(nodes: Vec<Self>) -> Self {
        let mut children = Vec::with_capacity(nodes.len());
        for node in nodes {
            children.push(Child::new(node, start(&children, children.len())));
        }
        Self::Branch(children)
    }

    /// It may be left with an entry too many.
    pub fn insert(&mut self, position: usize, item: T) {
        match self {
            Self::Leaf(items) => {
                // Doubling would leave half of a large tree unused.
                if items.len() == items.capacity() {
                    items.reserve_exact(FEWEST);
                }
                items.insert(position, item);
            }
            Self::Branch(children) => {
                let index = holder(children, position);
                let offset = position - start(children, index);
                Arc::make_mut(&mut children[index].node).insert(offset, item);
                children[index..].iter_mut().for_each(|child| child.end += 1);
                if position + 1 == children[index].end {
                    children[index].note_last();
                }
                split_if_overfull(children, index);
            }
        }
    }

    /// It may be left with an entry too few.
    pub fn remove(&mut self, position: usize) -> T {
        let children = match self {
            Self::Leaf(items) => return items.remove(position),
            Self::Branch(children) => children,
        };
        let index = holder(children, position);
        let offset = position - start(children, index);
        let item = Arc::make_mut(&mut children[index].node).remove(offset);
        children[index..].iter_mut().for_each(|child| child.end -= 1);
        if position == children[index].end {
            children[index].note_last();
        }
        if children[index].node.entries() < FEWEST {
            let left = index.saturating_sub(1);
            let Child { node, end, last } = children.remove(left + 1);
            Arc::make_mut(&mut children[left].node).append(Arc::unwrap_or_clone(node));
            (children[left].end, children[left].last) = (end, last);
            split_if_overfull(children, left);
        }
        item
    }

    /// For the root.
    pub fn grow_if_overfull(&mut self) {
        if self.entries() > MOST {
            let second = self.split();
            *self = Self::branch(vec![std::mem::replace(self, Self::Leaf(Vec::new())), second]);
        }
    }
}

impl<T: Clone> Child<T> {
    fn new(node: Node<T>, start: usize) -> Self {
        Self { end: start + node.len(), last: node.last().clone(), node: Arc::new(node) }
    }

    fn note_last(&mut self) {
        self.last.clone_from(self.node.last());
    }
}

fn split_if_overfull<T: Clone>(children: &mut Vec<Child<T>>, index: usize) {
    let child = &mut children[index];
    if child.node.entries() > MOST {
        let second = Arc::make_mut(&mut child.node).split();
        child.end -= second.len();
        child.note_last();
        let second = Child::new(second, child.end);
        children.insert(index + 1, second);
    }
}

/// The entries in as few groups as will hold them, of nearly equal sizes.
fn groups<E>(mut entries: impl ExactSizeIterator<Item = E>) -> impl Iterator<Item = Vec<E>> {
    (1..=entries.len().div_ceil(MOST)).rev().map(move |left| {
        let size = entries.len() / left;
        entries.by_ref().take(size).collect()
    })
}
