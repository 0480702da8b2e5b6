//! The way from the root of a sorted rope to a leaf, found by the first fields of its elements.
//!
//! A large rope is mostly out of the cache. So the search reads few nodes, and where it can, several at once.

use std::hint::select_unpredictable;

use smallvec::SmallVec;

use super::order::compare;
use super::rope;
use crate::machine::{Heap, LEAF_CAPACITY, Machine, Value};

/// So many elements of a leaf are read at once, around the place where a number is likely to be.
const WINDOW: usize = 8;

/// The branches on the way, each with whether it goes on in the right half.
#[derive(Default)]
pub(crate) struct Path(SmallVec<[(Value, bool); 32]>);

/// The leaf with the last element whose first field is at most `wanted`, or else the first leaf; and how many such
/// elements it has. `passing` hears of each branch on the way, as a [`Path`] has it.
#[inline(always)]
pub(crate) fn find_leaf(
    machine: &Machine,
    mut rope: Value,
    wanted: Value,
    mut passing: impl FnMut(Value, bool),
) -> (Value, usize) {
    let is_reached = |field: Value| compare(machine, field, wanted).is_le();
    let (mut low, mut high) = (Value::NONE, Value::NONE);
    while rope.rope_len() > LEAF_CAPACITY {
        let ((left, right, _), field) = (rope.branch(), rope.dividing_field());
        left.prefetch_branch();
        right.prefetch_branch();
        let is_right = is_reached(field);
        passing(rope, is_right);
        (rope, low, high) = select_unpredictable(is_right, (right, field, high), (left, low, field));
    }
    let (leaf, is_counted) = (rope.leaf(), |element: &Value| is_reached(element.field(0)));
    if !(low.are_small(high) && wanted.is_small()) {
        return (rope, leaf.partition_point(is_counted));
    }
    let share = (wanted.as_small() - low.as_small()) as f32 / (high.as_small() - low.as_small()) as f32;
    let middle = (share * leaf.len() as f32) as usize;
    let start = (middle + 1).saturating_sub(WINDOW / 2).min(leaf.len().saturating_sub(WINDOW));
    let end = leaf.len().min(start + WINDOW);
    let count = match leaf[start..end].iter().filter(|element| is_counted(element)).count() {
        0 => leaf[..start].partition_point(is_counted),
        all if start + all == end => end + leaf[end..].partition_point(is_counted),
        some => start + some,
    };
    (rope, count)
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
