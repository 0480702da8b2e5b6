//! A rewrite system: the nth Fibonacci number plus the factorial of n / 3, on Peano numbers.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Nat;
    constructors
        Z: Nat;
        S: Nat -> Nat;
    functions
        plus, times: (Nat, Nat) -> Nat;
        plus(Z, y) -> y;
        plus(S(x), y) -> S(plus(x, y));
        times(Z, _) -> Z;
        times(S(x), y) -> plus(y, times(x, y));

        fib, fact: Nat -> Nat;
        fib(Z) -> Z;
        fib(S(Z)) -> S(Z);
        fib(S(S(x))) -> plus(fib(S(x)), fib(x));
        fact(Z) -> S(Z);
        fact(S(x)) -> times(S(x), fact(x));

        nat: Int -> Nat;
        nat(n) -> if n == 0 then Z else S(nat(n - 1));
        int: Nat -> Int;
        int(Z) -> 0;
        int(S(x)) -> 1 + int(x);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::sum(|n: i64| solve!(|r| int(plus(fib(nat(#n)), fact(nat(#n / 3)))) == r))
}
