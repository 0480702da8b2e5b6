//! Nondeterministic functions and call-time choice.

use acrwl::acrwl;

acrwl! {
    datatypes Color;
    constructors Red, Green, Blue: Color;
    functions
        coin: Int;
        coin -> 0;
        coin -> 1;
        double: Int -> Int;
        double(x) -> x + x;
        twice: a -> List<a>;
        twice(x) -> [x, x];
        coins: List<Int>;
        coins -> [coin | coins];
        take: (Int, List<a>) -> List<a>;
        take(n, _) -> [] :- n <= 0;
        take(n, [x | xs]) -> [x | take(n - 1, xs)] :- n > 0;
        warm: Color -> Color;
        warm(Red) -> Red;
        warm(Green) -> Green;
        both: Color -> (Color, Color);
        both(x) -> (warm(x), warm(x ? Blue));
        overlap: Color -> Int;
        overlap(Red) -> 1;
        overlap(_) -> 2;
        overlap(Red) -> 3;
        ones: List<Int>;
        ones -> [1 | ones];
        shared: (Int, Int);
        shared -> (x, x) :- coin -> x;
}

#[test]
fn a_shared_argument_chooses_once() {
    goal!(|x| double(coin) == x).gives(["x = 0", "x = 2"]);
    goal!(|x| coin + coin == x).gives(["x = 0", "x = 1", "x = 2"]);
    goal!(|| coin == coin).holds();
    goal!(|x| twice(twice(coin)) == x).gives(["x = [[0, 0], [0, 0]]", "x = [[1, 1], [1, 1]]"]);
    goal!(|x| take(5, coins) == x).counts(32);
    goal!(|x| both(Red ? Green) == x).gives(["x = (Red, Red)", "x = (Green, Green)"]);
}

#[test]
fn all_rules_that_match_apply() {
    goal!(|x| overlap(Red) == x).gives_in_order(["x = 1", "x = 2", "x = 3"]);
    goal!(|c, n| overlap(c) == n).gives(["c = Red, n = 1", "c = _0, n = 2", "c = Red, n = 3"]);
}

#[test]
fn infinite_lists_and_the_lazy_let() {
    goal!(|x| take(3, ones) == x).gives(["x = [1, 1, 1]"]);
    goal!(|x| shared == x).gives(["x = (0, 0)", "x = (1, 1)"]);
    goal!(|x, y| ones -> [x, y | _]).gives(["x = 1, y = 1"]);
}

#[test]
fn booleans_are_tried_both_ways() {
    goal!(|b| (coin == 1) == b).gives(["b = true", "b = false"]);
    goal!(|a, b| a && !b).gives(["a = true, b = false"]);
}
