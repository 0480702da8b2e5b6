//! Naive reverse: list construction and deterministic calls.

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        range: (Int, Int) -> List<Int>;
        range(a, b) -> if a > b then [] else [a | range(a + 1, b)];
        app: (List<a>, List<a>) -> List<a>;
        app([], ys) -> ys;
        app([x | xs], ys) -> [x | app(xs, ys)];
        rev: List<a> -> List<a>;
        rev([]) -> [];
        rev([x | xs]) -> app(rev(xs), [x]);
        weigh: (List<Int>, Int, Int) -> Int;
        weigh([], _, sum) -> sum;
        weigh([x | xs], i, sum) -> weigh(xs, i + 1, sum + i * x);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::sum(|n: i64| solve!(|r| weigh(rev(range(1, #n)), 1, 0) == r))
}
