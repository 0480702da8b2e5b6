//! The elements that a step of `settle` has added to a state.

use std::cmp::Ordering;

use smallvec::SmallVec;

use crate::allocation;
use crate::ground::{compare, rope};
use crate::machine::{LEAF_CAPACITY, Machine, Value};
use crate::table::Notation;

/// Collections are looked for among so many nodes at the top of a state.
const NODES_SEARCHED: usize = 32;

/// Lists the elements of the sets and multisets in `after` that those in the same places of `before` lack.
pub(super) fn added_elements(machine: &Machine, before: Value, after: Value, added: &mut Vec<Value>) {
    let mut pending: SmallVec<[(Value, Value); 8]> = smallvec::smallvec![(before, after)];
    let mut next: usize = 0;
    while let Some(&(before, after)) = pending.get(next).filter(|_| next < NODES_SEARCHED) {
        next += 1;
        let is_alike = before.constructor() == after.constructor();
        if after.is_rope() && is_alike {
            added_to_rope(machine, before, after, added);
        } else if after.is_rope() {
            rope::elements(after).for_each(|element| allocation::push(added, element));
        } else if after.is_node() && before != after && after.node_constructor().notation != Notation::List {
            let fields = after.fields().enumerate();
            pending.extend(
                fields.map(|(index, field)| (if is_alike { before.field(index) } else { Value::nil() }, field)),
            );
        }
    }
}

/// What is left of a rope: the rest of a leaf, and then whole subtrees, the next one last.
struct Cursor<'a> {
    run: &'a [Value],
    subtrees: SmallVec<[Value; 32]>,
}

impl Cursor<'_> {
    fn next_len(&self) -> usize {
        if self.run.is_empty() { self.subtrees.last().map_or(0, |subtree| subtree.rope_len()) } else { 0 }
    }

    fn open(&mut self) {
        match self.subtrees.pop() {
            Some(leaf) if leaf.rope_len() <= LEAF_CAPACITY => self.run = leaf.leaf(),
            Some(branch) => self.subtrees.extend([branch.branch().1, branch.branch().0]),
            None => {}
        }
    }
}

/// Passes over the subtrees that the ropes share, so that its cost follows the difference between them.
fn added_to_rope(machine: &Machine, before: Value, after: Value, added: &mut Vec<Value>) {
    let [mut old, mut new] = [before, after].map(|rope| Cursor { run: &[], subtrees: smallvec::smallvec![rope] });
    loop {
        match (old.next_len(), new.next_len()) {
            (0, 0) => {}
            (1.., 1..) if old.subtrees.last() == new.subtrees.last() => {
                old.subtrees.pop();
                new.subtrees.pop();
                continue;
            }
            (old_len, new_len) => {
                if old_len > new_len { &mut old } else { &mut new }.open();
                continue;
            }
        }
        let Some(&element) = new.run.first() else { return };
        let order = old.run.first().map_or(Ordering::Greater, |&other| compare(machine, other, element));
        if order.is_gt() {
            allocation::push(added, element);
        } else {
            old.run = &old.run[1..];
        }
        if order.is_ge() {
            new.run = &new.run[1..];
        }
    }
}
