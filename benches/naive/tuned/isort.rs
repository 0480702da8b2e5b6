//! Insertion sort of n random integers, with a guard on each rule.

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        insert: (Int, List<Int>) -> List<Int>;
        insert(x, []) -> [x];
        insert(x, [y | ys]) -> [x, y | ys] :- x <= y;
        insert(x, [y | ys]) -> [y | insert(x, ys)] :- x > y;

        sort: List<Int> -> List<Int>;
        sort([]) -> [];
        sort([x | xs]) -> insert(x, sort(xs));

        randoms: (Int, Int) -> List<Int>;
        randoms(n, seed) -> if n == 0 then [] else [seed % 1000000 | randoms(n - 1, seed * 48271 % 2147483647)];
        checksum: (List<Int>, Int) -> Int;
        checksum([], sum) -> sum;
        checksum([x | xs], sum) -> checksum(xs, (sum * 31 + x) % 1000003);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::sum(|n: i64| solve!(|r| checksum(sort(randoms(#n, 42)), 0) == r))
}
