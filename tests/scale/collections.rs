//! Looking things up in large collections and sums, updating them, and keeping many unknowns apart.

use acrwl::{Query, acrwl};

const LENGTH: i64 = 20_000;
const LINEAR: u64 = 100 * LENGTH as u64;

acrwl! {
    use crate::program;

    functions
        entry: Int -> (Int, Int);
        entry(n) -> (n, 2 * n);
        table: Int -> Mset<(Int, Int)>;
        table(n) -> if n == 0 then {||} else {|entry(n) | table(n - 1)|};
        chart: Int -> Set<(Int, Int)>;
        chart(n) -> if n == 0 then {} else {(n, 2 * n) | chart(n - 1)};
        both: (Int, Int, Mset<(Int, Int)>) -> Int;
        both(a, b, {|(a, x), (b, y) | _|}) -> x + y;
        each: (Int, Int, Set<(Int, Int)>) -> Int;
        each(a, b, {(a, x), (b, y) | _}) -> x + y;
        lookups: (Int, Mset<(Int, Int)>) -> Int;
        lookups(n, m) -> if n == 0 then 0 else both(n, n + 1, m) + lookups(n - 1, m);
        found: (Int, Set<(Int, Int)>) -> Int;
        found(n, s) -> if n == 0 then 0 else (if entry(n) in s then 1 else 0) + found(n - 1, s);

        key: (Int, Int) -> Int;
        key(i, keys) -> if i < 0 then 0 else i * 7919 % keys + 1;
        bump: (Int, Set<(Int, Int)>) -> Set<(Int, Int)>;
        bump(k, {(k, v) | r}) -> {(k, v + 1) | r} :- (k, v) !in r;
        bumps, lazy_bumps: (Int, Int, Set<(Int, Int)>) -> Int;
        bumps(0, _, m) -> size(m);
        bumps(i, keys, m) -> bumps(i - 1, keys, next) :- i > 0, bump(key(i, keys), m) == next;
        lazy_bumps(i, keys, m) -> if i == 0 then size(m) else lazy_bumps(i - 1, keys, bump(key(i, keys), m));
        grid: Int -> Mset<((Int, Str), Int)>;
        grid(n) -> if n == 0 then {||} else {|((n, "a"), 0), ((n, "b"), 0) | grid(n - 1)|};
        mark: (Int, Str, Mset<((Int, Str), Int)>) -> Mset<((Int, Str), Int)>;
        mark(x, y, {|((x, y), v) | r|}) -> {|((x, y), v + 1) | r|};
        marks: (Int, Int, Mset<((Int, Str), Int)>) -> Int;
        marks(i, keys, m) -> if i == 0 then size(m) else marks(i - 1, keys, mark(key(i, keys), "b", m));

        holds: (Sum, Sum) -> Bool;
        holds(x, Plus(x, _));
        numbers_in: (Int, Sum) -> Bool;
        numbers_in(0, _);
        numbers_in(n, s) :- n > 0, has_both(n, n + 1, s), numbers_in(n - 1, s);
        has_both: (Int, Int, Sum) -> Bool;
        has_both(a, b, Plus(N(a), Plus(N(b), _)));
        twice, half: Sum -> Sum;
        twice(Plus(x, Plus(x, _))) -> x;
        half(Plus(x, x)) -> x;
        common: (Sum, Sum) -> Sum;
        common(Plus(x, _), Plus(x, _)) -> x;
        listed: (Sum, Set<Sum>) -> Sum;
        listed(Plus(x, _), {x | _}) -> x;
        negatives: Int -> Sum;
        negatives(n) -> if n == 0 then N(0) else Plus(N(-n), negatives(n - 1));

        apart: List<Int> -> Bool;
        apart([]);
        apart([x | xs]) :- x !in xs, apart(xs);
        outside: (List<Int>, Set<Int>) -> Bool;
        outside([], _);
        outside([x | xs], taken) :- x !in taken, outside(xs, taken);
        fits, avoids: Int -> Bool;
        fits(n) :- unknowns(n) == xs, apart(xs), xs == range(1, n);
        avoids(n) :- unknowns(n) == xs, outside(xs, set(range(1, n))), xs == range(n + 1, 2 * n);
}

fn flat<T>(query: Query<T>) -> Query<T> {
    query.max_memory(8 << 20)
}

#[test]
fn two_keys_in_a_lazy_collection() {
    goal!(|n| both(1, 2, table(#LENGTH)) == n).within_steps(LINEAR).gives(["n = 6"]);
    goal!(|n| each(1, #LENGTH, chart(#LENGTH)) == n).within_steps(LINEAR).gives(["n = 40002"]);
    goal!(|n| both(0, 2, table(#LENGTH)) == n).within_steps(LINEAR).fails();
}

#[test]
fn a_lazy_collection_that_is_searched_again_gets_sorted() {
    goal!(|n| lookups(1000, table(150000)) == n).within_steps(6 * LINEAR).gives(["n = 2004000"]);
    goal!(|n| found(1000, chart(150000)) == n).within_steps(6 * LINEAR).gives(["n = 1000"]);
}

#[test]
fn updating_by_key_keeps_nothing() {
    for keys in [5, 100, 3000] {
        goal!(|| bumps(200000, #keys, chart(#keys)) == #keys).with(flat).holds();
        goal!(|| lazy_bumps(200000, #keys, chart(#keys)) == #keys).with(flat).holds();
        goal!(|| marks(200000, #keys, grid(#keys)) == 2 * #keys).with(flat).holds();
    }
}

#[test]
fn a_known_part_of_a_sum_is_looked_up() {
    goal!(|| holds(N(3), summands(#LENGTH))).within_steps(LINEAR).holds();
    goal!(|| holds(N(0), summands(#LENGTH))).within_steps(LINEAR).fails();
    goal!(|| holds(summands(10000), summands(#LENGTH))).within_steps(LINEAR).holds();
    goal!(|| holds(summands(#LENGTH), summands(#LENGTH))).within_steps(LINEAR).fails();
    goal!(|| numbers_in(1000, summands(#LENGTH))).within_steps(LINEAR).holds();
    goal!(|x| listed(summands(#LENGTH), {N(0), N(7)}) == x).within_steps(LINEAR).gives(["x = N(7)"]);
}

#[test]
fn a_repeated_variable_takes_only_what_is_there_again() {
    goal!(|x| twice(Plus(summands(#LENGTH), summands(2))) == x).within_steps(LINEAR).counts(3);
    goal!(|| half(Plus(summands(#LENGTH), summands(#LENGTH))) == summands(#LENGTH)).within_steps(LINEAR).holds();
    goal!(|x| common(summands(#LENGTH), Plus(N(5), negatives(#LENGTH))) == x).within_steps(LINEAR).gives(["x = N(5)"]);
}

#[test]
fn disequalities_are_light() {
    goal!(|| fits(700)).within_steps(LINEAR).with(|query| query.max_memory(64 << 20)).holds();
    goal!(|| avoids(#LENGTH)).within_steps(LINEAR).holds();
}
