//! Recursions over sets and multisets have the answers that every order of the elements would give.

use std::collections::BTreeSet;

use acrwl::Strategy;

use crate::goal::{STRATEGIES, run};

/// The program as it is usually compiled, and in `every_order` without the optimizer.
macro_rules! twice {
    ($($program:tt)*) => {
        acrwl::acrwl! { $($program)* }

        mod every_order {
            acrwl::__unoptimized! { $($program)* }
        }
    };
}

twice! {
    datatypes Stock;
    constructors Empty: Stock; Put: (Int, Stock, Int) -> Stock;
    equations Put(a, Put(b, r, m), n) ~ Put(b, Put(a, r, n), m);
    functions
        om, nothing: a;
        om -> om;
        // A code stands for an element that is plain, undefined or a choice. The last is the end.
        item: Int -> Int;
        item(code) -> if code == 8 then nothing else if code == 9 then 1 ? 2 else code;
        bag: List<Int> -> Mset<Int>;
        bag([]) -> {||};
        bag([code | codes]) -> if code == 7 then nothing else {|item(code) | bag(codes)|};
        set: List<Int> -> Set<Int>;
        set([]) -> {};
        set([code | codes]) -> if code == 7 then nothing else {item(code) | set(codes)};
        stock: List<Int> -> Stock;
        stock([]) -> Empty;
        stock([code | codes]) -> Put(code, stock(codes), item(code));
        from: Int -> Mset<Int>;
        from(n) -> {|n | from(n + 1)|};
        one: Mset<a> -> a;
        one({|x | _|}) -> x;
        two: Mset<a> -> (a, a);
        two({|x, y | _|}) -> (x, y);
        select: Set<a> -> a;
        select({x | _}) -> x;

        max: (Int, Int) -> Int;
        max(a, b) -> if a > b then a else b;
        // It is stuck on 3, and may be either on 4.
        even: Int -> Bool;
        even(n) -> n % 2 == 0 :- n != 3;
        even(4) -> false;
        copies: Int -> Mset<Int>;
        copies(n) -> if n == 0 then {||} else if n == 3 then {|3 | nothing|} else {|n, n|};
        small: Int -> Bool = |n| n < 2;

        total, alternating, greatest, reduced, some_of, evens_in: Mset<Int> -> Int;
        total({||}) -> 0;
        total({|x | r|}) -> x + total(r);
        alternating({||}) -> 0;
        alternating({|x | r|}) -> x - alternating(r);
        greatest({|x|}) -> x;
        greatest({|x | r|}) -> max(x, greatest(r));
        reduced({|x|}) -> x;
        reduced({|x, y | r|}) -> reduced({|x + y | r|});
        some_of({||}) -> 0;
        some_of({|x | r|}) -> x + some_of(r);
        some_of({|_ | r|}) -> some_of(r);
        evens_in({||}) -> 0;
        evens_in({|x | r|}) -> 1 + evens_in(r) :- even(x);
        evens_in({|x | r|}) -> evens_in(r) :- !even(x);
        worth: Stock -> Int;
        worth(Empty) -> 0;
        worth(Put(price, r, count)) -> price * count + worth(r);
        sums: (Mset<Int>, Int) -> Bool;
        sums({||}, 0);
        sums({|x | r|}, s) :- sums(r, t), s == t + x;
        any_even, all_small, all_backwards: Mset<Int> -> Bool;
        any_even({||}) -> false;
        any_even({|x | r|}) -> even(x) || any_even(r);
        all_small({||});
        all_small({|x | r|}) -> small(x) && all_small(r);
        all_backwards({||});
        all_backwards({|x | r|}) -> all_backwards(r) && x > 0;
        avoids: (Int, Mset<Int>) -> Bool;
        avoids(_, {||});
        avoids(k, {|x | r|}) :- x != k, avoids(k, r);

        doubled, evens, guarded, checked, spread, refuted: Mset<Int> -> Mset<Int>;
        doubled({||}) -> {||};
        doubled({|x | r|}) -> {|2 * x | doubled(r)|};
        evens({||}) -> {||};
        evens({|x | r|}) -> if even(x) then {|x | evens(r)|} else evens(r);
        guarded({||}) -> {||};
        guarded({|x | r|}) -> {|x | guarded(r)|} :- even(x);
        guarded({|x | r|}) -> guarded(r) :- !even(x);
        checked({||}) -> {||};
        checked({|x | r|}) -> {|x | checked(r)|} :- x > 1;
        spread({||}) -> {||};
        spread({|x | r|}) -> copies(x) ++ spread(r);
        refuted({||}) -> {||};
        refuted({|x | r|}) -> if fails(even(x)) then {|x | refuted(r)|} else refuted(r);
        above: (Int, Mset<Int>) -> Mset<Int>;
        above(_, {||}) -> {||};
        above(k, {|x | r|}) -> {|x | above(k, r)|} :- x > k;
        with_element, with_parameter: (Int, Mset<Int>) -> (Int, Int);
        with_element(shared, m) -> (one(checked({|shared | m|})), shared);
        with_parameter(shared, m) -> (one(above(shared, m)), shared);
        gathered: (Mset<Int>, Mset<Int>) -> Mset<Int>;
        gathered({||}, found) -> found;
        gathered({|x | r|}, found) -> gathered(r, if x > 1 then {|x | found|} else found);

        largest: Mset<Int> -> Int;
        largest({||}) -> 0;
        largest({|x | r|}) -> if x > largest(r) then x else largest(r);
        reaches: (Mset<Int>, Int) -> Bool;
        reaches(_, 0);
        reaches({|x | r|}, n) :- reaches(r, n - x);
        reaches({|_ | r|}, n) :- reaches(r, n);
        within: (Mset<Int>, Mset<Int>) -> Bool;
        within({||}, _);
        within({|x | r|}, {|x | s|}) :- within(r, s);
        minus, common: (Mset<Int>, Mset<Int>) -> Mset<Int>;
        minus(m, {||}) -> m;
        minus({|x | m|}, {|x | r|}) -> minus(m, r);
        common({||}, _) -> {||};
        common({|x | r|}, {|x | s|}) -> {|x | common(r, s)|};
        common({|x | r|}, s) -> common(r, s) :- x !in s;

        distinct_total: Set<Int> -> Int;
        distinct_total({}) -> 0;
        distinct_total({x | r}) -> x + distinct_total(r) :- x !in r;
        halves: Set<Int> -> Set<Int>;
        halves({}) -> {};
        halves({x | r}) -> {x / 2 | halves(r)} :- x !in r, x > 0;
        positive: Set<Int> -> Bool;
        positive({});
        positive({x | r}) :- x > 0, positive(r);
        shifted: Set<Int> -> Set<Int>;
        shifted({}) -> {};
        shifted({x | r}) -> {x + 1 | shifted(r)};
}

fn code_lists() -> Vec<Vec<i64>> {
    let mut random = fastrand::Rng::with_seed(4);
    let codes = [0, 1, 2, 2, 3, 4, 6, 7, 8, 9];
    (0..60).map(|n| (0..n % 5).map(|_| codes[random.usize(..codes.len())]).collect()).collect()
}

/// Compares a goal on `#codes` between the two programs, for each of the [`code_lists`].
macro_rules! same {
    ($codes:ident: $([$($goal:tt)*])*) => {
        for $codes in code_lists() {
            $(
                let (expected, error) = run(acrwl::solve!(every_order, $($goal)*).strategy(Strategy::DepthFirst));
                assert_eq!(error, None);
                for strategy in STRATEGIES {
                    let (answers, error) = run(acrwl::solve!($($goal)*).strategy(strategy).max_steps(100_000));
                    assert_eq!(
                        (BTreeSet::from_iter(&answers), error),
                        (BTreeSet::from_iter(&expected), None),
                        "{} on {:?} under {strategy:?}", stringify!($($goal)*), $codes
                    );
                }
            )*
        }
    };
}

#[test]
fn numbers_agree_with_every_order() {
    same!(codes:
        [|n| total(bag(#codes)) == n]
        [|n| greatest(bag(#codes)) == n]
        [|n| largest(bag(#codes)) == n]
        [|n| n in [0, 1, 3, 4], reaches(bag(#codes), n)]
        [|n| reduced(bag(#codes)) == n]
        [|n| some_of(bag(#codes)) == n]
        [|n| evens_in(bag(#codes)) == n]
        [|n| worth(stock(#codes)) == n]
        [|n| sums(bag(#codes), n)]
        [|n| distinct_total(set(#codes)) == n]
    );
}

#[test]
fn tests_agree_with_every_order() {
    same!(codes:
        [|b| any_even(bag(#codes)) == b]
        [|b| all_small(bag(#codes)) == b]
        [|b| all_backwards(bag(#codes)) == b]
        [|k| k in [0, 1, 2, 5], avoids(k, bag(#codes))]
    );
}

#[test]
fn parts_of_collections_agree_with_every_order() {
    same!(codes:
        [|p| two(doubled(bag(#codes))) == p]
        [|x| one(evens(bag(#codes))) == x]
        [|m| evens(bag(#codes)) == m]
        [|p| two(guarded(bag(#codes))) == p]
        [|m| guarded(bag(#codes)) == m]
        [|x| one(checked(bag(#codes))) == x]
        [|x| one(spread(bag(#codes))) == x]
        [|m| spread(bag(#codes)) == m]
        [|x| one(refuted(bag(#codes))) == x]
        [|x| one(gathered(bag(#codes), {||})) == x]
        [|x| select(halves(set(#codes))) == x]
    );
}

#[test]
fn two_collections_agree_with_every_order() {
    same!(codes:
        [|| within(bag(#codes), bag([2, 9, 8, 4, 0, 7]))]
        [|| within({|2, 1|}, bag(#codes))]
        [|x| one(minus(bag([2, 9, 3, 4, 0, 6, 7]), bag(#codes))) == x]
        [|x| one(common(bag(#codes), {|1, 2, 2, 4|})) == x]
        [|m| common({|1, 2, 2, 4|}, bag(#codes)) == m]
    );
}

/// Which choice is made for an element, or for a parameter, shows outside the recursion.
#[test]
fn shared_choices_agree_with_every_order() {
    same!(codes:
        [|p| with_element(item(9), bag(#codes)) == p]
        [|p| with_parameter(item(9), bag(#codes)) == p]
    );
}

#[test]
fn every_order_is_tried_where_it_matters() {
    goal!(|n| alternating({|1, 2, 3|}) == n).gives(["n = 0", "n = 2", "n = 4"]);
}

#[test]
fn an_endless_element_hides_no_other() {
    goal!(|x| one(evens({|om, 2|})) == x).gives_only(["x = 2"]);
    goal!(|x| one(guarded({|om, 2 | om|})) == x).gives_only(["x = 2"]);
    goal!(|x| one(spread({|om, 2|})) == x).gives_only(["x = 2"]);
    goal!(|| any_even({|1, om, 2|})).gives_only(["true"]);
    goal!(|b| all_small({|om, 2|}) == b).gives_only(["b = false"]);
    goal!(|x| one(doubled({|om, 2|})) == x).gives_only(["x = 4"]);
}

#[test]
fn endless_collections_yield_each_element() {
    goal!(|x| one(doubled(from(0))) == x).gives_among(["x = 0", "x = 60"]);
    goal!(|x| one(guarded(from(0))) == x).gives_among(["x = 0", "x = 30"]);
    goal!(|x| one(spread(from(0))) == x).gives_among(["x = 1", "x = 3", "x = 9"]);
    goal!(|| any_even(from(5))).holds();
}

#[test]
fn unknowns_are_narrowed() {
    goal!(|x, y| avoids(1, {|x, 2, y|})).gives(["x = _0, y = _1 where _0 != 1, _1 != 1"]);
    goal!(|m| avoids(1, {|2 | m|})).gives_among(["m = {||}", "m = {|_0|} where _0 != 1"]);
    goal!(|x, m| one(checked({|2 | m|})) == x).gives_among(["x = 2, m = _0"]);
}

#[test]
fn a_set_pattern_that_may_keep_its_element_ends() {
    goal!(|| positive({1, 2, 3})).holds();
    goal!(|| positive(set([1, 2, 1, 0]))).fails();
    goal!(|s| shifted(set([1, 9, 1])) == s).gives(["s = {2}", "s = {2, 3}"]);
}

#[test]
fn an_answer_has_one_derivation() {
    goal!(|n| total({|1, 2, 3, 4|}) == n).with(acrwl::Query::with_duplicates).gives(["n = 10"]);
    goal!(|m| guarded({|1, 2, 5, 6|}) == m).with(acrwl::Query::with_duplicates).gives(["m = {|2, 6|}"]);
}

#[test]
fn overflow_is_still_an_error() {
    goal!(|n| total({|9223372036854775807, 1|}) == n).stops_with("Arithmetic", ["total"]);
}
