//! Ropes: immutable sequences of ground values, as weight-balanced trees with short arrays for leaves. A rope is never
//! empty. Recursion here follows the height of a tree, which is logarithmic.

use std::hint::select_unpredictable;
use std::ops::Range;

use crate::machine::{Heap, LEAF_CAPACITY, Value};
use crate::table::Constructor;

/// One half of a branch may be this many times as long as the other.
const IMBALANCE: usize = 3;

#[inline(always)]
fn is_leaf(rope: Value) -> bool {
    rope.rope_len() <= LEAF_CAPACITY
}

/// The elements from `position` to the end of its leaf.
#[inline(always)]
pub(crate) fn run_from<'a>(rope: Value, position: usize) -> &'a [Value] {
    let (leaf, index) = leaf_at(rope, position);
    &leaf.leaf()[index..]
}

/// The leaf that has the element at `position`, and its index there.
#[inline(always)]
pub(crate) fn leaf_at(mut rope: Value, mut position: usize) -> (Value, usize) {
    while !is_leaf(rope) {
        let (left, right, _) = rope.branch();
        if position < left.rope_len() {
            rope = left;
        } else {
            position -= left.rope_len();
            rope = right;
        }
    }
    (rope, position)
}

#[inline(always)]
pub(crate) fn get(rope: Value, position: usize) -> Value {
    run_from(rope, position)[0]
}

/// The leaves of a rope, in order.
pub(crate) fn runs<'a>(rope: Value) -> impl Iterator<Item = &'a [Value]> {
    let mut position: usize = 0;
    std::iter::from_fn(move || {
        let run = (position < rope.rope_len()).then(|| run_from(rope, position))?;
        position += run.len();
        Some(run)
    })
}

pub(crate) fn elements(rope: Value) -> impl Iterator<Item = Value> {
    runs(rope).flatten().copied()
}

/// A position in a rope, with the elements from there to the end of its leaf. There is at least one.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    pub position: usize,
    pub run: &'a [Value],
}

impl Cursor<'_> {
    #[inline(always)]
    pub fn at(rope: Value, position: usize) -> Option<Self> {
        (position < rope.rope_len()).then(|| Self { position, run: run_from(rope, position) })
    }

    #[inline(always)]
    pub fn element(self) -> Value {
        self.run[0]
    }

    /// `count` may be at most the length of the run.
    #[inline(always)]
    pub fn skip(self, rope: Value, count: usize) -> Option<Self> {
        match self.run.get(count..) {
            Some(run @ [_, ..]) => Some(Self { position: self.position + count, run }),
            _ => Self::at(rope, self.position + count),
        }
    }

    /// This cursor, or the one after `earlier` if that is further on. A search that must move forward ends with this,
    /// since a user's `Ord` may send it anywhere.
    #[inline(always)]
    pub fn past(self, rope: Value, earlier: Self) -> Option<Self> {
        if self.position > earlier.position { Some(self) } else { earlier.skip(rope, 1) }
    }

    /// The first element that does not satisfy `is_before`, given that all that do come first.
    #[inline(always)]
    pub fn seek(rope: Value, is_before: impl Fn(Value) -> bool) -> Option<Self> {
        let (mut leaf, mut position) = (rope, 0);
        while !is_leaf(leaf) {
            let (left, right, key) = leaf.branch();
            (leaf, position) = if is_before(key) { (right, position + left.rope_len()) } else { (left, position) };
        }
        Self { position, run: leaf.leaf() }.skip(rope, leaf.leaf().partition_point(|&element| is_before(element)))
    }
}

/// `elements` must not be empty.
pub(crate) fn from_slice(heap: &mut Heap, constructor: &'static Constructor, base: Value, elements: &[Value]) -> Value {
    if elements.len() <= LEAF_CAPACITY {
        return heap.leaf(constructor, base, [elements]);
    }
    let (front, back) = elements.split_at(elements.len() / 2);
    let left = from_slice(heap, constructor, base, front);
    let right = from_slice(heap, constructor, base, back);
    heap.branch(left, right, back[0])
}

/// Two ropes one after the other, without regard to balance.
fn pair(heap: &mut Heap, left: Value, right: Value) -> Value {
    if left.rope_len() + right.rope_len() <= LEAF_CAPACITY {
        heap.leaf(left.rope_constructor(), left.rope_base(), [left.leaf(), right.leaf()])
    } else {
        heap.branch(left, right, get(right, 0))
    }
}

fn outweighs(heavy: Value, light: Value) -> bool {
    is_far_longer(heavy.rope_len(), light.rope_len())
}

#[inline(always)]
fn is_far_longer(heavy: usize, light: usize) -> bool {
    heavy > LEAF_CAPACITY.max(IMBALANCE * light)
}

/// A branch with a `new` half in place of the `old`, which differs by an element at most. If it is the right half, both
/// start with the same element. Mostly the other half need not be looked at.
#[inline(always)]
pub(super) fn with_half(heap: &mut Heap, branch: Value, is_right: bool, [old, new]: [Value; 2]) -> Value {
    let (left, right, _) = branch.branch();
    let (left, right) = select_unpredictable(is_right, (left, new), (new, right));
    let (own, other) = (new.rope_len(), branch.rope_len() - old.rope_len());
    if own + other <= LEAF_CAPACITY || is_far_longer(own, other) || is_far_longer(other, own) {
        return rotated(heap, left, right);
    }
    heap.branch_like(branch, own + other, left, right)
}

/// Two ropes one after the other, which one rotation brings into balance.
fn rotated(heap: &mut Heap, left: Value, right: Value) -> Value {
    let is_inner_heavy = |inner: Value, outer: Value| !is_leaf(inner) && inner.rope_len() >= 2 * outer.rope_len();
    let (left, right) = if outweighs(right, left) {
        let (inner, outer, _) = right.branch();
        if is_inner_heavy(inner, outer) {
            (pair(heap, left, inner.branch().0), pair(heap, inner.branch().1, outer))
        } else {
            (pair(heap, left, inner), outer)
        }
    } else if outweighs(left, right) {
        let (outer, inner, _) = left.branch();
        if is_inner_heavy(inner, outer) {
            (pair(heap, outer, inner.branch().0), pair(heap, inner.branch().1, right))
        } else {
            (outer, pair(heap, inner, right))
        }
    } else {
        (left, right)
    };
    pair(heap, left, right)
}

pub(crate) fn concatenate(heap: &mut Heap, left: Value, right: Value) -> Value {
    if outweighs(left, right) {
        let joined = concatenate(heap, left.branch().1, right);
        rotated(heap, left.branch().0, joined)
    } else if outweighs(right, left) {
        let joined = concatenate(heap, left, right.branch().0);
        rotated(heap, joined, right.branch().1)
    } else {
        pair(heap, left, right)
    }
}

pub(crate) fn insert(heap: &mut Heap, rope: Value, position: usize, element: Value) -> Value {
    if is_leaf(rope) {
        let (front, back) = rope.leaf().split_at(position);
        if rope.rope_len() < LEAF_CAPACITY {
            return heap.leaf(rope.rope_constructor(), rope.rope_base(), [front, &[element], back]);
        }
        return from_slice(heap, rope.rope_constructor(), rope.rope_base(), &[front, &[element], back].concat());
    }
    let (left, right, _) = rope.branch();
    let is_right = position > left.rope_len();
    let (old, position) =
        select_unpredictable(is_right, (right, position.wrapping_sub(left.rope_len())), (left, position));
    let new = insert(heap, old, position, element);
    with_half(heap, rope, is_right, [old, new])
}

/// `None` if that was the only element.
#[inline]
pub(crate) fn remove(heap: &mut Heap, rope: Value, position: usize) -> Option<Value> {
    if !is_leaf(rope) {
        return Some(remove_from_branch(heap, rope, position));
    }
    let runs = [&rope.leaf()[..position], &rope.leaf()[position + 1..]];
    (rope.rope_len() > 1).then(|| heap.leaf(rope.rope_constructor(), rope.rope_base(), runs))
}

fn remove_from_branch(heap: &mut Heap, rope: Value, position: usize) -> Value {
    let (left, right, _) = rope.branch();
    if position < left.rope_len() {
        remove(heap, left, position).map_or(right, |new| with_half(heap, rope, false, [left, new]))
    } else if position > left.rope_len() {
        let new = remove(heap, right, position - left.rope_len());
        new.map_or(left, |new| with_half(heap, rope, true, [right, new]))
    } else {
        remove(heap, right, 0).map_or(left, |right| rotated(heap, left, right))
    }
}

/// `range` must not be empty.
pub(crate) fn slice(heap: &mut Heap, rope: Value, range: Range<usize>) -> Value {
    if range.len() == rope.rope_len() {
        return rope;
    }
    if is_leaf(rope) {
        return heap.leaf(rope.rope_constructor(), rope.rope_base(), [&rope.leaf()[range]]);
    }
    let (left, right, _) = rope.branch();
    let middle = left.rope_len();
    if range.end <= middle {
        slice(heap, left, range)
    } else if range.start >= middle {
        slice(heap, right, range.start - middle..range.end - middle)
    } else {
        let front = slice(heap, left, range.start..middle);
        let back = slice(heap, right, 0..range.end - middle);
        concatenate(heap, front, back)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::table::builtin::MSET;

    fn height(rope: Value) -> u32 {
        if is_leaf(rope) {
            return 0;
        }
        let (left, right, key) = rope.branch();
        assert_eq!(key, get(right, 0));
        1 + height(left).max(height(right))
    }

    #[test]
    fn edits_agree_with_a_vector_and_keep_the_tree_low() {
        let mut heap = Heap::default();
        let mut model = vec![Value::small(0)];
        let mut rope = from_slice(&mut heap, &MSET, Value::nil(), &model);
        let mut seed = 1_usize;
        for round in 0..6000 {
            seed = seed.wrapping_mul(1_103_515_245).wrapping_add(12345) % (1 << 31);
            // Long stretches at one end are what unbalances a tree.
            let position = if round / 500 % 2 == 0 { 0 } else { (seed >> 8) % model.len() };
            if round % 400 == 399 {
                let part = slice(&mut heap, rope, position / 2..position + 1);
                rope = concatenate(&mut heap, rope, part);
                model.extend_from_within(position / 2..position + 1);
            } else if seed >> 4 & 3 == 0 && model.len() > 1 {
                rope = remove(&mut heap, rope, position).unwrap();
                model.remove(position);
            } else {
                rope = insert(&mut heap, rope, position, Value::small(round));
                model.insert(position, Value::small(round));
            }
        }
        assert_eq!(elements(rope).collect::<Vec<_>>(), model);
        assert!(height(rope) <= 2 * model.len().ilog2());
    }
}
