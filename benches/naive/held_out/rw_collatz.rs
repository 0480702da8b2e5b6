//! A rewrite system on lists of bits: the Collatz steps of all numbers up to n.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Bit; Bin;
    constructors
        B0, B1: Bit;
        // The lowest bit comes first, and the last is B1.
        End: Bin;
        Digit: (Bit, Bin) -> Bin;
    functions
        xor, and, or: (Bit, Bit) -> Bit;
        xor(B0, B0) -> B0; xor(B1, B1) -> B0; xor(B0, B1) -> B1; xor(B1, B0) -> B1;
        and(B0, _) -> B0; and(B1, b) -> b;
        or(B0, b) -> b; or(B1, _) -> B1;

        carry: (Bit, Bin) -> Bin;
        carry(B0, x) -> x;
        carry(B1, End) -> Digit(B1, End);
        carry(B1, Digit(b, x)) -> Digit(xor(b, B1), carry(b, x));

        add: (Bin, Bin, Bit) -> Bin;
        add(End, y, c) -> carry(c, y);
        add(Digit(a, x), End, c) -> carry(c, Digit(a, x));
        add(Digit(a, x), Digit(b, y), c) -> Digit(xor(xor(a, b), c), add(x, y, or(and(a, b), and(xor(a, b), c))));

        even, one: Bin -> Bool;
        even(Digit(b, _)) -> b == B0;
        one(x) -> x == Digit(B1, End);
        half: Bin -> Bin;
        half(Digit(_, x)) -> x;

        steps: Bin -> Int;
        steps(x) -> 0 :- one(x);
        steps(x) -> 1 + steps(half(x)) :- !one(x), even(x);
        steps(x) -> 1 + steps(add(Digit(B0, x), x, B1)) :- !one(x), !even(x);

        bin: Int -> Bin;
        bin(n) -> if n == 0 then End else Digit(if n % 2 == 0 then B0 else B1, bin(n / 2));
        total: Int -> Int;
        total(n) -> if n == 0 then 0 else steps(bin(n)) + total(n - 1);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::sum(|n: i64| solve!(|r| total(#n) == r))
}
