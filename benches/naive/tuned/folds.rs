//! The sum, the greatest and the even items of each of n multisets of 200 random integers.

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        bag: (Int, Int) -> Mset<Int>;
        bag(n, seed) -> if n == 0 then {||} else {|seed % 1000 | bag(n - 1, seed * 48271 % 2147483647)|};

        max: (Int, Int) -> Int;
        max(a, b) -> if a >= b then a else b;

        total, greatest, count: Mset<Int> -> Int;
        total({||}) -> 0;
        total({|x | rest|}) -> x + total(rest);
        greatest({||}) -> 0;
        greatest({|x | rest|}) -> max(x, greatest(rest));
        count({||}) -> 0;
        count({|_ | rest|}) -> 1 + count(rest);

        evens: Mset<Int> -> Mset<Int>;
        evens({||}) -> {||};
        evens({|x | rest|}) -> {|x | evens(rest)|} :- x % 2 == 0;
        evens({|x | rest|}) -> evens(rest) :- x % 2 != 0;

        score: Mset<Int> -> Int;
        score(m) -> total(m) + greatest(m) * count(evens(m));

        rounds: Int -> Int;
        rounds(n) -> if n == 0 then 0 else score(bag(200, n)) + rounds(n - 1);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::sum(|n: i64| solve!(|r| rounds(#n) == r))
}
