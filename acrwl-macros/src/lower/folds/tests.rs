//! Which recursions have a proof. That they keep their answers is for the engine's tests to show.

use super::*;
use crate::expand::checked;

const SHARED: &str = "
    datatypes Nat; Item; Stock; Sum;
    constructors
        Z: Nat; S: Nat -> Nat;
        Coin, Note: Int -> Item; Junk: Item; Box: Mset<Item> -> Item;
        Empty: Stock; Put: (Str, Stock, Int) -> Stock;
        One: Int -> Sum; Plus: (Sum, Sum) -> Sum;
    equations
        Put(a, Put(b, r, m), n) ~ Put(b, Put(a, r, n), m);
        Plus(x, y) ~ Plus(y, x); Plus(Plus(x, y), z) ~ Plus(x, Plus(y, z));
    functions
        max, least: (Int, Int) -> Int;
        max(a, b) -> if a > b then a else b;
        least(a, b) -> a :- a <= b;
        least(a, b) -> b :- a > b;
        larger: (Int, Int, Int) -> Bool;
        larger(a, b, b) :- a <= b;
        larger(a, b, a) :- a > b;
        steps, coin: Int -> Int;
        steps(n) -> 0 :- n <= 1;
        steps(n) -> 1 + steps(n / 2) :- n > 1;
        coin(n) -> n ? n + 1;
        odd: Int -> Bool;
        odd(n) -> n % 2 != 0;
        copies: Int -> Mset<Int>;
        copies(n) -> if n == 0 then {||} else {|n | copies(n - 1)|};
";

/// Each source declares a function `f`.
#[track_caller]
fn assert_premise(expected: Option<Premise>, sources: &[&str]) {
    let differs = |source: &&&str| {
        let program = checked(&format!("{SHARED} f: {source}"));
        let context = Context::new(&program, true);
        let f = program.own_functions().find(|id| program.function(*id).name == "f").unwrap();
        proved(&context, &Prover::new(&context), f).map(|(premise, _)| premise) != expected
    };
    let wrong: Vec<&&str> = sources.iter().filter(differs).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn sums_counts_and_products() {
    assert_premise(
        Some(Premise::Nothing),
        &[
            "Mset<Int> -> Int; f({||}) -> 0; f({|x | r|}) -> x + f(r);",
            "Mset<Int> -> Int; f({||}) -> 1; f({|x | r|}) -> f(r) * (x + 1);",
            "Mset<Int> -> Int; f({||}) -> 0; f({|x | r|}) -> f(r) - coin(x);",
            "Mset<a> -> Nat; f({||}) -> Z; f({|_ | r|}) -> S(f(r));",
            "Mset<Int> -> Int; f({||}) -> 0; f({|x | r|}) -> if odd(x) then 1 + f(r) else f(r);",
            "(a, Mset<a>) -> Int; f(_, {||}) -> 0; f(k, {|k | r|}) -> 1 + f(k, r); f(k, {|x | r|}) -> f(k, r) :- x != k;",
            "Mset<Int> -> Int; f({||}) -> 0; f({|x | r|}) -> 1 + f(r) :- x > 0; f({|0 | r|}) -> f(r); f({|x | r|}) -> f(r) - 1 :- x < 0;",
            "Mset<Item> -> Int; f({||}) -> 0; f({|Coin(n) | r|}) -> n + f(r); f({|Note(n) | r|}) -> 100 * n + f(r);
            f({|Junk | r|}) -> f(r); f({|Box(inner) | r|}) -> f(inner) + f(r);",
            "Mset<Item> -> Int; f({||}) -> 0; f({|x | r|}) -> g(x) + f(r); g: Item -> Int; g(Coin(n)) -> n; g(Box(m)) -> f(m);",
            "Mset<Int> -> Int; f({||}) -> 0; f({|x | r|}) -> g(x, r); g: (Int, Mset<Int>) -> Int; g(x, r) -> x + f(r);",
            "Mset<Int> -> (Int, Int); f({||}) -> (0, 0); f({|x | r|}) -> (s + x, n + 1) :- f(r) -> (s, n);",
            "Stock -> Int; f(Empty) -> 0; f(Put(_, r, n)) -> n + f(r);",
            "Set<(Str, Int)> -> Int; f({}) -> 0; f({(k, v) | r}) -> v + f(r) :- (k, v) !in r;",
            "(Mset<Int>, Int) -> Int; f({||}, a) -> a; f({|x | r|}, a) -> f(r, a + x * x);",
            "Mset<Int> -> Sum; f({||}) -> One(0); f({|x | r|}) -> Plus(One(x), f(r));",
        ],
    );
}

#[test]
fn extremes() {
    assert_premise(
        Some(Premise::Nothing),
        &[
            "Mset<Int> -> Int; f({||}) -> 0; f({|x | r|}) -> max(x, f(r));",
            "Mset<Int> -> Int; f({|x|}) -> x; f({|x | r|}) -> least(x, f(r));",
            "Mset<Int> -> Int; f({|x|}) -> x; f({|x | r|}) -> least(x, f(r)) :- r != {||};",
            "Mset<Int> -> Int; f({|x|}) -> x; f({|x | r|}) -> max(x, f(r)) :- size(r) > 0;",
            "Mset<Int> -> Int; f({|x | r|}) -> if r == {||} then x else max(x, f(r));",
            "Mset<Int> -> Int; f({|x|}) -> x; f({|x, y | r|}) -> max(x, f({|y | r|}));",
            "Mset<Int> -> Int; f({|x|}) -> x; f({|x, y | r|}) -> f({|max(x, y) | r|});",
            "Mset<Int> -> Int; f({||}) -> 0; f({|x | r|}) -> if steps(x) > f(r) then steps(x) else f(r);",
            "Mset<Int> -> Int; f({||}) -> 0; f({|x | r|}) -> x :- m == f(r), x >= m; f({|x | r|}) -> m :- m == f(r), x < m;",
            "(Mset<Int>, Int) -> Int; f({||}, m) -> m; f({|x | r|}, m) -> f(r, x) :- x > m; f({|x | r|}, m) -> f(r, m) :- x <= m;",
            "Mset<Int> -> Option<Int>; f({||}) -> None; f({|x | r|}) -> g(x, f(r));
            g: (Int, Option<Int>) -> Option<Int>; g(x, None) -> Some(x); g(x, Some(m)) -> Some(max(x, m));",
            "Set<Int> -> Int; f({x}) -> x; f({x | r}) -> max(x, f(r));",
            "Set<Int> -> Int; f({x}) -> x; f({x | r}) -> max(x, f(r)) :- x !in r;",
        ],
    );
}

#[test]
fn relations() {
    assert_premise(
        Some(Premise::Nothing),
        &[
            "Mset<Int> -> Bool; f({||}); f({|x | r|}) :- x > 0, f(r);",
            "(Set<Int>, Int) -> Bool; f({}, _); f({x | r}, n) :- steps(x) < n, f(r, n);",
            "Mset<Int> -> Bool; f({|x | _|}) :- odd(x); f({|_ | r|}) :- f(r);",
            "(Mset<Int>, Int) -> Bool; f({||}, 0); f({|x | r|}, s) :- f(r, t), s == t + x;",
            "(Mset<Int>, Int, Int) -> Bool; f({||}, a, a); f({|x | r|}, a, s) :- b == a + x, f(r, b, s);",
            "(Mset<Int>, Int) -> Bool; f({|x|}, x); f({|x | r|}, m) :- f(r, k), larger(x, k, m);",
            "(Mset<Int>, Mset<Int>) -> Bool; f({||}, {||}); f({|x | r|}, {|y | out|}) :- y == 2 * x, f(r, out);",
            "(Int, Mset<Int>) -> Bool; f(0, {||}); f(s, {|x | r|}) :- f(t, r), s == t + x;",
            "(Mset<Int>, Int) -> Bool; f({||}, 0); f({|x | r|}, t) :- f(r, t - x); f({|_ | r|}, t) :- f(r, t);",
            "(Mset<Int>, Int) -> Bool; f(_, 0); f({|x | r|}, t) :- f(r, t - x); f({|_ | r|}, t) :- f(r, t);",
        ],
    );
}

#[test]
fn two_collections() {
    assert_premise(
        Some(Premise::Nothing),
        &[
            "(Mset<a>, Mset<a>) -> Bool; f({||}, _); f({|x | r|}, {|x | s|}) :- f(r, s);",
            "(Mset<a>, Mset<a>) -> Mset<a>; f(m, {||}) -> m; f({|x | m|}, {|x | r|}) -> f(m, r);",
            "(Mset<(a, Int)>, Mset<(a, Int)>) -> Int; f({||}, _) -> 0; f({|(k, v) | r|}, {|(k, w) | s|}) -> v * w + f(r, s);",
            "(Set<a>, Set<a>) -> Set<a>; f({}, s) -> s; f({x | r}, s) -> f(r, {x | s});",
        ],
    );
    assert_premise(
        Some(Premise::Ground),
        &[
            "(Mset<a>, Mset<a>) -> Mset<a>; f(m, {||}) -> m; f({|x | m|}, {|x | r|}) -> f(m, r); f(m, {|x | r|}) -> f(m, r) :- x !in m;",
            "(Mset<a>, Mset<a>) -> Mset<a>; f({||}, _) -> {||}; f({|x | r|}, {|x | s|}) -> {|x | f(r, s)|}; f({|x | r|}, s) -> f(r, s) :- x !in s;",
        ],
    );
    assert_premise(
        None,
        &[
            "(Mset<Int>, Mset<Int>) -> Int; f({||}, _) -> 0; f({|x | r|}, {|y | s|}) -> x - y - f(r, s);",
            "(Mset<Int>, Mset<Int>) -> Bool; f({||}, _); f({|x | r|}, {|y | s|}) :- x < y, f(r, {|x | s|});",
        ],
    );
}

#[test]
fn maps() {
    assert_premise(
        Some(Premise::Nothing),
        &[
            "Mset<Int> -> Mset<Int>; f({||}) -> {||}; f({|x | r|}) -> {|coin(x), x | f(r)|};",
            "Set<Int> -> Set<Int>; f({}) -> {}; f({x | r}) -> {steps(x) | f(r)};",
            "Mset<Int> -> Mset<Int>; f({||}) -> {||}; f({|x | r|}) -> {|x | t|} :- odd(x), f(r) == t; f({|x | r|}) -> t :- !odd(x), f(r) == t;",
        ],
    );
}

#[test]
fn lazy_results_need_a_step_that_gets_somewhere() {
    assert_premise(
        Some(Premise::Opens),
        &[
            "Mset<Int> -> Bool; f({||}); f({|x | r|}) -> x > 0 && f(r);",
            "Set<Int> -> Bool; f({}) -> false; f({x | r}) -> steps(x) > 3 || f(r);",
            "Mset<Int> -> Mset<Int>; f({||}) -> {||}; f({|x | r|}) -> if odd(x) then {|x | f(r)|} else f(r);",
            "Mset<Int> -> Set<Int>; f({||}) -> {}; f({|x | r|}) -> {x | f(r)} :- odd(x); f({|x | r|}) -> f(r) :- !odd(x);",
            "Set<Int> -> Set<Int>; f({}) -> {}; f({x | r}) -> {x | f(r)} :- steps(x) > 2; f({x | r}) -> f(r) :- steps(x) <= 2;",
            "Mset<(a, b)> -> Mset<a>; f({||}) -> {||}; f({|(k, _) | r|}) -> {|k | f(r)|};",
            "Mset<Int> -> Mset<Int>; f({||}) -> {||}; f({|x | r|}) -> copies(x) ++ f(r);",
            "Set<Set<a>> -> Set<a>; f({}) -> {}; f({s | r}) -> s ++ f(r);",
        ],
    );
    assert_premise(
        Some(Premise::Ground),
        &[
            "Mset<Int> -> Bool; f({||}); f({|x | r|}) -> f(r) && odd(x);",
            "Mset<Mset<a>> -> Mset<a>; f({||}) -> {||}; f({|m | r|}) -> f(r) ++ m;",
            "(Mset<Int>, Bool) -> Bool; f({||}, a) -> a; f({|x | r|}, a) -> f(r, a || x > 3);",
            "(Mset<Int>, Mset<Int>) -> Mset<Int>; f({||}, a) -> a; f({|x | r|}, a) -> f(r, if odd(x) then {|x | a|} else a);",
        ],
    );
}

#[test]
fn where_the_order_matters_there_is_no_proof() {
    assert_premise(
        None,
        &[
            "Mset<Int> -> Int; f({||}) -> 0; f({|x | r|}) -> x - f(r);",
            "Mset<Int> -> Int; f({||}) -> 0; f({|x | r|}) -> x + 2 * f(r);",
            "Mset<Int> -> Int; f({||}) -> 0; f({|x | r|}) -> x * size(r) + f(r);",
            "Mset<Int> -> Int; f({||}) -> 0; f({|x | r|}) -> max(x, f(r) + 1);",
            "Mset<Int> -> Int; f({||}) -> 0; f({|x | r|}) -> if x == 0 then 0 else x + f(r);",
            "Mset<Int> -> Int; f({|x|}) -> 2 * x; f({|x | r|}) -> x + f(r);",
            "Mset<Int> -> Int; f({|x|}) -> x; f({|x, y | r|}) -> f({|x - y | r|});",
            "Mset<Int> -> Int; f({||}) -> 0; f({|x, y | r|}) -> x * y + f(r);",
            "Mset<Int> -> Int; f({||}) -> 0; f({|x | r|}) -> if coin(x) > f(r) then coin(x) else f(r);",
            "Mset<Int> -> Int; f({||}) -> 0 ? 5; f({|x | r|}) -> if x > f(r) then x else f(r);",
            "Mset<a> -> List<a>; f({||}) -> []; f({|x | r|}) -> [x | f(r)];",
            "Set<Int> -> Int; f({}) -> 0; f({x | r}) -> x + f(r);",
            "Set<Int> -> Mset<Int>; f({}) -> {||}; f({x | r}) -> {|x | f(r)|};",
            "Set<Int> -> Set<Int>; f({}) -> {}; f({x | r}) -> {coin(x) | f(r)};",
            "(Mset<Int>, Int) -> Bool; f({||}, _); f({|x | r|}, a) :- a + x >= 0, f(r, a + x);",
            "(Mset<Int>, Int) -> Bool; f({||}, _); f({|x | r|}, last) :- x >= last, f(r, x);",
            "(Mset<Int>, Int) -> Bool; f({||}, 0); f({|x | r|}, s) :- f(r, t), s == x - t;",
            "Mset<(Int, Str)> -> (Int, Str); f({|p|}) -> p; f({|(a, s) | r|}) -> if a > b then (a, s) else (b, t) :- f(r) -> (b, t);",
            // A test that is stuck, or a collection without an end, hides the other elements in only some orders.
            "Mset<Int> -> Bool; f({||}); f({|x | r|}) -> f(r) && steps(x) > 1;",
            "Mset<Int> -> Mset<Int>; f({||}) -> {||}; f({|x | r|}) -> f(r) ++ copies(x);",
            "(Mset<Int>, Int) -> Bool; f(_, 0); f({|x | r|}, t) :- f(r, t - x);",
            // The values would come in another order.
            "Mset<Item> -> Int; f({|Coin(n) | _|}) -> n; f({|Note(n) | _|}) -> n; f({|_ | r|}) -> f(r);",
        ],
    );
}
