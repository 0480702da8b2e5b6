//! Where the runtime takes a shorter way on long or plain data, the answers stay the same.

use acrwl::{Mset, Query, Strategy, acrwl};

use crate::goal::{STRATEGIES, run};

acrwl! {
    datatypes Tree; Item;
    constructors
        Leaf: Tree;
        Node: (Tree, Int, Tree) -> Tree;
        Blank: Item;
        Line: (Int, Int) -> Item;
        Boxed: Item -> Item;
    functions
        upto: Int -> Mset<Int>;
        upto(n) -> if n == 0 then {||} else {|n | upto(n - 1)|};
        one: Mset<a> -> a;
        one({|x | _|}) -> x;
        some: Set<a> -> a;
        some({x | _}) -> x;
        total: Mset<Int> -> Int;
        total({||}) -> 0;
        total({|x | r|}) -> x + total(r);
        odds: Mset<Int> -> Mset<Int>;
        odds({||}) -> {||};
        odds({|x | r|}) -> if x % 2 == 1 then {|x | odds(r)|} else odds(r);

        row: (Int, Int, Int, Int, Int) -> Bool;
        row(0, 0, 0, 0, 0); row(1, 1, 1, 0, 0); row(0, 2, 0, 1, 0); row(1, 3, 1, 1, 0); row(0, 4, 0, 0, 1);
        row(1, 5, 1, 0, 1); row(0, 6, 0, 1, 1); row(1, 7, 1, 1, 1); row(0, 8, 1, 0, 0); row(1, 9, 0, 0, 0);
        row(0, 10, 1, 1, 0); row(1, 11, 0, 1, 0); row(0, 12, 1, 0, 1); row(1, 13, 0, 0, 1); row(0, 14, 1, 1, 1);
        row(1, 15, 0, 1, 1);

        select: (a, List<a>, List<a>) -> Bool;
        select(x, [x | xs], xs);
        select(x, [y | ys], [y | zs]) :- select(x, ys, zs);

        insert: (Tree, Int, Tree) -> Bool;
        insert(Leaf, x, Node(Leaf, x, Leaf));
        insert(Node(l, k, r), x, Node(new, k, r)) :- x < k, insert(l, x, new);
        insert(Node(l, k, r), x, Node(l, k, new)) :- x >= k, insert(r, x, new);
        grown: (Int, Tree) -> Bool;
        grown(0, Leaf);
        grown(n, t) :- n > 0, grown(n - 1, smaller), insert(smaller, n * 37 % 101, t);
        keys: Tree -> List<Int>;
        keys(Leaf) -> [];
        keys(Node(l, k, r)) -> keys(l) ++ [k | keys(r)];
}

#[test]
fn a_test_sees_each_candidate_once_and_in_order() {
    goal!(|x| one(upto(100)) == x, x % 33 == 1).gives_in_order(["x = 1", "x = 34", "x = 67", "x = 100"]);
    goal!(|x| some({1, 2, 3, 4, 5, 6}) == x, x > 3).gives_in_order(["x = 4", "x = 5", "x = 6"]);
    goal!(|x| one({|1, 1, 2, 2, 2, 3|}) == x, x > 1).with(Query::with_duplicates).gives_in_order(["x = 2", "x = 3"]);
    goal!(|x, y| one(upto(4)) == x, one(upto(4)) == y, x * y == 4).gives_in_order([
        "x = 1, y = 4",
        "x = 2, y = 2",
        "x = 4, y = 1",
    ]);
    goal!(|n| row(1, n, _, _, _), n % 4 == 3).gives_in_order(["n = 3", "n = 7", "n = 11", "n = 15"]);
    goal!(|n| row(1, n, _, 1, 0), n > 0).gives_in_order(["n = 3", "n = 11"]);
    goal!(|n| row(_, n, _, _, _), n > 13).gives_in_order(["n = 14", "n = 15"]);
}

#[test]
fn the_output_of_one_selection_is_the_input_of_the_next() {
    goal!(|r, x, s| select(4, [1, 2, 3, 4, 5], r), select(x, r, s), x > 1).gives_in_order([
        "r = [1, 2, 3, 5], x = 2, s = [1, 3, 5]",
        "r = [1, 2, 3, 5], x = 3, s = [1, 2, 5]",
        "r = [1, 2, 3, 5], x = 5, s = [1, 2, 3]",
    ]);
    goal!(|y, r| select(1, [1, 2, y], r)).gives_in_order(["y = _0, r = [2, _0]", "y = 1, r = [1, 2]"]);
    goal!(|xs| select(0, xs, [1, 2])).gives_in_order(["xs = [0, 1, 2]", "xs = [1, 0, 2]", "xs = [1, 2, 0]"]);
}

#[test]
fn a_fold_meets_every_element_of_a_long_multiset() {
    for n in [1_i64, 32, 33, 100] {
        goal!(|m| upto(#n) == m, total(m) == #n * (#n + 1) / 2, total(odds(m)) == ((#n + 1) / 2) * ((#n + 1) / 2))
            .counts(1);
    }
}

#[test]
fn many_constructors_are_sorted_as_few_are() {
    let numbers = [i64::MIN >> 3, -(1 << 40), -(1 << 31), -1, 0, 1 << 31, (1 << 31) + 1, 1 << 40];
    let lines = numbers.into_iter().flat_map(|a| [1, 2].map(|b| Item::Line(a, b)));
    let boxed = [Item::Blank, Item::Line(1, 1), Item::Line(1, 2)].map(|item| Item::Boxed(item.into()));
    let sorted: Vec<Item> = [Item::Blank].into_iter().chain(lines).chain(boxed).collect();
    let scrambled: Vec<Item> = (0..sorted.len()).map(|at| sorted[at * 7 % sorted.len()].clone()).collect();
    let items: Mset<Item> = sorted.iter().cloned().collect();
    let query = acrwl::solve!(|x| mset(#scrambled) == #items, one(mset(#scrambled)) == x);
    assert_eq!(query.strategy(Strategy::DepthFirst).all(), Ok(sorted));
}

#[test]
fn a_relation_builds_a_tree_in_its_output() {
    let expected: Vec<i64> = (1..=100).collect();
    goal!(|t| grown(100, t), keys(t) == #expected).counts(1);
    goal!(|t| insert(t, 1, Node(Node(Leaf, 1, Leaf), 2, Leaf))).gives(["t = Node(Leaf, 2, Leaf)"]);
    goal!(|t| insert(Node(t, 1, Leaf), 2, t)).fails();
}

#[test]
fn an_answer_that_a_scout_found_early_counts_once() {
    for strategy in STRATEGIES {
        let query = acrwl::solve!(|x, y, s| one(upto(60)) == x, one(upto(60)) == y, s == {x, y});
        assert_eq!(run(query.strategy(strategy).with_duplicates()).0.len(), 3600);
    }
}
