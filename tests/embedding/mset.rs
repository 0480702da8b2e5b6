//! `Mset` against a sorted `Vec`.

use acrwl::Mset;
use fastrand::Rng;

fn random(rng: &mut Rng) -> (Mset<u8>, Vec<u8>) {
    let mut list: Vec<u8> = (0..rng.usize(..8)).map(|_| rng.u8(..4)).collect();
    let mset = list.iter().copied().collect();
    list.sort();
    (mset, list)
}

fn occurrences(list: &[u8], element: u8) -> usize {
    list.iter().filter(|other| **other == element).count()
}

#[test]
fn it_behaves_as_its_sorted_list() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..500 {
        let ((mut mset, mut list), (other, other_list)) = (random(&mut rng), random(&mut rng));
        assert_eq!(mset.cmp(&other), list.cmp(&other_list));
        assert_eq!(mset.partial_cmp(&other), list.partial_cmp(&other_list));
        assert_eq!(mset.is_subset(&other), (0..4).all(|it| occurrences(&list, it) <= occurrences(&other_list, it)));
        for element in 0..4 {
            let (here, there) = (occurrences(&list, element), occurrences(&other_list, element));
            let counts = [&mset + &other, &mset - &other, &mset | &other, &mset & &other].map(|it| it.count(&element));
            assert_eq!(counts, [here + there, here.saturating_sub(there), here.max(there), here.min(there)]);
        }

        let position = list.iter().position(|element| *element == 1);
        assert_eq!(mset.remove(&1), position.map(|position| list.remove(position)).is_some());
        mset.retain(|element| *element != 2);
        list.retain(|element| *element != 2);
        assert_eq!((mset.len(), mset.iter().len(), mset.last()), (list.len(), list.len(), list.last()));
        assert!(mset.iter().rev().eq(list.iter().rev()));
        assert_eq!(Vec::from_iter(mset), list);
    }
}

#[test]
fn its_iterators_meet_in_the_middle() {
    let mut elements = Mset::from(["a", "a", "a"]).into_iter();
    assert_eq!((elements.next(), elements.next_back(), elements.len()), (Some("a"), Some("a"), 1));
    assert_eq!((elements.next_back(), elements.next(), elements.next_back()), (Some("a"), None, None));
}
