//! `reach` and `plan` store successors in batches, run ahead, and leave answers and actions unbuilt. None of it may show.

use std::collections::{BTreeSet, VecDeque};
use std::sync::atomic::{AtomicI64, Ordering};

use acrwl::{Error, Mset, acrwl, solve};

use crate::goal::STRATEGIES;

static FARTHEST_CALL: AtomicI64 = AtomicI64::new(0);

acrwl! {
    datatypes Token; Turn; Pile;
    constructors
        Think, Eat, Fork: Int -> Token;
        Up, Down: Turn;
        Empty: Pile;
        On: (Pile, Int, Turn) -> Pile;
    equations On(On(p, a, s), b, t) ~ On(On(p, b, t), a, s);
    functions
        om: a;
        om -> om;
        table: Int -> Mset<Token>;
        table(n) -> if n == 0 then {||} else {|Think(n - 1), Fork(n - 1) | table(n - 1)|};
        right: (Int, Int) -> Int;
        right(n, i) -> (i + 1) % n;
        dine: (Int, Mset<Token>) -> Mset<Token>;
        dine(n, {|Think(i), Fork(i), Fork(j) | r|}) -> {|Eat(i) | r|} :- j == right(n, i);
        dine(n, {|Eat(i) | r|}) -> {|Think(i), Fork(i), Fork(right(n, i)) | r|};
        both: (Int, (Mset<Token>, Mset<Token>)) -> (Mset<Token>, Mset<Token>);
        both(n, (a, b)) -> (dine(n, a), b) ? (a, dine(n, b));

        react: (List<(a, a, a, a)>, Mset<a>) -> Mset<a>;
        react(rules, {|a, b | r|}) -> {|c, d | r|} :- (a, b, c, d) in rules;
        flip: Pile -> Pile;
        flip(On(p, n, Up)) -> On(p, n, Down);
        either: (Int, Mset<Int>) -> Int;
        either(n, {|x | _|}) -> x :- x == (n ? n + 1);
        quotient: (Int, Mset<Int>) -> Int;
        quotient(n, {|x | _|}) -> x :- x > 5, x == 6 / n;

        fall: Int -> Int;
        fall(n) -> n + 1 + 0 * (1 / (600 - n));
        stall: Int -> Int;
        stall(n) -> if n == 600 then om else n + 1;
        noted: Int -> Int = |n| { FARTHEST_CALL.fetch_max(n, Ordering::Relaxed); n + 1 };
        around: (Int, Int) -> Int;
        around(size, n) -> (n + 1) % size;
        hours: Int -> Int;
        hours(size) -> reach(around(size), 0);
        unequal: Turn -> Turn;
        unequal(t) -> u :- u != t;

        walk: (Turn, Int) -> Int;
        walk(Up, n) -> n + 1 :- n < 9;
        walk(Down, n) -> n - 1 :- n > -9;
        odd: Int -> (List<Turn>, Int);
        odd(0) -> _;
        odd(1) -> ([Up ? Down], 1);
        odd(2) -> ([Up | om], 2);
        odd(3) -> plan(walk, 0);
        route: (Int, List<Turn>) -> Bool;
        route(to, turns) :- plan(walk, 0) == (turns, n), n == to;
        checked: List<Turn> -> Int;
        checked(turns) -> n :- plan(walk, 0) == (turns, n), 1 / n == 0;
        measured: (List<Turn>, List<Turn>) -> Int;
        measured(turns, same) -> n :- plan(walk, 0) == (turns, n), size(same) == 7;
}

/// The multisets that some reactions lead to.
fn reacted<T: Ord + Clone>(rules: &[(T, T, T, T)], mut start: Vec<T>) -> BTreeSet<Vec<T>> {
    start.sort();
    let (mut seen, mut queue) = (BTreeSet::from([start.clone()]), VecDeque::from([start]));
    while let Some(state) = queue.pop_front() {
        for (a, b, c, d) in rules {
            let mut next = state.clone();
            let mut take = |wanted: &T| next.iter().position(|it| it == wanted).map(|at| next.remove(at)).is_some();
            if take(a) && take(b) {
                next.extend([c.clone(), d.clone()]);
                next.sort();
                queue.extend(seen.insert(next.clone()).then_some(next));
            }
        }
    }
    seen
}

/// Random reactions among the `kinds`, with enough bystanders that some multisets are longer than a leaf.
macro_rules! reactions_agree {
    ($ty:ty, $kinds:expr) => {
        let kinds: Vec<$ty> = $kinds;
        for seed in 0..12 {
            let mut random = fastrand::Rng::with_seed(seed);
            let mut any = |count: usize| kinds[random.usize(..count)].clone();
            let active = kinds.len() - 1;
            let rules: Vec<_> = (0..9).map(|_| (any(active), any(active), any(active), any(active))).collect();
            let mut start: Vec<$ty> = (0..6).map(|_| any(active)).collect();
            start.extend(vec![kinds[active].clone(); seed as usize % 3 * 20]);
            let found: Vec<Mset<$ty>> = solve!(|s| reach(react(#rules), #start) == s).all().unwrap();
            let mut found: Vec<Vec<$ty>> = found.into_iter().map(Vec::from_iter).collect();
            found.sort();
            assert_eq!(found, Vec::from_iter(reacted(&rules, start)), "seed {seed}");
        }
    };
}

#[test]
fn a_multiset_is_stored_once_whatever_led_to_it() {
    reactions_agree!(i64, vec![-70, 3, 1 << 31, 1 << 40, i64::MAX, 0]);
    reactions_agree!(String, ["", "place", "placed", "placed far away", "é", "pl"].map(String::from).to_vec());
    reactions_agree!(Option<i64>, vec![None, Some(-1), Some(i64::MIN), Some(-1 << 31), Some(200), Some(0)]);
    reactions_agree!((i64, bool), vec![(1, true), (1, false), (2, true), (0, false), (2, false), (0, true)]);
    reactions_agree!(Vec<i64>, vec![vec![], vec![1], vec![1, 2], vec![1, 3], vec![2], vec![1, 2, 0]]);
}

#[test]
fn petri_nets() {
    // These are Lucas numbers.
    goal!(|s| reach(dine(10), table(10)) == s).counts(123);
    goal!(|s| reach(both(5), (table(5), table(5))) == s).counts(11 * 11);
    goal!(|n| size(all(reach(dine(7), table(7)))) == n).gives(["n = 29"]);
    goal!(|s| reach(dine(6), table(6)) == s, fails(dine(6, s) == _)).fails();
    goal!(|p| reach(flip, On(On(On(On(Empty, 1, Up), 2, Up), 2, Up), 3, Up)) == p).counts(2 * 3 * 2);
    goal!(|t| reach(unequal, Up) == t).gives(["t = Up", "t = Down"]);
}

#[test]
fn a_computed_key_keeps_its_choices_and_errors() {
    goal!(|x| either(2, {|1, 2, 3, 4|}) == x).gives_in_order(["x = 2", "x = 3"]);
    goal!(|x| quotient(0, {|1, 2|}) == x).fails();
    goal!(|x| quotient(0, {|1, 7|}) == x).stops_with("Arithmetic", []);
    goal!(|x| quotient(1, {|1, 6, 7|}) == x).gives(["x = 6"]);
}

#[test]
fn running_ahead_does_not_show() {
    for strategy in STRATEGIES {
        let mut query = solve!(|n| reach(fall, 0) == n).strategy(strategy);
        for n in 0..=600 {
            assert_eq!(query.next(), Some(Ok(n)));
            assert_eq!((query.statistics().states, query.statistics().depth), (n as u64 + 1, n as u64));
        }
        assert!(matches!(query.next(), Some(Err(Error::Arithmetic(_)))));
        assert_eq!(solve!(|| reach(stall, 0) == 600).strategy(strategy).max_steps(100_000).holds(), Ok(true));
    }
    assert_eq!(solve!(|| reach(noted, 0) == 600).holds(), Ok(true));
    assert_eq!(FARTHEST_CALL.load(Ordering::Relaxed), 599);
}

#[test]
fn states_that_come_twice_are_one_answer() {
    goal!(|n| reach(around(5), 0 ? 3) == n).counts(5);
    goal!(|n| reach(around(5), 0) == n, true ? true).counts(5);
    goal!(|n| reach(around(5), 0) == n, n > 2 ? n > 1).counts(3);
    goal!(|n| hours(3) > -1, hours(4) == n).counts(4);
    goal!(|n| hours(hours(4) + 1) == n).counts(4);
    goal!(|n| reach(around(6), 0) / 2 == n).counts(3);
    goal!(|n| reach(around(6), 0) == _, n == 1).counts(1);
    goal!(|n| hours(6) == n, n != 2 || om).gives_only(["n = 0", "n = 1", "n = 3", "n = 4", "n = 5"]);
}

#[test]
fn actions_are_built_when_they_are_needed() {
    let seven = "t = [Up, Up, Up, Up, Up, Up, Up]";
    goal!(|t| route(7, t)).gives([seven]);
    goal!(|t| t != [], route(0 ? 7, t)).gives([seven]);
    goal!(|t, n| plan(walk, 0) == (t, n), n > 0, size(t) == 7).counts(1);
    goal!(|t| plan(walk, 0) == (t, size(t) * 1), size(t) == 7).gives([seven]);
    goal!(|| route(-6, [Down, Down, Down, Down, Down, Up])).fails();
    goal!(|n| checked([Up, Up, Up, Up, Up, Up]) == n).gives(["n = 6"]);
    goal!(|t, n| measured(t, t) == n).counts(2);
    goal!(|s| all(p :- plan(walk, 0) == p, p == (_, -6)) == s)
        .gives(["s = {([Down, Down, Down, Down, Down, Down], -6)}"]);
    goal!(|t, n| odd(0) == (t, n)).gives(["t = _0, n = _1"]);
    goal!(|t| odd(1) == (t, 1)).gives(["t = [Up]", "t = [Down]"]);
    goal!(|| odd(2) == (_, 2)).gives_only([]);
    goal!(|t| odd(3) == (t, 7)).gives([seven]);
    // Only a scout gets to look at them.
    goal!(|t| plan(walk, 0) == (t, 7), om ? true).gives_among([seven]);
}
