//! Commutative constructors.

use acrwl::acrwl;

acrwl! {
    datatypes Item; Pair<a>; Tree;
    constructors
        A, B, C: Item;
        P: (a, a) -> Pair<a>;
        Tip: Item -> Tree;
        Fork: (Tree, Tree) -> Tree;
    equations
        P(x, y) ~ P(y, x);
        Fork(l, r) ~ Fork(r, l);
    functions
        one: Pair<a> -> a;
        one(P(x, _)) -> x;
        leftmost: Tree -> Item;
        leftmost(Tip(x)) -> x;
        leftmost(Fork(l, _)) -> leftmost(l);
        om: a;
        om -> om;
}

#[test]
fn patterns_match_either_way() {
    goal!(|x| one(P(A, B)) == x).gives(["x = A", "x = B"]);
    goal!(|x| one(P(om, B)) == x).gives_only(["x = B"]);
}

#[test]
fn unification() {
    goal!(|x, y| P(x, y) == P(B, A)).gives(["x = A, y = B", "x = B, y = A"]);
    goal!(|x, y| P(x, A) == P(B, y)).gives(["x = B, y = A"]);
    goal!(|| P(A, B) == P(A, C)).fails();
}

#[test]
fn nested_in_themselves_and_in_sets() {
    goal!(|s| {P(B, A), P(A, B), P(C, A)} == s).gives(["s = {P(A, B), P(A, C)}"]);
    goal!(|x| leftmost(Fork(Fork(Tip(A), Tip(B)), Tip(C))) == x).gives(["x = A", "x = B", "x = C"]);
    goal!(|| Fork(Fork(Tip(A), Tip(B)), Tip(C)) == Fork(Tip(A), Fork(Tip(B), Tip(C)))).fails();
    goal!(|b| (P(P(A, B), P(C, C)) == P(P(C, C), P(B, A))) == b).gives(["b = true"]);
}
