//! Rules of which only one can apply leave no choice point, and evaluate their arguments once.

use acrwl::acrwl;

use crate::goal::Goal;

const ROUNDS: i64 = 300_000;

acrwl! {
    datatypes Nat; Order; Tree;
    constructors
        Z: Nat;
        S: Nat -> Nat;
        Leaf: Tree;
        Node: (Tree, Int, Tree) -> Tree;
        Less, Same, More: Order;
    functions
        value: Option<Int> -> Int;
        value(Some(x)) -> x;
        order: (Int, Int) -> Order;
        order(a, b) -> if a < b then Less else if a == b then Same else More;
        below: (Option<Int>, Option<Int>) -> Bool;
        below(a, b) -> value(a) < value(b);

        by_values, by_truth, by_order, by_equality: (Option<Int>, Option<Int>) -> Option<Int>;
        by_values(a, b) -> b :- value(a) <= value(b);
        by_values(a, b) -> a :- value(a) > value(b);
        by_truth(a, b) -> b :- below(a, b);
        by_truth(a, b) -> a :- !below(a, b);
        by_order(a, b) -> b :- order(value(a), value(b)) == Less;
        by_order(a, b) -> b :- order(value(a), value(b)) == Same;
        by_order(a, b) -> a :- order(value(a), value(b)) == More;
        by_equality(a, a) -> a;
        by_equality(a, b) -> a :- a != b;
        le, gt: (Option<Int>, Option<Int>) -> Bool;
        le(Some(a), Some(b)) :- a <= b;
        gt(Some(a), Some(b)) :- a > b;
        by_two_tests: (Option<Int>, Option<Int>) -> Option<Int>;
        by_two_tests(a, b) -> b :- le(a, b);
        by_two_tests(a, b) -> a :- gt(a, b);
        nested: (Int, Int) -> Option<Int>;
        nested(_, 0) -> Some(0);
        nested(0, n) -> by_values(Some(n), nested(0, n - 1)) :- n > 0;
        nested(1, n) -> by_truth(Some(n), nested(1, n - 1)) :- n > 0;
        nested(2, n) -> by_order(Some(n), nested(2, n - 1)) :- n > 0;
        nested(3, n) -> by_equality(Some(n), Some(value(nested(3, n - 1)))) :- n > 0;

        nested(4, n) -> by_two_tests(Some(n), nested(4, n - 1)) :- n > 0;
        nested(5, n) -> by_two_tests(Some(-n), nested(5, n - 1)) :- n > 0;
        fall: Int -> Bool;
        fall(n) :- gt(Some(n), Some(0)), fall(n - 1);
        fall(n) :- le(Some(n), Some(0));

        larger, top: (Int, Int, Int) -> Bool;
        larger(a, b, b) :- a <= b;
        larger(a, b, a) :- a > b;
        top(0, m, m);
        top(n, m, out) :- n > 0, larger(n % 1000, m, k), top(n - 1, k, out);
        compared: (Int, Int, Order) -> Bool;
        compared(a, b, Less) :- a < b;
        compared(a, b, Same) :- a == b;
        compared(a, b, More) :- a > b;
        compare_all: Int -> Bool;
        compare_all(0);
        compare_all(n) :- n > 0, compared(value(Some(n % 3)), 1, _), compare_all(n - 1);

        insert: (Int, Tree, Tree) -> Bool;
        insert(x, Leaf, Node(Leaf, x, Leaf));
        insert(x, Node(l, x, r), Node(l, x, r));
        insert(x, Node(l, k, r), Node(new, k, r)) :- x < k, insert(x, l, new);
        insert(x, Node(l, k, r), Node(l, k, new)) :- x > k, insert(x, r, new);
        fill: (Int, Tree) -> Bool;
        fill(0, _);
        fill(n, tree) :- n > 0, insert(n * 5 % 7, tree, next), fill(n - 1, next);
        even: Int -> Bool;
        even(n) :- n % 2 == 0;
        halve: Int -> Bool;
        halve(0);
        halve(n) :- n > 0, even(n), halve(n - 1);
        halve(n) :- n > 0, fails(even(n)), halve(n - 1);
        length: List<a> -> Int;
        length([]) -> 0;
        length([_ | rest]) -> 1 + length(rest);
        countdown: Int -> List<Int>;
        countdown(0) -> [];
        countdown(n) -> [n | countdown(n - 1)] :- n > 0;

        zero: Int -> Bool;
        zero(n) -> n == 0;
        down: Int -> Bool;
        down(n) -> down(n - 1) :- !zero(n);
        down(n) :- zero(n);

        ge: (Nat, Nat) -> Bool;
        ge(Z, Z); ge(S(_), Z); ge(Z, S(_)) -> false; ge(S(a), S(b)) -> ge(a, b);
        spin: (Int, Nat) -> Bool;
        spin(n, x) -> n == 0 || ge(x, x) && spin(n - 1, x);
}

fn flat<'a, T: 'a>(goal: Goal<'a, T>) -> Goal<'a, T> {
    goal.with(|query| query.max_memory(4 << 20))
}

#[test]
fn guards_evaluate_a_nested_argument_once() {
    for way in 0..5 {
        goal!(|n| value(nested(#way, 5000)) == n).within_steps(500_000).gives(["n = 5000"]);
    }
    goal!(|n| value(nested(5, 5000)) == n).within_steps(500_000).gives(["n = 0"]);
}

#[test]
fn the_outcomes_of_one_call_leave_no_choice() {
    flat(goal!(|| down(#ROUNDS))).holds();
}

#[test]
fn tests_by_two_functions_leave_no_choice() {
    flat(goal!(|| fall(#ROUNDS))).holds();
}

#[test]
fn outputs_leave_no_choice() {
    flat(goal!(|m| top(#ROUNDS, 0, m))).gives(["m = 999"]);
    flat(goal!(|| compare_all(#ROUNDS))).holds();
    flat(goal!(|| fill(#ROUNDS, Leaf))).holds();
}

#[test]
fn a_test_and_its_failure_leave_no_choice() {
    flat(goal!(|| halve(#ROUNDS))).holds();
}

#[test]
fn counting_keeps_no_frame_for_each_element() {
    flat(goal!(|n| length(countdown(#ROUNDS)) == n)).gives(["n = 300000"]);
}

#[test]
fn exclusive_patterns_leave_no_choice_in_any_order() {
    flat(goal!(|| spin(#ROUNDS, S(Z)))).holds();
}
