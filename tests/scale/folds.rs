//! A recursion over a set or multiset takes one order where the order cannot matter, so each of these searches ends.

use acrwl::acrwl;

const LENGTH: i64 = 10_000;
const LINEAR: u64 = 100 * LENGTH as u64;

acrwl! {
    use crate::program;

    datatypes Item;
    constructors Coin, Note: Int -> Item; Purse: Mset<Item> -> Item;
    functions
        upto: Int -> Mset<Int>;
        upto(n) -> bag(range(1, n));
        max: (Int, Int) -> Int;
        max(a, b) -> if a > b then a else b;
        even: Int -> Bool;
        even(n) -> n % 2 == 0;
        odd: Int -> Bool = |n| n % 2 == 1;
        slow: (Int, Int) -> Int;
        slow(n, x) -> if n == 0 then x else slow(n - 1, x);

        total, greatest, least, evens_in: Mset<Int> -> Int;
        total({||}) -> 0;
        total({|x | r|}) -> x + total(r);
        greatest({|x|}) -> x;
        greatest({|x | r|}) -> max(x, greatest(r));
        least({|x|}) -> x;
        least({|x, y | r|}) -> least({|if x < y then x else y | r|});
        evens_in({||}) -> 0;
        evens_in({|x | r|}) -> 1 + evens_in(r) :- even(x);
        evens_in({|x | r|}) -> evens_in(r) :- !even(x);
        summed: (Mset<Int>, Int) -> Int;
        summed({||}, sum) -> sum;
        summed({|x | r|}, sum) -> summed(r, sum + x);
        sums: (Mset<Int>, Int) -> Bool;
        sums({||}, 0);
        sums({|x | r|}, s) :- sums(r, t), s == t + x;
        money: Int -> Mset<Item>;
        money(n) -> if n == 0 then {||} else {|Coin(n), Purse({|Note(1), Coin(1)|}) | money(n - 1)|};
        worth: Mset<Item> -> Int;
        worth({||}) -> 0;
        worth({|Coin(n) | r|}) -> n + worth(r);
        worth({|Note(n) | r|}) -> 100 * n + worth(r);
        worth({|Purse(inner) | r|}) -> worth(inner) + worth(r);

        above, all_above, backwards: (Int, Mset<Int>) -> Bool;
        above(_, {||});
        above(k, {|x | r|}) :- x > k, above(k, r);
        all_above(_, {||});
        all_above(k, {|x | r|}) -> x > k && all_above(k, r);
        backwards(_, {||});
        backwards(k, {|x | r|}) -> backwards(k, r) && x > k;

        twofold, evens, guarded, odds, refuted, twins, checked, slowly: Mset<Int> -> Mset<Int>;
        twofold({||}) -> {||};
        twofold({|x | r|}) -> {|2 * x | twofold(r)|};
        evens({||}) -> {||};
        evens({|x | r|}) -> if even(x) then {|x | evens(r)|} else evens(r);
        guarded({||}) -> {||};
        guarded({|x | r|}) -> {|x | guarded(r)|} :- even(x);
        guarded({|x | r|}) -> guarded(r) :- !even(x);
        odds({||}) -> {||};
        odds({|x | r|}) -> if odd(x) then {|x | odds(r)|} else odds(r);
        refuted({||}) -> {||};
        refuted({|x | r|}) -> {|x | refuted(r)|} :- fails(even(x));
        refuted({|x | r|}) -> refuted(r) :- even(x);
        twins({||}) -> {||};
        twins({|x | r|}) -> bag([x, x]) ++ twins(r);
        checked({||}) -> {||};
        checked({|x | r|}) -> {|x | checked(r)|} :- x != 2;
        slowly({||}) -> {||};
        slowly({|x | r|}) -> if even(slow(50000, x)) then {|x | slowly(r)|} else slowly(r);
        gathered: (Mset<Int>, Set<Int>) -> Set<Int>;
        gathered({||}, found) -> found;
        gathered({|x | r|}, found) -> gathered(r, if even(x) then {x | found} else found);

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
        minus(m, {|x | r|}) -> minus(m, r) :- x !in m;
        common({||}, _) -> {||};
        common({|x | r|}, {|x | s|}) -> {|x | common(r, s)|};
        common({|x | r|}, s) -> common(r, s) :- x !in s;
        meet: (Set<Int>, Set<Int>) -> Set<Int>;
        meet({}, _) -> {};
        meet({x | r}, s) -> if x in s then {x | meet(r, s)} else meet(r, s);
        listed: (Mset<Int>, List<Int>) -> Mset<Int>;
        listed({||}, _) -> {||};
        listed({|x | r|}, xs) -> if x in xs then {|x | listed(r, xs)|} else listed(r, xs);

        distinct_total, top: Set<Int> -> Int;
        distinct_total({}) -> 0;
        distinct_total({x | r}) -> x + distinct_total(r) :- x !in r;
        top({x}) -> x;
        top({x | r}) -> max(x, top(r));
        positive: Set<Int> -> Bool;
        positive({});
        positive({x | r}) :- x > 0, positive(r);
        halves, small: Set<Int> -> Set<Int>;
        halves({}) -> {};
        halves({x | r}) -> {x / 2 | halves(r)};
        small({}) -> {};
        small({x | r}) -> {x | small(r)} :- x !in r, x <= 100;
        small({x | r}) -> small(r) :- x !in r, x > 100;
}

#[test]
fn numbers() {
    goal!(|n| total(upto(#LENGTH)) == n).within_steps(LINEAR).gives(["n = 50005000"]);
    goal!(|| total(upto(#LENGTH)) == 0).within_steps(LINEAR).fails();
    goal!(|n| summed(upto(#LENGTH), 0) == n).within_steps(LINEAR).gives(["n = 50005000"]);
    goal!(|n| sums(upto(#LENGTH), n)).within_steps(LINEAR).gives(["n = 50005000"]);
    goal!(|n| greatest(upto(#LENGTH)) == n).within_steps(LINEAR).gives(["n = 10000"]);
    goal!(|n| least(upto(#LENGTH)) == n).within_steps(LINEAR).gives(["n = 1"]);
    goal!(|n| evens_in(upto(#LENGTH)) == n).within_steps(LINEAR).gives(["n = 5000"]);
    goal!(|n| worth(money(#LENGTH)) == n).within_steps(LINEAR).gives(["n = 51015000"]);
}

#[test]
fn tests() {
    goal!(|| above(0, upto(#LENGTH) ++ {|0|})).within_steps(LINEAR).fails();
    goal!(|b| all_above(0, upto(#LENGTH) ++ {|0|}) == b).within_steps(LINEAR).gives(["b = false"]);
    goal!(|b| backwards(0, upto(#LENGTH)) == b).within_steps(LINEAR).gives(["b = true"]);
}

#[test]
fn maps_and_filters() {
    goal!(|n| size(twofold(upto(#LENGTH))) == n).within_steps(LINEAR).gives(["n = 10000"]);
    goal!(|n| total(twofold(evens(upto(#LENGTH)))) == n).within_steps(LINEAR).gives(["n = 50010000"]);
    goal!(|n| size(guarded(upto(#LENGTH))) == n).within_steps(2 * LINEAR).gives(["n = 5000"]);
    goal!(|n| size(twins(upto(#LENGTH))) == n).within_steps(LINEAR).gives(["n = 20000"]);
    goal!(|n| size(gathered(upto(#LENGTH), {})) == n).within_steps(LINEAR).gives(["n = 5000"]);
    goal!(|n| size(checked(upto(#LENGTH))) == n).within_steps(2 * LINEAR).fails();
}

#[test]
fn filters_that_speculation_cannot_run() {
    goal!(|n| size(odds(upto(#LENGTH))) == n).within_steps(2 * LINEAR).gives(["n = 5000"]);
    goal!(|n| size(refuted(upto(#LENGTH))) == n).within_steps(4 * LINEAR).gives(["n = 5000"]);
    goal!(|n| size(slowly(upto(30))) == n).within_steps(6 * LINEAR).gives(["n = 15"]);
}

#[test]
fn sets() {
    goal!(|n| distinct_total(set(range(1, #LENGTH))) == n).within_steps(LINEAR).gives(["n = 50005000"]);
    goal!(|n| top(set(range(1, #LENGTH))) == n).within_steps(LINEAR).gives(["n = 10000"]);
    goal!(|| positive(set(range(1, #LENGTH)) ++ {0})).within_steps(LINEAR).fails();
    goal!(|n| size(halves(set(range(1, #LENGTH)))) == n).within_steps(LINEAR).gives(["n = 5001"]);
    goal!(|n| size(small(set(range(1, #LENGTH)))) == n).within_steps(LINEAR).gives(["n = 100"]);
}

#[test]
fn a_call_that_is_written_twice_is_made_once() {
    goal!(|n| largest(upto(#LENGTH)) == n).within_steps(LINEAR).gives(["n = 10000"]);
}

#[test]
fn each_subset_is_tried_once() {
    goal!(|| reaches(upto(14), 1000)).within_steps(LINEAR).fails();
}

#[test]
fn two_collections() {
    goal!(|| within(upto(#LENGTH), upto(#LENGTH - 1))).within_steps(LINEAR).fails();
    goal!(|n| size(minus(upto(#LENGTH), twofold(upto(#LENGTH)))) == n).within_steps(LINEAR).gives(["n = 5000"]);
    goal!(|n| size(common(upto(#LENGTH), twofold(upto(#LENGTH)))) == n).within_steps(LINEAR).gives(["n = 5000"]);
    goal!(|n| size(meet(set(range(-99, #LENGTH)), set(range(1, 20000)))) == n)
        .within_steps(LINEAR)
        .gives(["n = 10000"]);
    goal!(|n| size(listed(upto(30), range(11, 20000))) == n).within_steps(LINEAR).gives(["n = 20"]);
}

#[test]
fn a_loop_over_a_lazy_multiset_keeps_nothing() {
    let flat = |query: acrwl::Query<i64>| query.max_memory(8 << 20);
    goal!(|n| summed(upto(500000), 0) == n).with(flat).gives(["n = 125000250000"]);
}
