//! Work that owes nothing to a choice is not done again in each alternative.

use acrwl::{acrwl, solve};

use crate::goal::STRATEGIES;

acrwl! {
    use crate::program;

    datatypes Index;
    constructors
        Tip: Index;
        Split: (Index, Int, Index) -> Index;
    functions
        slow: (Int, Int) -> Int;
        slow(n, sum) -> if n == 0 then sum else slow(n - 1, (sum * 31 + n) % 1000003);
        down: Int -> Int;
        down(n) -> n ? down(n - 1) :- n > 0;
        shifted: (Int, Int) -> Int;
        shifted(n, big) -> i + big :- down(n) == i;
        nested: (Int, Int) -> Int;
        nested(outer, big) -> shifted(300, slow(100000, c) + big) + 1000 * c :- down(outer) == c;

        guarded: (Int, Int) -> Int;
        guarded(0, sum) -> sum;
        guarded(n, sum) -> guarded(n - 1, (sum + n) % 1009) :- n > 0, sum >= 0;

        costly: Int -> List<Int>;
        costly(n) -> [slow(1000, n) | costly(n + 1)];
        sum_of: (Int, List<Int>) -> Int;
        sum_of(n, [x | xs]) -> if n == 0 then 0 else x + sum_of(n - 1, xs);
        sums: List<Int> -> Int;
        sums(xs) -> sum_of(i, xs) :- down(300) == i;

        insert: (Int, Index) -> Index;
        insert(x, Tip) -> Split(Tip, x, Tip);
        insert(x, Split(l, y, r)) -> if x < y then Split(insert(x, l), y, r) else Split(l, y, insert(x, r));
        scattered: Int -> Index;
        scattered(n) -> if n == 0 then Tip else insert(n * 7919 % 10007, scattered(n - 1));
        has: (Int, Index) -> Bool;
        has(_, Tip) -> false;
        has(x, Split(l, y, r)) -> if x == y then true else if x < y then has(x, l) else has(x, r);
        found: Index -> Int;
        found(tree) -> x :- down(10006) == x, has(x, tree);

        counted: Index -> Int;
        counted(tree) -> x :- has(1, tree), 5 * down(2000) == x, has(x, tree);
        random: (Int, Int) -> Index;
        random(n, seed) -> if n == 0 then Tip else insert(seed, random(n - 1, (seed * 75 + 74) % 65537));

        negative, natural: List<Int> -> Bool;
        negative([x]) :- x < 0;
        natural([x]) :- x >= 0;
        checked: (Bool, List<Int>) -> List<Int>;
        checked(go, xs) -> [] :- go, negative(xs);
        checked(_, xs) -> xs :- natural(xs);
        tower: Int -> List<Int>;
        tower(n) -> if n == 0 then [slow(20000, 0)] else checked(true, tower(n - 1));

        total: (List<Int>, Int) -> Int;
        total([], sum) -> sum;
        total([x | xs], sum) -> total(xs, sum + x);
        totals: List<Int> -> Int;
        totals(xs) -> total(xs, i) :- down(3) == i;
}

#[test]
fn a_number() {
    goal!(|x| shifted(1000, slow(200000, 0)) == x).within_steps(1_000_000).counts(1000);
}

#[test]
fn the_only_value_of_rules_that_overlap() {
    goal!(|x| shifted(1000, guarded(200000, 0)) == x).within_steps(2_000_000).counts(1000);
}

#[test]
fn the_result_of_a_search_form() {
    goal!(|x| shifted(1000, size(all(down(20000)))) == x).within_steps(1_000_000).counts(1000);
}

#[test]
fn under_nested_choices() {
    for strategy in STRATEGIES {
        let query = solve!(|x| nested(10, slow(1000000, 0)) == x).strategy(strategy).with_duplicates();
        assert_eq!(query.max_steps(6_000_000).count(), Ok(3000));
    }
}

#[test]
fn a_lazy_list() {
    goal!(|x| sums(costly(0)) == x).within_steps(3_000_000).counts(300);
}

#[test]
fn a_lazy_tree() {
    goal!(|x| found(scattered(5000)) == x).within_steps(10_000_000).counts(5000);
    // This one takes many alternatives to save up for.
    goal!(|x| counted(random(30000, 1)) == x).within_steps(50_000_000).counts(888);
}

#[test]
fn an_argument_that_a_failed_rule_has_evaluated() {
    goal!(|x| tower(1000) == [x]).within_steps(10_000_000).counts(1);
}

#[test]
fn a_long_stream_is_made_anew() {
    goal!(|x| totals(range(1, 1500000)) == x).with(|query| query.max_memory(16 << 20)).counts(3);
}
