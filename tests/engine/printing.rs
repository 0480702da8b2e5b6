//! How answers print.

use acrwl::acrwl;

acrwl! {
    datatypes Word; Sum; Pair;
    constructors
        L: Int -> Word;
        Cat: (Word, Word) -> Word;
        N: Int -> Sum;
        Plus: (Sum, Sum) -> Sum;
        P: (Int, Int) -> Pair;
    equations
        Cat(Cat(x, y), z) ~ Cat(x, Cat(y, z));
        Plus(Plus(x, y), z) ~ Plus(x, Plus(y, z));
        Plus(x, y) ~ Plus(y, x);
        P(x, y) ~ P(y, x);
    functions
        unlike: Int -> Bool;
        unlike(x) :- y != x, y != 1;
}

#[test]
fn elements_are_sorted_as_rust_sorts_them() {
    goal!(|s| {"é", "ab", "a", "B"} == s).gives([r#"s = {"B", "a", "ab", "é"}"#]);
    goal!(|s| {[2], [1, 0], [], [1]} == s).gives(["s = {[], [1], [1, 0], [2]}"]);
    goal!(|s| {{|2|}, {|2, 1|}, {||}, {|1, 1|}, {|1|}} == s).gives(["s = {{||}, {|1|}, {|1, 1|}, {|1, 2|}, {|2|}}"]);
    goal!(|s| {Some(true), None, Some(false)} == s).gives(["s = {None, Some(false), Some(true)}"]);
}

#[test]
fn unknowns_come_last_and_are_numbered_as_they_appear() {
    goal!(|s| {_, 3, _, 1 | _} == s).gives(["s = {1, 3, _0, _1 | _2}"]);
    goal!(|s| {Some(_), Some(1)} == s).gives(["s = {Some(1), Some(_0)}"]);
    goal!(|s, x: Int| {x, x} == s).gives(["s = {_0}, x = _0"]);
    goal!(|pair, x: Int, y: Int| (y, x) == pair).gives(["pair = (_0, _1), x = _1, y = _0"]);
}

#[test]
fn the_least_form_is_shown() {
    goal!(|w| Cat(Cat(L(3), L(2)), L(1)) == w).gives(["w = Cat(L(3), Cat(L(2), L(1)))"]);
    goal!(|s| Plus(Plus(N(3), N(2)), N(1)) == s).gives(["s = Plus(N(1), Plus(N(2), N(3)))"]);
    goal!(|p| (P(2, 1) ? P(1, 2)) == p).gives(["p = P(1, 2)"]);
}

#[test]
fn constraints_are_simplified() {
    goal!(|x: Int, y| y != x, x != y).gives(["x = _0, y = _1 where _0 != _1"]);
    goal!(|x| [x, 1] != [5, 1]).gives(["x = _0 where _0 != 5"]);
    goal!(|x, y| (x, y) != (1, 2)).gives(["x = _0, y = _1 where (_0, _1) != (1, 2)"]);
    goal!(|x, y| (x, y) != (1, 2), x == 0).gives(["x = 0, y = _0"]);
    goal!(|x| unlike(x)).gives(["x = _0"]);
    goal!(|xs, x| x in xs, 3 !in xs).gives(["xs = _0, x = _1 where _1 != 3, _1 in _0, 3 !in _0"]);
}

#[test]
fn constraints_that_exclude_every_value_leave_no_answer() {
    goal!(|x: ()| x != ()).fails();
    goal!(|x| x != None, x != Some(true), x != Some(false)).fails();
    goal!(|xs, x| x in xs, true !in xs, false !in xs).fails();
    goal!(|s| true !in s, false !in s, s != {}).fails();
    goal!(|s| s != {}, s != {true}, s != {false}, s != {true, false}).fails();
}
