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
fn running_ahead_raises_no_error_of_its_own() {
    goal!(|x| nth(41, inverses(down(40))) == x).gives(["x = -12"]);
    goal!(|x| nth(31, evens(down(40))) == x).gives(["x = 2"]);
    goal!(|x| nth(40, inverses(down(40))) == x).stops_with("Arithmetic", ["inverse"]);
}
