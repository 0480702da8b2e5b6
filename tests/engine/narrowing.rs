//! Needed narrowing, strict equality and fair search, on free constructors.

use acrwl::acrwl;

acrwl! {
    datatypes Nat; Tree<a>;
    constructors
        Zero: Nat;
        Suc: Nat -> Nat;
        Leaf: Tree<a>;
        Node: (Tree<a>, a, Tree<a>) -> Tree<a>;
    functions
        add: (Nat, Nat) -> Nat;
        add(Zero, y) -> y;
        add(Suc(x), y) -> Suc(add(x, y));
        append: (List<a>, List<a>) -> List<a>;
        append([], ys) -> ys;
        append([x | xs], ys) -> [x | append(xs, ys)];
        last: List<a> -> a;
        last(xs) -> x :- append(_, [x]) == xs;
        mirror: Tree<a> -> Tree<a>;
        mirror(Leaf) -> Leaf;
        mirror(Node(l, x, r)) -> Node(mirror(r), x, mirror(l));
        constant: (a, b) -> a;
        constant(x, _) -> x;
        nothing: a;
        om: a;
        om -> om;
        same: (a, a) -> Bool;
        same(x, x);
        reflexive: a -> Bool;
        reflexive(x) :- x == x;
        guarded: (a, a) -> Bool;
        guarded(x, x) :- om == 0;
        grow: Nat -> Nat;
        grow(Zero) -> Suc(Zero);
        from: Nat -> List<Nat>;
        from(n) -> [n | from(Suc(n))];
        or: (Bool, Bool) -> Bool;
        or(true, _) -> true;
        or(_, true) -> true;
        or(false, false) -> false;
        nat: Nat;
        nat -> Suc(nat);
        nat -> Zero;
        leftmost: Nat;
        leftmost -> leftmost;
        leftmost -> Zero;
        second: (Nat, Nat) -> Int;
        second(Zero, Zero) -> 0;
        second(_, Suc(_)) -> 1;
}

#[test]
fn functions_run_backwards() {
    goal!(|x, y| add(x, y) == Suc(Suc(Zero))).gives([
        "x = Zero, y = Suc(Suc(Zero))",
        "x = Suc(Zero), y = Suc(Zero)",
        "x = Suc(Suc(Zero)), y = Zero",
    ]);
    goal!(|x| add(x, x) == Suc(Suc(Suc(Zero)))).fails();
    goal!(|x, y| add(Suc(Zero), x) == y).gives(["x = _0, y = Suc(_0)"]);
    goal!(|x| last(["a", "b", "c"]) == x).gives([r#"x = "c""#]);
    goal!(|x| append([], []) == x).gives(["x = []"]);
    goal!(|xs, ys| append([1, 2], xs) == ys).gives(["xs = _0, ys = [1, 2 | _0]"]);
    goal!(|t| mirror(t) == Node(Leaf, 1, Node(Leaf, 2, Leaf))).gives(["t = Node(Node(Leaf, 2, Leaf), 1, Leaf)"]);
    goal!(|x, y, z| (x, y) == (y, z)).gives(["x = _0, y = _0, z = _0"]);
}

#[test]
fn an_unneeded_argument_is_left_alone() {
    goal!(|x| constant(1, om) == x).gives(["x = 1"]);
}

#[test]
fn the_occurs_check_looks_at_values() {
    goal!(|x| x == Suc(x)).fails();
    goal!(|x, y| x == Suc(y), y == Suc(x)).fails();
    goal!(|x| x == Suc(constant(Zero, x))).gives(["x = Suc(Zero)"]);
    goal!(|x| x == grow(x)).fails();
}

#[test]
fn equality_is_strict() {
    goal!(|| reflexive(nothing)).fails();
    goal!(|| same(Suc(nothing), Suc(nothing))).fails();
    goal!(|| same(om, om)).gives_only([]);
    goal!(|| guarded(1, 2)).fails();
    goal!(|| from(Zero) == [Zero]).fails();
}

#[test]
fn rules_need_not_inspect_the_same_argument() {
    goal!(|x| or(nothing, true) == x).gives(["x = true"]);
    goal!(|x| second(om, Suc(om)) == x).gives(["x = 1"]);
    goal!(|x| or(om, true) == x).gives_only(["x = true"]);
}

#[test]
fn answers_come_past_loops_and_infinite_branches() {
    goal!(|x| (om ? 0 ? om) == x).gives_only(["x = 0"]);
    goal!(|x| leftmost == x).gives_only(["x = Zero"]);
    goal!(|x| nat == x).gives_among(["x = Zero", "x = Suc(Suc(Suc(Zero)))"]);
    goal!(|x, y| nat == x, nat == y).gives_among(["x = Suc(Suc(Zero)), y = Zero", "x = Zero, y = Suc(Suc(Zero))"]);
}

#[test]
fn a_loop_runs_until_a_limit() {
    goal!(|x: Int| om == x).within_steps(10_000).stops_with("StepLimit", []);
}
