//! Programs on which a shortcut of the compiler could change the answers.

use acrwl::acrwl;

acrwl! {
    datatypes Tree;
    constructors
        Leaf: Tree;
        Node: (Tree, Tree) -> Tree;
    functions
        spine: Int -> Tree;
        spine(n) -> Node(later, cell) :- Node(Leaf, spine(n + 1)) -> cell, cell -> Node(_, later);
        left, right: Tree -> Tree;
        left(Node(l, _)) -> l;
        right(Node(_, r)) -> r;

        mixed, tabled: (Int, Int) -> Bool;
        mixed(1, 2); mixed(2, 2); mixed(1, 3); mixed(2, 3); mixed(1, 4);
        tabled(1, 2); tabled(2, 4); tabled(3, 4); tabled(4, 0); tabled(5, 0); tabled(6, 0); tabled(7, 0); tabled(8, 0);
        tabled(1, 0); tabled(2, 0); tabled(3, 0); tabled(4, 1); tabled(5, 1); tabled(6, 1); tabled(7, 1); tabled(8, 9);

        inverse: Int -> Int;
        inverse(n) -> 12 / n;
        is_even: Int -> Bool;
        is_even(n) -> 12 / n % 2 == 0;
        down: Int -> List<Int>;
        down(n) -> [n | down(n - 1)];
        inverses, evens: List<Int> -> List<Int>;
        inverses([x | xs]) -> [inverse(x) | inverses(xs)];
        evens([x | xs]) -> if is_even(x) then [x | evens(xs)] else evens(xs);
        total: List<Int> -> Int;
        total([last]) -> last;
        total([x, y | rest]) -> x + total([y | rest]);
        quotient: Option<Int> -> Int;
        quotient(Some(n)) -> 12 / n;
        wrapped: Option<Int> -> Option<Int>;
        wrapped(o) -> Some(1 + quotient(o));
        nth: (Int, List<a>) -> a;
        nth(n, [x | xs]) -> if n == 0 then x else nth(n - 1, xs);
}

#[test]
fn a_stream_may_look_at_its_own_cells() {
    goal!(|| left(right(right(right(right(spine(0)))))) -> Node(_, _)).holds();
}

#[test]
fn an_earlier_argument_is_bound_before_a_later_one_is_evaluated() {
    goal!(|x| mixed(x, x + 1)).gives(["x = 1", "x = 2"]);
    goal!(|x| tabled(x, x + 1)).gives(["x = 1", "x = 3", "x = 8"]);
}

#[test]
fn cases_that_come_back_keep_their_order() {
    goal!(|x, y| mixed(x, y)).gives_in_order([
        "x = 1, y = 2",
        "x = 2, y = 2",
        "x = 1, y = 3",
        "x = 2, y = 3",
        "x = 1, y = 4",
    ]);
    goal!(|y| mixed(1, y)).gives_in_order(["y = 2", "y = 3", "y = 4"]);
}

#[test]
fn a_sum_that_is_kept_on_the_way_down_has_the_same_errors() {
    goal!(|x| total([1, 2 ? 20, -3, 4]) == x).gives_in_order(["x = 4", "x = 22"]);
    goal!(|x| total([-5, 5, #(i64::MAX)]) == x).stops_with("Arithmetic", ["overflows", "total"]);
    goal!(|x| total([5, -5, #(i64::MAX)]) == x).gives(["x = 9223372036854775807"]);
    goal!(|x, y| total([0, y]) == x).stops_with("Unbound", ["total"]);
    goal!(|x| total([x]) == 3).gives(["x = 3"]);
}

#[test]
fn a_formula_in_the_place_of_a_thunk_shows_no_fault() {
    goal!(|| wrapped(Some(0)) -> Some(_), wrapped(None) -> Some(_)).holds();
    goal!(|x| wrapped(Some(4)) == x).gives(["x = Some(4)"]);
    goal!(|x| wrapped(None) == x).fails();
}

#[test]
fn running_ahead_raises_no_error_of_its_own() {
    goal!(|x| nth(41, inverses(down(40))) == x).gives(["x = -12"]);
    goal!(|x| nth(31, evens(down(40))) == x).gives(["x = 2"]);
    goal!(|x| nth(40, inverses(down(40))) == x).stops_with("Arithmetic", ["inverse"]);
}
