//! Sorts n random integers through a skew heap, as relations with output arguments.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Heap;
    constructors
        Empty: Heap;
        Fork: (Int, Heap, Heap) -> Heap;
    functions
        meld: (Heap, Heap, Heap) -> Bool;
        meld(Empty, h, h);
        meld(Fork(x, l, r), Empty, Fork(x, l, r));
        meld(Fork(x, l, r), Fork(y, a, b), Fork(x, new, l)) :- x <= y, meld(r, Fork(y, a, b), new);
        meld(Fork(x, l, r), Fork(y, a, b), Fork(y, new, a)) :- x > y, meld(Fork(x, l, r), b, new);

        fill: (List<Int>, Heap, Heap) -> Bool;
        fill([], h, h);
        fill([x | xs], h, out) :- meld(Fork(x, Empty, Empty), h, next), fill(xs, next, out);

        drain: (Heap, List<Int>) -> Bool;
        drain(Empty, []);
        drain(Fork(x, l, r), [x | xs]) :- meld(l, r, h), drain(h, xs);

        sorted_sum: Int -> Int;
        sorted_sum(n) -> checksum(xs, 0) :- fill(randoms(n, 42), Empty, h), drain(h, xs);

        randoms: (Int, Int) -> List<Int>;
        randoms(n, seed) -> if n == 0 then [] else [seed % 1000000 | randoms(n - 1, seed * 48271 % 2147483647)];
        checksum: (List<Int>, Int) -> Int;
        checksum([], sum) -> sum;
        checksum([x | xs], sum) -> checksum(xs, (sum * 31 + x) % 1000003);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::sum(|n: i64| solve!(|r| sorted_sum(#n) == r))
}
