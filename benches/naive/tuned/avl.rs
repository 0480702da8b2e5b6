//! Inserts n random keys into an AVL tree, with three guarded rules for each comparison.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Tree;
    constructors
        Leaf: Tree;
        Node: (Tree, Int, Int, Tree) -> Tree;
    functions
        max: (Int, Int) -> Int;
        max(a, b) -> a :- a >= b;
        max(a, b) -> b :- a < b;

        height, slope: Tree -> Int;
        height(Leaf) -> 0;
        height(Node(_, _, h, _)) -> h;
        slope(Leaf) -> 0;
        slope(Node(l, _, _, r)) -> height(l) - height(r);

        node: (Tree, Int, Tree) -> Tree;
        node(l, k, r) -> Node(l, k, 1 + max(height(l), height(r)), r);

        right, left: Tree -> Tree;
        right(Node(Node(a, x, _, b), y, _, c)) -> node(a, x, node(b, y, c));
        left(Node(a, x, _, Node(b, y, _, c))) -> node(node(a, x, b), y, c);

        balance: (Tree, Int, Tree) -> Tree;
        balance(l, k, r) -> right(node(l, k, r)) :- height(l) > height(r) + 1, slope(l) >= 0;
        balance(l, k, r) -> right(node(left(l), k, r)) :- height(l) > height(r) + 1, slope(l) < 0;
        balance(l, k, r) -> left(node(l, k, r)) :- height(r) > height(l) + 1, slope(r) <= 0;
        balance(l, k, r) -> left(node(l, k, right(r))) :- height(r) > height(l) + 1, slope(r) > 0;
        balance(l, k, r) -> node(l, k, r) :- height(l) <= height(r) + 1, height(r) <= height(l) + 1;

        insert: (Int, Tree) -> Tree;
        insert(x, Leaf) -> Node(Leaf, x, 1, Leaf);
        insert(x, Node(l, k, _, r)) -> balance(insert(x, l), k, r) :- x < k;
        insert(x, Node(l, k, _, r)) -> balance(l, k, insert(x, r)) :- x > k;
        insert(x, Node(l, k, h, r)) -> Node(l, k, h, r) :- x == k;

        build: (List<Int>, Tree) -> Tree;
        build([], t) -> t;
        build([x | xs], t) -> build(xs, insert(x, t));

        keys: Tree -> List<Int>;
        keys(Leaf) -> [];
        keys(Node(l, k, _, r)) -> keys(l) ++ [k | keys(r)];

        randoms: (Int, Int) -> List<Int>;
        randoms(n, seed) -> if n == 0 then [] else [seed % 1000000 | randoms(n - 1, seed * 48271 % 2147483647)];
        checksum: (List<Int>, Int) -> Int;
        checksum([], sum) -> sum;
        checksum([x | xs], sum) -> checksum(xs, (sum * 31 + x) % 1000003);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::sum(|n: i64| solve!(|r| checksum(keys(build(randoms(#n, 42), Leaf)), 0) == r))
}
