//! Sorting that obeys the limits, and that the inconsistent `Ord` of an opaque type cannot make panic.

use std::cmp::Ordering;

use crate::Error;
use crate::calculus::memory::{Held, Meter};

/// A stable merge sort.
pub fn sort<T: Copy>(items: &mut Vec<T>, meter: &mut Meter, order: impl Fn(T, T) -> Ordering) -> Result<(), Error> {
    let mut merged = Vec::with_capacity(items.len());
    let _held = Held::buffer(items).and(Held::buffer(&merged));
    let mut width = 1;
    while width < items.len() {
        for runs in items.chunks(2 * width) {
            let (mut left, mut right) = runs.split_at(width.min(runs.len()));
            while let ([a, after_a @ ..], [b, after_b @ ..]) = (left, right) {
                meter.poll()?;
                if order(*a, *b).is_le() {
                    merged.push(*a);
                    left = after_a;
                } else {
                    merged.push(*b);
                    right = after_b;
                }
            }
            merged.extend(left.iter().chain(right));
        }
        std::mem::swap(items, &mut merged);
        merged.clear();
        width *= 2;
    }
    Ok(())
}
