//! A rewrite system with its own truth values: quicksort of n Peano numbers below 100.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Truth; Nat; Nats; Halves;
    constructors
        Yes, No: Truth;
        Z: Nat;
        S: Nat -> Nat;
        Nil: Nats;
        Cons: (Nat, Nats) -> Nats;
        Pair: (Nats, Nats) -> Halves;
    functions
        leq: (Nat, Nat) -> Truth;
        leq(Z, _) -> Yes;
        leq(S(_), Z) -> No;
        leq(S(x), S(y)) -> leq(x, y);

        first, second: Halves -> Nats;
        first(Pair(xs, _)) -> xs;
        second(Pair(_, ys)) -> ys;

        split: (Nat, Nats) -> Halves;
        split(_, Nil) -> Pair(Nil, Nil);
        split(p, Cons(x, xs)) -> Pair(Cons(x, first(h)), second(h)) :- leq(x, p) == Yes, split(p, xs) -> h;
        split(p, Cons(x, xs)) -> Pair(first(h), Cons(x, second(h))) :- leq(x, p) == No, split(p, xs) -> h;

        append: (Nats, Nats) -> Nats;
        append(Nil, ys) -> ys;
        append(Cons(x, xs), ys) -> Cons(x, append(xs, ys));

        sort: Nats -> Nats;
        sort(Nil) -> Nil;
        sort(Cons(x, xs)) -> append(sort(first(split(x, xs))), Cons(x, sort(second(split(x, xs)))));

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
