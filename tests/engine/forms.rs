//! `all`, `once`, `fails` and `reach` inside rules and goals.

use acrwl::acrwl;

acrwl! {
    functions
        edge: (Int, Int) -> Bool;
        edge(1, 2);
        edge(1, 3);
        edge(2, 3);
        edge(3, 1);
        edge(3, 4);
        next: Int -> Int;
        next(x) -> y :- edge(x, y);
        around: Int -> Set<Int>;
        around(x) -> all(x ? x + 1);
        sink: Int -> Bool;
        sink(x) -> fails(edge(x, _));
        upward: Int -> Int;
        upward(n) -> n ? upward(n + 1);
        shift: (Int, Int) -> Int;
        shift(by, n) -> n + by;
        select: Set<a> -> a;
        select({x | _}) -> x;
        down, from: Int -> Set<Int>;
        down(n) -> if n == 0 then {} else {n | down(n - 1)};
        from(n) -> {n | from(n + 1)};
        waste: Int -> Bool;
        waste(0);
        waste(n) :- n > 0, from(n) -> {_ | _}, waste(n - 1);
        double: Int -> Int = |n| 2 * n;
}

#[test]
fn all_collects_every_value() {
    goal!(|s| all(next(1)) == s).gives(["s = {2, 3}"]);
    goal!(|s| all(next(4)) == s).gives(["s = {}"]);
    goal!(|s| around(10 ? 20) == s).gives(["s = {10, 11}", "s = {20, 21}"]);
    goal!(|x| x in [1, 2, 3, 4], sink(x)).gives(["x = 4"]);
    goal!(|s| all((x, size(all(next(x)))) :- edge(x, _)) == s).gives(["s = {(1, 2), (2, 1), (3, 2)}"]);
}

#[test]
fn once_takes_one() {
    goal!(|x| (once(next(2)), once(next(4))) == x).gives(["x = (Some(3), None)"]);
    goal!(|| once(upward(0)) != None).holds();
}

#[test]
fn once_and_fails_may_hold_rust_functions_and_other_forms() {
    goal!(|x| (once(double(2) + 1), fails(double(2) == 4)) == x).gives(["x = (Some(5), false)"]);
    goal!(|x| once(size(all(next(1))) + 1) == x).gives(["x = Some(3)"]);
    goal!(|x| (fails(reach(next, 2) == 4), fails(fails(next(1) == 4))) == x).gives(["x = (false, false)"]);
}

#[test]
fn once_gives_the_same_after_speculation_has_been_wasted() {
    let query = acrwl::solve!(|a, b| once(select(down(3))) == a, waste(50), once(select(down(3))) == b);
    let (before, after) = query.first().unwrap().unwrap();
    assert_eq!(before, after);
}

#[test]
fn outer_variables_must_be_ground() {
    goal!(|x| sink(x)).stops_with("Unbound", []);
}

#[test]
fn reach_is_lazy_and_ends_on_cycles() {
    goal!(|x| reach(next, 2) == x).gives(["x = 1", "x = 2", "x = 3", "x = 4"]);
    goal!(|x| reach(shift(5), 0) == x).gives_among(["x = 500"]);
}
