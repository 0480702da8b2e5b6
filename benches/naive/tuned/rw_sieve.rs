//! A rewrite system: the sum of the primes up to n, by a sieve on Peano numbers.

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
        lt(_, Z) -> false;
        lt(Z, S(_)) -> true;
        lt(S(x), S(y)) -> lt(x, y);

        minus, rem: (Nat, Nat) -> Nat;
        minus(x, Z) -> x;
        minus(Z, S(_)) -> Z;
        minus(S(x), S(y)) -> minus(x, y);
        rem(x, y) -> x :- lt(x, y) == true;
        rem(x, y) -> rem(minus(x, y), y) :- lt(x, y) == false;

        range: (Nat, Nat) -> Nats;
        range(low, high) -> Nil :- lt(high, low) == true;
        range(low, high) -> Cons(low, range(S(low), high)) :- lt(high, low) == false;

        strike: (Nat, Nats) -> Nats;
        strike(_, Nil) -> Nil;
        strike(p, Cons(x, xs)) -> strike(p, xs) :- rem(x, p) == Z;
        strike(p, Cons(x, xs)) -> Cons(x, strike(p, xs)) :- rem(x, p) != Z;

        sieve: Nats -> Nats;
        sieve(Nil) -> Nil;
        sieve(Cons(p, xs)) -> Cons(p, sieve(strike(p, xs)));

        nat: Int -> Nat;
        nat(n) -> if n == 0 then Z else S(nat(n - 1));
        int: Nat -> Int;
        int(Z) -> 0;
        int(S(x)) -> 1 + int(x);
        total: Nats -> Int;
        total(Nil) -> 0;
        total(Cons(x, xs)) -> int(x) + total(xs);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::sum(|n: i64| solve!(|r| total(sieve(range(S(S(Z)), nat(#n)))) == r))
}
