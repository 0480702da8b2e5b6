//! A stable merge sort that can be stopped.
//!
//! The standard sorts cannot, and they may panic if an opaque type's `Ord` is inconsistent. With such an order this one
//! still ends, and leaves the same items in some order.

use std::cmp::Ordering;

use crate::machine::discard;

const MOST_INSERTED: usize = 12;
const ITEMS_BETWEEN_POLLS: usize = 1 << 12;

/// Sorts `items`. Now and then it calls `poll` with the bytes of scratch space that it needs, and stops at an error.
#[inline]
pub(crate) fn sort_by<T: Copy, E>(
    items: &mut [T],
    order: impl Fn(T, T) -> Ordering,
    poll: impl Fn(usize) -> Result<(), E>,
) -> Result<(), E> {
    if items.len() <= MOST_INSERTED {
        insert_each(items, &order);
        return Ok(());
    }
    let scratch_bytes = size_of_val(items) / 2;
    if items.len() > ITEMS_BETWEEN_POLLS {
        poll(scratch_bytes)?;
    }
    let mut sorter = Sorter { order, poll: || poll(scratch_bytes), front: Vec::with_capacity(items.len() / 2) };
    sorter.sort(items)?;
    discard(sorter.front);
    Ok(())
}

#[inline]
fn insert_each<T: Copy>(items: &mut [T], order: &impl Fn(T, T) -> Ordering) {
    for end in 1..items.len() {
        let (item, mut place) = (items[end], end);
        while place > 0 && order(items[place - 1], item).is_gt() {
            items[place] = items[place - 1];
            place -= 1;
        }
        items[place] = item;
    }
}

struct Sorter<T, Order, Poll> {
    order: Order,
    poll: Poll,
    /// The first of the two runs that are being merged.
    front: Vec<T>,
}

impl<T: Copy, E, Order: Fn(T, T) -> Ordering, Poll: Fn() -> Result<(), E>> Sorter<T, Order, Poll> {
    fn sort(&mut self, items: &mut [T]) -> Result<(), E> {
        if items.len() <= MOST_INSERTED {
            insert_each(items, &self.order);
            return Ok(());
        }
        let middle = items.len() / 2;
        self.sort(&mut items[..middle])?;
        self.sort(&mut items[middle..])?;
        if items.len() > ITEMS_BETWEEN_POLLS {
            (self.poll)()?;
        }
        // Collections are often built in order, or in the opposite one.
        if (self.order)(items[middle - 1], items[middle]).is_le() {
            return Ok(());
        }
        if (self.order)(items[0], items[items.len() - 1]).is_gt() {
            items.rotate_left(middle);
            return Ok(());
        }
        self.merge(items, middle)
    }

    fn merge(&mut self, items: &mut [T], middle: usize) -> Result<(), E> {
        self.front.clear();
        self.front.extend_from_slice(&items[..middle]);
        let (mut front, mut back, mut done) = (0, middle, 0);
        while front < middle && back < items.len() {
            let is_back_less = (self.order)(self.front[front], items[back]).is_gt();
            items[done] = if is_back_less { items[back] } else { self.front[front] };
            (front, back, done) = (front + usize::from(!is_back_less), back + usize::from(is_back_less), done + 1);
            if done.is_multiple_of(ITEMS_BETWEEN_POLLS) {
                (self.poll)()?;
            }
        }
        items[done..back].copy_from_slice(&self.front[front..]);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    fn scrambled(len: usize) -> Vec<(usize, usize)> {
        (0..len).map(|index| (index * index % 1013 / 3, index)).collect()
    }

    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        for len in [0, 1, 12, 13, 100, 9000] {
            for mut items in [scrambled(len), (0..len).map(|index| ((len - index) / 2, index)).collect()] {
                let mut expected = items.clone();
                expected.sort_by_key(|item| item.0);
                assert_eq!(sort_by(&mut items, |a, b| a.0.cmp(&b.0), |_| Ok::<(), ()>(())), Ok(()));
                assert_eq!(items, expected);
            }
        }
    }

    #[test]
    fn an_inconsistent_order_loses_no_item() {
        let (mut items, calls) = (scrambled(500), Cell::new(0_usize));
        let order = |_, _| (calls.replace(calls.get() + 1).pow(2) % 7 % 3).cmp(&1);
        assert_eq!(sort_by(&mut items, order, |_| Ok::<(), ()>(())), Ok(()));
        items.sort_by_key(|item| item.1);
        assert_eq!(items, scrambled(500));
    }
}
