//! Disequality and membership on unknowns.

use acrwl::acrwl;

acrwl! {
    datatypes Color; Nat;
    constructors
        Red, Green, Blue: Color;
        Zero: Nat;
        Suc: Nat -> Nat;
    functions
        distinct: List<a> -> Bool;
        distinct([]);
        distinct([x | xs]) :- x !in xs, distinct(xs);
        from: Int -> List<Int>;
        from(n) -> [n | from(n + 1)];
        subset: Set<Int>;
        subset -> ({} ? {1}) ++ ({} ? {2});
        lookup: (k, List<(k, v)>) -> v;
        lookup(key, [(k, v) | rest]) -> if key == k then v else lookup(key, rest);
}

#[test]
fn disequality_waits_for_bindings() {
    goal!(|x| x != 3, x != 4).gives(["x = _0 where _0 != 3, _0 != 4"]);
    goal!(|x| x != 3, x == 3).fails();
    goal!(|x| x != 3, x == 5).gives(["x = 5"]);
    goal!(|x: Int| x != x).fails();
    goal!(|x: Int, y| x != y, x == y).fails();
    goal!(|x| x != Suc(x)).gives(["x = _0"]);
}

#[test]
fn enumerations_are_tried() {
    goal!(|x| x != Red).gives(["x = Green", "x = Blue"]);
    goal!(|x: Bool, y, z| distinct([x, y, z])).fails();
    goal!(|x: Color, y, z| distinct([x, y, z])).counts(6);
}

#[test]
fn disequality_of_structures() {
    goal!(|x, y| (x, y) != (1, 2), x == 1, y in [1, 2, 3]).gives(["x = 1, y = 1", "x = 1, y = 3"]);
    goal!(|x, b| (x == 1) == b).gives(["x = 1, b = true", "x = _0, b = false where _0 != 1"]);
    goal!(|| from(0) != [0, 1]).holds();
    goal!(|x, y| {x, y} != {1, 2}, x in [1, 2], y in [1, 2]).gives(["x = 1, y = 1", "x = 2, y = 2"]);
    goal!(|x| {|x, 1|} != {|1, 2|}, x in [1, 2]).gives(["x = 1"]);
}

#[test]
fn membership_in_an_unknown_set() {
    goal!(|s: Set<Int>| 1 !in s, subset == s).gives(["s = {}", "s = {2}"]);
    goal!(|s: Set<Int>| 1 in s, subset == s).gives(["s = {1}", "s = {1, 2}"]);
    goal!(|s: Set<Int>| 1 !in s, 1 in s).fails();
    goal!(|s| 1 !in s, {1 | s} == {1, 2}).gives(["s = {2}"]);
}

#[test]
fn if_on_an_unknown_constrains_it() {
    goal!(|k| lookup(k, [(1, "a"), (1, "b"), (2, "b")]) == "b").gives(["k = 2"]);
}
