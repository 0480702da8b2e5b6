//! The built-in sets.

use acrwl::acrwl;

acrwl! {
    datatypes Item;
    constructors A, B, C: Item;
    functions
        split, take: Set<a> -> (a, Set<a>);
        split({x | rest}) -> (x, rest);
        take({x | rest}) -> (x, rest) :- x !in rest;
        unit: Set<a> -> Bool;
        unit({_});
        two: Set<a> -> (a, a);
        two({x, y}) -> (x, y);
        count: Set<a> -> Int;
        count({}) -> 0;
        count({x | rest}) -> 1 + count(rest) :- x !in rest;
        subset: Set<Item>;
        subset -> ({} ? {A}) ++ ({} ? {B}) ++ ({} ? {C});
}

#[test]
fn patterns_may_keep_the_element() {
    goal!(|x| split({A, B}) == x).gives(["x = (A, {B})", "x = (A, {A, B})", "x = (B, {A})", "x = (B, {A, B})"]);
    goal!(|x| take({A, B, A}) == x).gives(["x = (A, {B})", "x = (B, {A})"]);
    goal!(|| unit({A, A, A})).holds();
    goal!(|| unit({A, B})).fails();
    goal!(|| unit({{A, B}, {B, A, B}})).holds();
    goal!(|x| unit({x, B})).gives(["x = B"]);
    goal!(|x| two({ A }) == x).gives(["x = (A, A)"]);
    goal!(|x| two({A, B, A}) == x).gives(["x = (A, B)", "x = (B, A)"]);
    goal!(|n| count({3, 1, 3, 2, 1}) == n).gives(["n = 3"]);
}

#[test]
fn equality_ignores_order_and_repeats() {
    goal!(|s| {3, 1, 2, 1} == s).gives(["s = {1, 2, 3}"]);
    goal!(|| {A ? B} == {A, B}).fails();
    goal!(|s| {A ? B, A ? B} == s).gives(["s = {A}", "s = {B}", "s = {A, B}"]);
}

#[test]
fn unification() {
    goal!(|s| {A | s} == {A, B}).gives(["s = {B}", "s = {A, B}"]);
    goal!(|s| s == { A | s }).gives(["s = {A | _0}"]);
    goal!(|s| { A | s } == { B | s }).gives(["s = {A, B | _0}"]);
    goal!(|s, t| { A | s } == { B | t }, subset == s, subset == t).counts(8);
    goal!(|a, b, c, d| {a, b, c, d} == {A, B, C}).counts(36);
    goal!(|x, y| {{x}, {x, y}} == {{A}, {A, B}}).gives(["x = A, y = B"]);
    goal!(|x, y| {{x}, {x, y}} == {{A}}).gives(["x = A, y = A"]);
}

#[test]
fn printing_membership_and_size() {
    goal!(|s| {{B}, {}, {A, B}, {A}} == s).gives(["s = {{}, {A}, {A, B}, {B}}"]);
    goal!(|x| x in {A, B}, x !in [B, C]).gives(["x = A"]);
    goal!(|b| ({A, B} != {B, A, B}) == b).gives(["b = false"]);
    goal!(|n| size({A, B} ++ {B, C}) == n).gives(["n = 3"]);
}

#[test]
fn a_union_runs_backwards() {
    goal!(|s, t| s ++ t == {A, B}).counts(9);
    goal!(|s| s ++ _ == {A, B, C}).counts(8);
    goal!(|s| s ++ {A} == {A, B}).gives(["s = {B}", "s = {A, B}"]);
}
