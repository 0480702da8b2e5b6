//! Work that should be about linear is. The step limits are far below what a quadratic walk would take.

use std::collections::BTreeSet;

use acrwl::acrwl;

const LENGTH: i64 = 20_000;
const LINEAR: u64 = 200 * LENGTH as u64;

acrwl! {
    use crate::program;

    functions
        append: (List<a>, List<a>) -> List<a>;
        append([], ys) -> ys;
        append([x | xs], ys) -> [x | append(xs, ys)];
        reverse: (List<a>, List<a>) -> List<a>;
        reverse([], done) -> done;
        reverse([x | xs], done) -> reverse(xs, [x | done]);
        permutation: Mset<a> -> List<a>;
        permutation({||}) -> [];
        permutation({|x | xs|}) -> [x | permutation(xs)];
        fold: Mset<Int> -> Int;
        fold({||}) -> 0;
        fold({|x | xs|}) -> x + fold(xs);
        count: Set<a> -> Int;
        count({}) -> 0;
        count({x | rest}) -> 1 + count(rest) :- x !in rest;
        visit: (Int, Set<Int>) -> Set<Int>;
        visit(n, seen) -> if n in seen then seen else visit(n - 1, {n | seen});
        forward, backward: (Set<(Int, Int)>, Int) -> Int;
        forward({(x, y) | _}, x) -> y;
        backward(edges, y) -> x :- (x, y) in edges;
        merge, greatest: Mset<Int> -> Mset<Int>;
        merge({|x, y | rest|}) -> {|x + y | rest|};
        greatest({|x, y | rest|}) -> {|x | rest|} :- x >= y;
        endless, diving: Int -> Int;
        endless(n) -> om ? n + 1;
        diving(n) -> diving(n) ? n + 1;
        om: a;
        om -> om;
}

#[test]
fn narrowing_along_a_list() {
    goal!(|x| append(_, [x]) == range(1, #LENGTH)).within_steps(LINEAR).gives(["x = 20000"]);
}

#[test]
fn comparing_collections() {
    let backwards: Vec<i64> = (1..=LENGTH).rev().collect();
    goal!(|| set(range(1, #LENGTH)) == set(#backwards)).within_steps(LINEAR).holds();
    goal!(|| bag(range(1, #LENGTH)) == bag(reverse(range(1, #LENGTH), []))).within_steps(LINEAR).holds();
    goal!(|x| bag([x | range(2, #LENGTH)]) == #backwards).within_steps(LINEAR).gives(["x = 1"]);
}

#[test]
fn taking_collections_apart() {
    goal!(|x| select(set(range(1, #LENGTH))) == x).within_steps(LINEAR).counts(LENGTH as usize);
    goal!(|x| fold(bag(range(1, #LENGTH))) == x).within_steps(LINEAR).gives_among(["x = 200010000"]);
    goal!(|n| count(set(range(1, #LENGTH))) == n).within_steps(LINEAR).gives_among(["n = 20000"]);
}

#[test]
fn equal_elements_are_tried_once() {
    goal!(|p| permutation(bag(range(1, 7))) == p).within_steps(LINEAR).counts(5040);
    goal!(|p| permutation({|0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1|}) == p).within_steps(LINEAR).counts(3432);
}

#[test]
fn growing_a_set() {
    goal!(|n| size(visit(#LENGTH, {1})) == n).within_steps(LINEAR).gives(["n = 20000"]);
}

#[test]
fn looking_up_by_either_field() {
    let edges: BTreeSet<(i64, i64)> = (0..LENGTH).map(|n| (n, n + 1)).collect();
    goal!(|| reach(forward(#edges), 0) == #LENGTH).within_steps(LINEAR).holds();
    goal!(|| reach(backward(#edges), #LENGTH) == 0).within_steps(LINEAR).holds();
}

#[test]
fn settling_follows_the_reactions() {
    goal!(|m| settle(merge, bag(range(1, #LENGTH))) == m).within_steps(LINEAR).gives(["m = {|200010000|}"]);
    goal!(|m| settle(greatest, bag(range(1, #LENGTH))) == m).within_steps(LINEAR).gives(["m = {|20000|}"]);
}

#[test]
fn a_shared_ground_term_is_walked_once() {
    goal!(|| doubled(60, Leaf) == doubled(60, Leaf)).within_steps(LINEAR).holds();
}

#[test]
fn reach_gives_up_waiting_for_a_step_that_never_ends() {
    goal!(|| reach(endless, 0) == 3).gives_among(["true"]);
    goal!(|| reach(diving, 0) == 2).gives_among(["true"]);
}
