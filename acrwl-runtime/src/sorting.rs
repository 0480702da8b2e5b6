//! A stable merge sort that can be stopped.
//!
//! The standard sorts cannot, and they may panic if an opaque type's `Ord` is inconsistent. With such an order this one
//! still ends, and leaves the same items in some order.

use std::cmp::Ordering;

const MOST_INSERTED: usize = 12;

/// Sorts `items`, with half as many again for scratch. An error from `order` stops it, and leaves them unusable.
#[inline]
pub(crate) fn sort_by<T: Copy, E>(
    items: &mut [T],
    mut order: impl FnMut(T, T) -> Result<Ordering, E>,
) -> Result<(), E> {
    if items.len() <= MOST_INSERTED {
        return insert_each(items, &mut order);
    }
    sort_halves(items, &mut Vec::with_capacity(items.len() / 2), &mut order)
}

#[inline]
fn insert_each<T: Copy, E>(items: &mut [T], order: &mut impl FnMut(T, T) -> Result<Ordering, E>) -> Result<(), E> {
    for end in 1..items.len() {
        let (item, mut place) = (items[end], end);
        while place > 0 && order(items[place - 1], item)?.is_gt() {
            items[place] = items[place - 1];
            place -= 1;
        }
        items[place] = item;
    }
    Ok(())
}

fn sort_halves<T: Copy, E>(
    items: &mut [T],
    scratch: &mut Vec<T>,
    order: &mut impl FnMut(T, T) -> Result<Ordering, E>,
) -> Result<(), E> {
    if items.len() <= MOST_INSERTED {
        return insert_each(items, order);
    }
    let middle = items.len() / 2;
    sort_halves(&mut items[..middle], scratch, order)?;
    sort_halves(&mut items[middle..], scratch, order)?;
    // Collections are often built in order, or in the opposite one.
    if order(items[middle - 1], items[middle])?.is_le() {
        return Ok(());
    }
    if order(items[0], items[items.len() - 1])?.is_gt() {
        items.rotate_left(middle);
        return Ok(());
    }
    scratch.clear();
    scratch.extend_from_slice(&items[..middle]);
    let (mut front, mut back, mut done) = (0, middle, 0);
    while front < middle && back < items.len() {
        let is_back_less = order(scratch[front], items[back])?.is_gt();
        items[done] = if is_back_less { items[back] } else { scratch[front] };
        (front, back, done) = (front + usize::from(!is_back_less), back + usize::from(is_back_less), done + 1);
    }
    items[done..back].copy_from_slice(&scratch[front..]);
    Ok(())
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
                assert_eq!(sort_by(&mut items, |a, b| Ok::<_, ()>(a.0.cmp(&b.0))), Ok(()));
                assert_eq!(items, expected);
            }
        }
    }

    #[test]
    fn an_inconsistent_order_loses_no_item() {
        let (mut items, calls) = (scrambled(500), Cell::new(0_usize));
        let order = |_, _| Ok::<_, ()>((calls.replace(calls.get() + 1).pow(2) % 7 % 3).cmp(&1));
        assert_eq!(sort_by(&mut items, order), Ok(()));
        items.sort_by_key(|item| item.1);
        assert_eq!(items, scrambled(500));
    }
}
