//! Infinite and partly undefined sets.

use acrwl::acrwl;

acrwl! {
    datatypes Nat; Letter;
    constructors
        Zero: Nat;
        Suc: Nat -> Nat;
        A, B, C: Letter;
    functions
        select: Set<a> -> a;
        select({x | xs}) -> x;
        gen_set_nat: Nat -> Set<Nat>;
        gen_set_nat(n) -> {n | gen_set_nat(Suc(n))};
        unit, duo: Set<a> -> Bool;
        unit({x}) -> true;
        duo({x, y}) -> true;
        om: a;
        om -> om;
        choose: Mset<a> -> a;
        choose({|x | xs|}) -> x;
        zeros: Mset<Nat>;
        zeros -> {|Zero | zeros|};
}

#[test]
fn selection() {
    goal!(|x| select({A, B, C}) == x).gives(["x = A", "x = B", "x = C"]);
    goal!(|| Suc(Suc(Suc(Zero))) == select(gen_set_nat(Zero))).gives_among(["true"]);
}

#[test]
fn contraction_needs_total_elements() {
    goal!(|| unit({true, false})).fails();
    goal!(|| duo({ om })).gives_only(["true"]);
    goal!(|| unit({om, om})).gives_only([]);
}

#[test]
fn an_infinite_multiset() {
    goal!(|x| choose(zeros) == x).gives_only(["x = Zero"]);
}
