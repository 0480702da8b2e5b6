//! A rewrite system: merge sort of n Peano numbers below 100, halving by length.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Nat; Nats;
    constructors
        Z: Nat;
        S: Nat -> Nat;
        Nil: Nats;
        Cons: (Nat, Nats) -> Nats;
    functions
        gt, leq: (Nat, Nat) -> Bool;
        gt(Z, _) -> false;
        gt(S(_), Z) -> true;
        gt(S(x), S(y)) -> gt(x, y);
        leq(x, y) -> !gt(x, y);

        half: Nat -> Nat;
        half(Z) -> Z;
        half(S(Z)) -> Z;
        half(S(S(x))) -> S(half(x));

        length: Nats -> Nat;
        length(Nil) -> Z;
        length(Cons(_, xs)) -> S(length(xs));

        take, drop: (Nat, Nats) -> Nats;
        take(Z, _) -> Nil;
        take(S(k), Cons(x, xs)) -> Cons(x, take(k, xs));
        drop(Z, xs) -> xs;
        drop(S(k), Cons(_, xs)) -> drop(k, xs);

        merge: (Nats, Nats) -> Nats;
        merge(Nil, ys) -> ys;
        merge(Cons(x, xs), Nil) -> Cons(x, xs);
        merge(Cons(x, xs), Cons(y, ys)) -> Cons(x, merge(xs, Cons(y, ys))) :- leq(x, y) == true;
        merge(Cons(x, xs), Cons(y, ys)) -> Cons(y, merge(Cons(x, xs), ys)) :- leq(x, y) == false;

        sort: Nats -> Nats;
        sort(xs) -> xs :- gt(length(xs), S(Z)) == false;
        sort(xs) -> merge(sort(take(half(length(xs)), xs)), sort(drop(half(length(xs)), xs))) :-
            gt(length(xs), S(Z)) == true;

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
