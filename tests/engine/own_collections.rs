//! Declared types whose equations are those of a multiset or a set.

use acrwl::acrwl;

acrwl! {
    datatypes Item; Bag<a>; Group<a>; Links;
    constructors
        A, B, C: Item;
        Empty: Bag<a>;
        Add: (a, Bag<a>) -> Bag<a>;
        Nobody: Group<a>;
        With: (Group<a>, a) -> Group<a>;
        Unlinked: Links;
        Link: (Item, Item, Links) -> Links;
    equations
        Link(x, k, Link(y, l, r)) ~ Link(y, l, Link(x, k, r));
        Link(x, k, Link(x, k, r)) ~ Link(x, k, r);
        Add(x, Add(y, r)) ~ Add(y, Add(x, r));
        With(With(g, p), q) ~ With(With(g, q), p);
        With(g, p) ~ With(With(g, p), p);
    functions
        pick: Bag<a> -> a;
        pick(Add(x, _)) -> x;
        from: Int -> Bag<Int>;
        from(n) -> Add(n, from(n + 1));
        alone: Group<a> -> a;
        alone(With(Nobody, p)) -> p;
        fill: Int -> Bag<Int>;
        fill(n) -> if n == 0 then Empty else Add(n, fill(n - 1));
        turn: (Int, Bag<Int>) -> Bag<Int>;
        turn(n, bag) -> if n == 0 then bag else turn(n - 1, Add(n, bag));
}

#[test]
fn a_declared_multiset() {
    goal!(|x| pick(Add(C, Add(A, Add(C, Empty)))) == x).gives(["x = A", "x = C"]);
    goal!(|b| Add(B, Add(A, Empty)) == b).gives(["b = Add(A, Add(B, Empty))"]);
    goal!(|x, b| Add(x, b) == Add(B, Add(A, Empty))).gives(["x = A, b = Add(B, Empty)", "x = B, b = Add(A, Empty)"]);
    goal!(|b| Add(A, b) == Add(B, b)).fails();
    goal!(|x| pick(from(0)) == x).gives_among(["x = 3"]);
}

#[test]
fn a_declared_set() {
    goal!(|x| alone(With(With(Nobody, B), B)) == x).gives(["x = B"]);
    goal!(|x| alone(With(With(Nobody, A), B)) == x).fails();
    goal!(|g| g == With(g, A)).gives(["g = With(_0, A)"]);
}

#[test]
fn long_multisets_compare() {
    goal!(|| fill(2000) == turn(2000, Empty)).holds();
}

#[test]
fn narrowing_a_set_of_several_fields_wakes_its_constraints() {
    goal!(|s| s != Link(A, A, Unlinked), s -> Link(B, B, _)).gives(["s = Link(B, B, _0)"]);
}
