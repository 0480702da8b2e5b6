//! Disjoint classes of the numbers from 0 up.

use std::cell::Cell;

/// A class is known by its least member, whatever the order in which it was put together.
#[derive(Clone, Debug, Default)]
pub struct UnionFind {
    /// No number is less than its parent. One that lies past the end is alone in its class.
    parents: Vec<Cell<usize>>,
}

impl UnionFind {
    /// The least member of the class of `member`.
    #[inline]
    pub fn find(&self, mut member: usize) -> usize {
        while let Some(parent) = self.parents.get(member).filter(|parent| parent.get() != member) {
            // Halving the path keeps later searches short.
            member = self.parents[parent.get()].get();
            parent.set(member);
        }
        member
    }

    /// Makes the classes of `a` and `b` one, and gives whether they were two.
    pub fn union(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.parents.extend((self.parents.len()..=a.max(b)).map(Cell::new));
        self.parents[a.max(b)].set(a.min(b));
        a != b
    }
}

#[cfg(test)]
mod tests {
    use super::UnionFind;

    #[test]
    fn a_class_is_known_by_its_least_member() {
        let mut classes = UnionFind::default();
        assert!(classes.union(5, 6) && classes.union(4, 5) && classes.union(1, 3) && classes.union(6, 3));
        assert!(!classes.union(4, 1) && !classes.union(9, 9));
        assert_eq!([0, 1, 2, 3, 4, 5, 6, 7, 99].map(|member| classes.find(member)), [0, 1, 2, 1, 1, 1, 1, 7, 99]);
    }
}
