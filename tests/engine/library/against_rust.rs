//! Each function against plain Rust, on random lists, sets and multisets. Some fill several leaves of a rope.

use std::collections::{BTreeMap, BTreeSet};

use acrwl::{Mset, acrwl, solve};

const ROUNDS: usize = 60;

/// A program that applies every function on collections to one kind.
macro_rules! on_kind {
    ($module:ident, $kind:ident) => {
        mod $module {
            acrwl::acrwl! {
                functions
                    key: Int -> Int;
                    key(x) -> abs(x) % 5;
                    parts: $kind<Int> -> (List<Int>, List<Int>, Set<(Int, List<Int>)>);
                    parts(c) -> (
                        list(map(key, c)),
                        list(filter(|x| x % 3 != 0, c)),
                        map(|(k, part)| (k, list(part)), group_by(key, c)),
                    );
                    tests: $kind<Int> -> List<Bool>;
                    tests(c) -> [any(|x| x > 7, c), every(|x| x > -7, c), distinct(c)];
                    totals: $kind<Int> -> List<Int>;
                    totals(c) -> [size(c), sum(c), sum_by(key, c), fold(|a, x| (3 * a + x) % 1009, 1, c)];
                    extremes: $kind<Int> -> List<Option<Int>>;
                    extremes(c) -> [minimum(c), maximum(c), minimum_by(key, c), maximum_by(key, c)];
                    others: $kind<Int> -> (List<Int>, Set<Int>, Mset<Int>);
                    others(c) -> (list(c), set(c), mset(c));
                    everything: $kind<Int> -> (
                        (List<Int>, List<Int>, Set<(Int, List<Int>)>),
                        List<Bool>,
                        List<Int>,
                        List<Option<Int>>,
                        (List<Int>, Set<Int>, Mset<Int>),
                    );
                    everything(c) -> (parts(c), tests(c), totals(c), extremes(c), others(c));
            }
        }
    };
}

on_kind!(lists, List);
on_kind!(sets, Set);
on_kind!(multisets, Mset);

acrwl! {
    functions
        on_lists: (Int, List<Int>, List<Int>) -> (List<List<Int>>, List<(Int, Int)>, Option<Int>);
        on_lists(n, xs, ys) ->
            ([reverse(xs), sort(xs), concat([xs, [], ys]), take(n, xs), drop(n, xs)], zip(xs, ys), once(nth(n, xs)));
        on_sets: (Set<Int>, Set<Int>) -> (Set<Int>, Set<Int>, Bool);
        on_sets(a, b) -> (difference(a, b), intersection(a, b), subset(a, b));
        on_multisets: (Mset<Int>, Mset<Int>) -> (Mset<Int>, Mset<Int>, Bool);
        on_multisets(a, b) -> (difference(a, b), intersection(a, b), subset(a, b));
        edits: (List<(Int, Option<Int>)>, Set<(Int, Int)>) -> (List<Option<Int>>, Set<(Int, Int)>);
        edits([], m) -> ([], m);
        edits([(k, change) | rest], m) -> ([get(k, m) | found], last)
            :- edits(rest, match change { Some(v) => put(k, v, m), None => remove(k, m) }) -> (found, last);
}

fn numbers(random: &mut fastrand::Rng) -> Vec<i64> {
    let (most, spread) = (random.choice([3, 8, 40, 200]).unwrap(), random.choice([2, 9, 300]).unwrap());
    (0..random.usize(..most)).map(|_| random.i64(-spread..spread)).collect()
}

fn in_order(numbers: &[i64]) -> Vec<i64> {
    Mset::from_iter(numbers.iter().copied()).into_iter().collect()
}

fn once_each(numbers: &[i64]) -> Vec<i64> {
    BTreeSet::from_iter(numbers.iter().copied()).into_iter().collect()
}

type Parts = (Vec<i64>, Vec<i64>, BTreeSet<(i64, Vec<i64>)>);
type Everything = (Parts, Vec<bool>, Vec<i64>, Vec<Option<i64>>, (Vec<i64>, BTreeSet<i64>, Mset<i64>));

/// `arrange` gives the list of a collection that is built from some numbers.
fn everything(numbers: &[i64], arrange: fn(&[i64]) -> Vec<i64>) -> Vec<Everything> {
    let (all, key) = (arrange(numbers), |x: i64| x.abs() % 5);
    let each = || all.iter().copied();
    let groups = each().map(|x| (key(x), each().filter(|y| key(*y) == key(x)).collect())).collect();
    vec![(
        (arrange(&Vec::from_iter(each().map(key))), each().filter(|x| x % 3 != 0).collect(), groups),
        vec![each().any(|x| x > 7), each().all(|x| x > -7), once_each(&all).len() == all.len()],
        vec![all.len() as i64, each().sum(), each().map(key).sum(), each().fold(1, |a, x| (3 * a + x) % 1009)],
        vec![each().min(), each().max(), each().min_by_key(|x| key(*x)), each().min_by_key(|x| -key(*x))],
        (all.clone(), each().collect(), each().collect()),
    )]
}

/// A set or multiset comes both sorted and as lazy cells. Repeats are kept, so a second order would show.
#[test]
fn on_any_collection() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..ROUNDS {
        let xs = numbers(&mut random);
        let found = solve!(lists, |r| everything(#xs) == r).with_duplicates().all();
        assert_eq!(found, Ok(everything(&xs, <[i64]>::to_vec)), "{xs:?}");
        for is_lazy in [false, true] {
            let found = solve!(sets, |r| everything(if #is_lazy then set(#xs) else #xs) == r);
            assert_eq!(found.with_duplicates().all(), Ok(everything(&xs, once_each)), "{xs:?}");
            let found = solve!(multisets, |r| everything(if #is_lazy then mset(#xs) else #xs) == r);
            assert_eq!(found.with_duplicates().all(), Ok(everything(&xs, in_order)), "{xs:?}");
        }
    }
}

#[test]
fn on_lists() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..ROUNDS {
        let (xs, ys, n) = (numbers(&mut random), numbers(&mut random), random.i64(-2..10));
        let (front, back) = xs.split_at((n.max(0) as usize).min(xs.len()));
        let reversed = xs.iter().rev().copied().collect();
        let lists = vec![reversed, in_order(&xs), [&xs[..], &ys].concat(), front.to_vec(), back.to_vec()];
        let pairs = xs.iter().copied().zip(ys.iter().copied()).collect();
        let expected = (lists, pairs, back.first().copied().filter(|_| n >= 0));
        assert_eq!(solve!(|r| on_lists(#n, #xs, #ys) == r).with_duplicates().all(), Ok(vec![expected]));
    }
}

#[test]
fn on_two_sets_or_multisets() {
    let mut random = fastrand::Rng::with_seed(3);
    for round in 0..5 * ROUNDS {
        let (xs, mut ys) = (numbers(&mut random), numbers(&mut random));
        ys.extend(xs.iter().skip(round % 2).filter(|_| round % 5 < 2));
        let (a, b): (BTreeSet<i64>, BTreeSet<i64>) = (xs.iter().copied().collect(), ys.iter().copied().collect());
        assert_eq!(solve!(|r| on_sets(#a, #b) == r).all(), Ok(vec![(&a - &b, &a & &b, a.is_subset(&b))]));

        let mut unused = ys.clone();
        let mut is_matched = |x: &i64| unused.iter().position(|y| y == x).map(|at| unused.swap_remove(at)).is_some();
        let (common, rest): (Mset<i64>, Mset<i64>) = xs.iter().copied().partition(&mut is_matched);
        let is_subset = rest.is_empty();
        assert_eq!(solve!(|r| on_multisets(#xs, #ys) == r).all(), Ok(vec![(rest, common, is_subset)]));
    }
}

/// A key may start out with several values.
#[test]
fn on_maps() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..ROUNDS {
        let start: Vec<(i64, i64)> = numbers(&mut random).into_iter().map(|k| (k, random.i64(0..50))).collect();
        let edits: Vec<(i64, Option<i64>)> =
            numbers(&mut random).into_iter().map(|k| (k, (random.u8(..3) > 0).then(|| random.i64(0..50)))).collect();
        let mut map: BTreeMap<i64, BTreeSet<i64>> = BTreeMap::new();
        start.iter().for_each(|&(k, v)| _ = map.entry(k).or_default().insert(v));
        let edit = |&(k, change): &(i64, Option<i64>)| map.insert(k, change.into_iter().collect())?.pop_first();
        let found = edits.iter().map(edit).collect();
        let last = map.iter().flat_map(|(&k, values)| values.iter().map(move |&v| (k, v))).collect();
        assert_eq!(solve!(|r| edits(#edits, #start) == r).all(), Ok(vec![(found, last)]));
    }
}
