//! The way from the root of a rope to a leaf, found by looking at elements. A large rope is mostly out of the cache, so
//! all that the next step may need is asked for at once.

use smallvec::SmallVec;

use super::rope;
use crate::machine::{Heap, LEAF_CAPACITY, Value};

/// A shorter rope is taken to be in the cache.
const LEAST_PREFETCHED: usize = 1 << 15;

/// The branches on the way, each with whether it goes on in the right half.
#[derive(Default)]
pub(crate) struct Path(SmallVec<[(Value, bool); 32]>);

/// The last leaf whose first element satisfies `is_before`, or else the first leaf; and how many of its elements do.
/// All that do must come first in the rope. `passing` hears of each branch on the way, as a [`Path`] has it.
#[inline(always)]
pub(crate) fn find_leaf(
    mut rope: Value,
    is_before: impl Fn(Value) -> bool,
    mut passing: impl FnMut(Value, bool),
) -> (Value, usize) {
    let is_large = rope.rope_len() >= LEAST_PREFETCHED;
    while rope.rope_len() > LEAF_CAPACITY {
        let (left, right, key) = rope.branch();
        left.prefetch_branch();
        right.prefetch_branch();
        let is_right = is_before(key);
        passing(rope, is_right);
        rope = std::hint::select_unpredictable(is_right, right, left);
    }
    if is_large {
        rope.leaf().iter().for_each(|element| element.prefetch_first_field());
    }
    (rope, rope.leaf().partition_point(|&element| is_before(element)))
}

impl Path {
    #[inline(always)]
    pub fn push(&mut self, branch: Value, is_right: bool) {
        self.0.push((branch, is_right));
    }

    /// The rope with `part` in place of the leaf. Unless that leaf is the first, both must start with the same element.
    #[inline]
    pub fn with_leaf(&self, heap: &mut Heap, leaf: Value, part: Value) -> Value {
        let halves = self.0.iter().rfold((leaf, part), |(old, new), &(branch, is_right)| {
            (branch, rope::with_half(heap, branch, is_right, [old, new]))
        });
        halves.1
    }
}
