//! A rewrite system: bubble sort of n Peano numbers below 100.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Nat; Nats;
    constructors
        Z: Nat;
        S: Nat -> Nat;
        Nil: Nats;
        Cons: (Nat, Nats) -> Nats;
    functions
        lt: (Nat, Nat) -> Bool;
        lt(Z, Z) -> false;
        lt(Z, S(_)) -> true;
        lt(S(_), Z) -> false;
        lt(S(x), S(y)) -> lt(x, y);

        // Carries the greatest number so far to the end of the list.
        bubble: (Nat, Nats) -> Nats;
        bubble(x, Nil) -> Cons(x, Nil);
        bubble(x, Cons(y, ys)) -> Cons(y, bubble(x, ys)) :- lt(y, x);
        bubble(x, Cons(y, ys)) -> Cons(x, bubble(y, ys)) :- !lt(y, x);

        sort: Nats -> Nats;
        sort(Nil) -> Nil;
        sort(Cons(x, xs)) -> bubble(x, sort(xs));

        nat: Int -> Nat;
        nat(n) -> if n == 0 then Z else S(nat(n - 1));
        int: Nat -> Int;
        int(Z) -> 0;
        int(S(x)) -> 1 + int(x);
        randoms: (Int, Int) -> Nats;
        randoms(n, seed) -> if n == 0 then Nil else Cons(nat(seed % 100), randoms(n - 1, seed * 48271 % 2147483647));
        checksum: (Nats, Int) -> Int;
        checksum(Nil, sum) -> sum;
        checksum(Cons(x, xs), sum) -> checksum(xs, (sum * 31 + int(x)) % 1000003);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::sum(|n: i64| solve!(|r| checksum(sort(randoms(#n, 42)), 0) == r))
}
