use std::cell::Cell;

use super::Tree;
use super::node::{FEWEST, MOST, Node};

/// Its height, once its shape has been checked.
fn height(node: &Node<u32>, is_root: bool) -> usize {
    assert!(node.entries() <= MOST && (is_root || node.entries() >= FEWEST));
    let Node::Branch(children) = node else { return 0 };
    let heights: Vec<usize> = children.iter().map(|child| height(&child.node, false)).collect();
    assert!(heights.len() > 1 && heights.iter().all(|height| *height == heights[0]));
    heights[0] + 1
}

#[test]
fn it_stays_balanced_and_its_copies_stay_as_they_were() {
    let (mut tree, mut model) = (Tree::default(), Vec::new());
    let mut copies = Vec::new();
    for round in 0..24_000_u32 {
        let key = round.wrapping_mul(2_654_435_761) >> 12;
        if round < 12_000 {
            let position = tree.partition_point(|item| *item < key);
            assert_eq!(position, model.partition_point(|item| *item < key));
            tree.insert(position, key);
            model.insert(position, key);
        } else {
            let position = key as usize % model.len();
            assert_eq!(tree.remove(position), model.remove(position));
        }
        if round % 500 == 499 {
            copies.push((tree.clone(), model.clone()));
        }
    }
    for (tree, model) in copies {
        height(&tree.root, true);
        assert!(tree.iter().eq(&model) && tree.iter().rev().eq(model.iter().rev()));
        for number in 0..1 << 10 {
            let position = |number: u32| model.partition_point(|item| item >> 10 < number);
            assert_eq!(
                tree.equal_range(|item| (item >> 10).into(), number.into()),
                position(number)..position(number + 1)
            );
        }
        assert!(model.iter().all(|key| tree.get(tree.partition_point(|item| item < key)) == Some(key)));
    }
}

#[test]
fn a_tree_that_is_built_at_once_is_balanced() {
    for len in [0, 1, 32, 33, 1024, 1025, 40_000] {
        let tree = Tree::of(0..len);
        height(&tree.root, true);
        assert!(tree.iter().copied().eq(0..len) && tree.get(len as usize).is_none());
    }
}

#[test]
fn a_difference_passes_over_what_is_shared() {
    let old = Tree::of((0..200_000).map(|n| 2 * n));
    let mut new = old.clone();
    new.insert(new.len(), 400_001);
    new.insert(100_001, 200_001);
    new.remove(0);
    let comparisons = Cell::new(0);
    let order = |a: &u32, b: &u32| {
        comparisons.set(comparisons.get() + 1);
        a.cmp(b)
    };
    let difference = new.difference_from(&old, 3, order).unwrap();
    assert_eq!((difference.removed, difference.added), (vec![&0], vec![&200_001, &400_001]));
    assert!(comparisons.get() < 10 * MOST);
    assert!(new.difference_from(&old, 2, order).is_none());
}
