//! The Pythagorean triples below n, found by narrowing over Peano numbers.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Nat;
    constructors
        Zero: Nat;
        Suc: Nat -> Nat;
    functions
        nat: Int -> Nat;
        nat(n) -> if n == 0 then Zero else Suc(nat(n - 1));

        add, mul: (Nat, Nat) -> Nat;
        add(Zero, y) -> y;
        add(Suc(x), y) -> Suc(add(x, y));
        mul(Zero, _) -> Zero;
        mul(Suc(x), y) -> add(y, mul(x, y));

        less: (Nat, Nat) -> Bool;
        less(Zero, Suc(_));
        less(Suc(x), Suc(y)) :- less(x, y);

        triple: Nat -> (Nat, Nat, Nat);
        triple(bound) -> (a, b, c) :-
            less(c, bound), mul(c, c) == cc,
            less(b, c), mul(b, b) == bb,
            less(a, b), add(mul(a, a), bb) == cc;
}

fn main() -> Result<(), Error> {
    acrwl_workloads::count(|n: i64| solve!(|t| triple(nat(#n)) == t))
}
