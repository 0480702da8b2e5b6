//! Sorts n random integers through a search tree, as relations with output arguments.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Tree;
    constructors
        Leaf: Tree;
        Node: (Tree, Int, Tree) -> Tree;
    functions
        insert: (Tree, Int, Tree) -> Bool;
        insert(Leaf, x, Node(Leaf, x, Leaf));
        insert(Node(l, k, r), x, Node(new, k, r)) :- x < k, insert(l, x, new);
        insert(Node(l, k, r), x, Node(l, k, new)) :- x >= k, insert(r, x, new);

        build: (List<Int>, Tree, Tree) -> Bool;
        build([], t, t);
        build([x | xs], t, out) :- insert(t, x, next), build(xs, next, out);

        flatten: (Tree, List<Int>, List<Int>) -> Bool;
        flatten(Leaf, tail, tail);
        flatten(Node(l, k, r), tail, out) :- flatten(r, tail, rest), flatten(l, [k | rest], out);

        sorted_sum: Int -> Int;
        sorted_sum(n) -> checksum(xs, 0) :- build(randoms(n, 42), Leaf, t), flatten(t, [], xs);

        randoms: (Int, Int) -> List<Int>;
        randoms(n, seed) -> if n == 0 then [] else [seed % 1000000 | randoms(n - 1, seed * 48271 % 2147483647)];
        checksum: (List<Int>, Int) -> Int;
        checksum([], sum) -> sum;
        checksum([x | xs], sum) -> checksum(xs, (sum * 31 + x) % 1000003);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::sum(|n: i64| solve!(|r| sorted_sum(#n) == r))
}
