//! Results that backtracking keeps are only those that owe nothing to the choice. Each trap takes long enough to be
//! looked at, also in the build that collects every few steps.

use acrwl::acrwl;

acrwl! {
    functions
        coin: Int;
        coin -> 0 ? 1;
        late: (Int, a) -> a;
        late(n, x) -> if n == 0 then x else late(n - 1, x);
        slow: a -> a;
        slow(x) -> late(10000, x);
        first: List<a> -> a;
        first([x | _]) -> x;
        nth: (Int, List<a>) -> a;
        nth(n, [x | xs]) -> if n == 0 then x else nth(n - 1, xs);
        slowly: List<Int> -> List<Int>;
        slowly([]) -> [];
        slowly([x | xs]) -> [slow(x + 1) | slow(slowly(xs))];
        coins, blanks, partial: List<Int>;
        coins -> slow([coin]);
        blanks -> slow([_]);
        partial -> slow([slow(1), first(slow([])), slow(3)]);

        // Each makes its choice first, and then needs its argument.
        beside: Int -> (Int, Int);
        beside(x) -> (c, y) :- (0 ? 1 ? 2) == c, x == y;
        twice: List<Int> -> (Int, Int, Int);
        twice(xs) -> (c, a, b) :- coin == c, first(xs) == a, first(xs) == b;
        filled: List<Int> -> Int;
        filled(xs) -> first(xs) :- (0 ? 1 ? 2) == c, xs == [c];
        given: (Int, Int) -> Int;
        given(x, y) -> y :- x in [1, 2, 3];
        picked: List<Int> -> List<Int>;
        picked(xs) -> [nth(i, xs), nth(2 - i, xs)] :- i in [0, 1, 2, 0];
        chosen: List<Int> -> List<Int>;
        chosen(xs) -> [nth(0 ? 1 ? 2 ? 1, xs)];
        last: Int -> Int;
        last(x) -> y :- (0 ? 1 ? 2) == c, slow(x) == y, slow(c) == 2;
        joined: Int;
        joined -> slow(0) ? slow(slow(1));
        shared: Int -> (Int, (Int, Int));
        shared(c) -> (c, beside(slow(c + 10)));
        hidden: (Int, List<Int>) -> Int;
        hidden(c, xs) -> slow(first(xs)) :- c >= 0;
        both: Int -> Int;
        both(c) -> hidden(c, slow([c + 5]));
}

#[test]
fn a_choice_inside_is_made_again() {
    goal!(|p| beside(slow(coin)) == p).counts(6);
    goal!(|p| beside(joined) == p).counts(6);
    goal!(|x| last(slow(joined)) == x).gives_in_order(["x = 0", "x = 1"]);
    goal!(|p| beside(first(coins)) == p).counts(6);
    goal!(|p| twice(coins) == p).gives(["p = (0, 0, 0)", "p = (0, 1, 1)", "p = (1, 0, 0)", "p = (1, 1, 1)"]);
    goal!(|x| [slow(1) + slow(coin)] == x).gives_in_order(["x = [1]", "x = [2]"]);
}

#[test]
fn what_rests_on_a_choice_is_worked_out_again() {
    goal!(|x| both(0 ? 1 ? 2) == x).gives_in_order(["x = 5", "x = 6", "x = 7"]);
    goal!(|p| shared(coin) == p, p -> (_, (2, _))).gives_in_order(["p = (0, (2, 10))", "p = (1, (2, 11))"]);
}

#[test]
fn what_rests_on_an_unknown_is_worked_out_again() {
    goal!(|x, y| given(x, slow(x * 2)) == y).gives_in_order(["x = 1, y = 2", "x = 2, y = 4", "x = 3, y = 6"]);
    goal!(|x| filled(blanks) == x).gives_in_order(["x = 0", "x = 1", "x = 2"]);
}

#[test]
fn a_list_that_is_evaluated_bit_by_bit_stays_right() {
    goal!(|p| picked(slowly([1, 2, 3])) == p).gives_in_order(["p = [2, 4]", "p = [3, 3]", "p = [4, 2]"]);
    goal!(|p| chosen(slowly([1, 2, 3])) == p).gives_in_order(["p = [2]", "p = [3]", "p = [4]"]);
}

#[test]
fn a_part_that_fails_fails_again() {
    goal!(|p| picked(partial) == p).gives_in_order(["p = [1, 3]", "p = [3, 1]"]);
    goal!(|p| chosen(partial) == p).gives_in_order(["p = [1]", "p = [3]"]);
}
