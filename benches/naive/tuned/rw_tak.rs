//! A rewrite system: Takeuchi's function at 3n, 2n and n, on Peano numbers.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Nat;
    constructors
        Z: Nat;
        S: Nat -> Nat;
    functions
        gte: (Nat, Nat) -> Bool;
        gte(Z, Z) -> true;
        gte(S(_), Z) -> true;
        gte(Z, S(_)) -> false;
        gte(S(x), S(y)) -> gte(x, y);

        pred: Nat -> Nat;
        pred(Z) -> Z;
        pred(S(x)) -> x;

        tak: (Nat, Nat, Nat) -> Nat;
        tak(x, y, z) -> z :- gte(y, x) == true;
        tak(x, y, z) -> tak(tak(pred(x), y, z), tak(pred(y), z, x), tak(pred(z), x, y)) :- gte(y, x) == false;

        nat: Int -> Nat;
        nat(n) -> if n == 0 then Z else S(nat(n - 1));
        int: Nat -> Int;
        int(Z) -> 0;
        int(S(x)) -> 1 + int(x);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::sum(|n: i64| solve!(|r| int(tak(nat(3 * #n), nat(2 * #n), nat(#n))) == r))
}
