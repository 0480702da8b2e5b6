//! Quicksort of n random integers, as relations with output arguments.

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        partition: (List<Int>, Int, List<Int>, List<Int>) -> Bool;
        partition([], _, [], []);
        partition([x | xs], pivot, [x | small], large) :- x <= pivot, partition(xs, pivot, small, large);
        partition([x | xs], pivot, small, [x | large]) :- x > pivot, partition(xs, pivot, small, large);

        append: (List<Int>, List<Int>, List<Int>) -> Bool;
        append([], ys, ys);
        append([x | xs], ys, [x | zs]) :- append(xs, ys, zs);

        qsort: (List<Int>, List<Int>) -> Bool;
        qsort([], []);
        qsort([x | xs], sorted) :-
            partition(xs, x, small, large), qsort(small, front), qsort(large, back), append(front, [x | back], sorted);

        sorted_sum: Int -> Int;
        sorted_sum(n) -> checksum(sorted, 0) :- qsort(randoms(n, 42), sorted);

        randoms: (Int, Int) -> List<Int>;
        randoms(n, seed) -> if n == 0 then [] else [seed % 1000000 | randoms(n - 1, seed * 48271 % 2147483647)];
        checksum: (List<Int>, Int) -> Int;
        checksum([], sum) -> sum;
        checksum([x | xs], sum) -> checksum(xs, (sum * 31 + x) % 1000003);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::sum(|n: i64| solve!(|r| sorted_sum(#n) == r))
}
