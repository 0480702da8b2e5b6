//! Merge sort of n random integers.

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        split: List<Int> -> (List<Int>, List<Int>);
        split([]) -> ([], []);
        split([x]) -> ([x], []);
        split([x, y | rest]) -> ([x | xs], [y | ys]) :- split(rest) -> (xs, ys);

        merge: (List<Int>, List<Int>) -> List<Int>;
        merge([], ys) -> ys;
        merge([x | xs], []) -> [x | xs];
        merge([x | xs], [y | ys]) -> if x <= y then [x | merge(xs, [y | ys])] else [y | merge([x | xs], ys)];

        sort: List<Int> -> List<Int>;
        sort([]) -> [];
        sort([x]) -> [x];
        sort([x, y | rest]) -> merge(sort(left), sort(right)) :- split([x, y | rest]) -> (left, right);

        randoms: (Int, Int) -> List<Int>;
        randoms(n, seed) -> if n == 0 then [] else [seed % 1000000 | randoms(n - 1, seed * 48271 % 2147483647)];
        checksum: (List<Int>, Int) -> Int;
        checksum([], sum) -> sum;
        checksum([x | xs], sum) -> checksum(xs, (sum * 31 + x) % 1000003);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::sum(|n: i64| solve!(|r| checksum(sort(randoms(#n, 42)), 0) == r))
}
