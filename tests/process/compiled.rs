//! Goals that want more memory than any limit gives, each in another part of the engine.

use acrwl::{Query, Strategy, acrwl, solve};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Page(i64, [u8; 1 << 16]);

acrwl! {
    datatypes Tree; Page = Page; Id = u64; Sum;
    constructors
        Leaf: Tree;
        Branch: (Tree, Tree) -> Tree;
        N: Int -> Sum;
        Plus: (Sum, Sum) -> Sum;
    equations
        Plus(Plus(x, y), z) ~ Plus(x, Plus(y, z));
    functions
        page: Int -> Page = |n| Page(n, [1; 1 << 16]);
        id: Int -> Id = |n| n as u64;
        text: Int -> Str = |n| "x".repeat(100_000 + n as usize);
        length: List<Int> -> Int = |list| list.len() as i64;
        leaves: Tree -> Int = |_| 0;
        members: Mset<Int> -> Int = |bag| bag.len() as i64;

        from: Int -> List<Int>;
        from(n) -> [n | from(n + 1)];
        range: (Int, Int) -> List<Int>;
        range(a, b) -> if a > b then [] else [a | range(a + 1, b)];
        pages: Int -> List<Page>;
        pages(n) -> [page(n) | pages(n + 1)];
        ids: Int -> List<Id>;
        ids(n) -> [id(n) | ids(n + 1)];
        texts: Int -> List<Str>;
        texts(n) -> [text(n) | texts(n + 1)];
        next, deep, upward, leftward, nested, streams, lengths, padded: Int -> Int;
        next(n) -> n + 1;
        deep(n) -> 1 + deep(n + 1);
        upward(n) -> n ? upward(n + 1);
        leftward(n) -> leftward(n + 1) ? deep(n);
        nested(n) -> x :- once(nested(n + 1)) == Some(x);
        streams(n) -> streams(reach(next, n) + 1);
        lengths(n) -> lengths(2 * length(range(1, n)));
        padded(n) -> padded(2 * n) :- size(pairs(n)) == n;
        pairs: Int -> Set<(Int, Int)>;
        pairs(n) -> if n == 0 then {} else {(n * 7919 % 1000003, n) | pairs(n - 1)};
        press: (Bool, Int) -> Int;
        press(true, n) -> 2 * n;
        press(false, n) -> 2 * n + 1;
        doubled: (Int, Tree) -> Tree;
        doubled(n, tree) -> if n == 0 then tree else doubled(n - 1, Branch(tree, tree));
        grown: Tree -> Tree;
        grown(tree) -> Branch(tree, tree);
        twice: (Int, Mset<Int>) -> Mset<Int>;
        twice(n, m) -> if n == 0 then m else twice(n - 1, m ++ m);
        word: (Int, Sum) -> Sum;
        word(n, w) -> if n == 0 then w else word(n - 1, v) :- Plus(w, w) == v;
        avoiding: (Int, Int) -> Bool;
        avoiding(x, n) :- x != n, avoiding(x, n + 1);
        bound: List<Int> -> Bool;
        bound([0 | xs]) :- bound(xs) ? false;
        churning: (Int, List<List<Int>>) -> Bool;
        churning(n, kept) :- range(n, n + 300) == dropped, size(dropped) > 0, range(n, n + 100) == list,
            churning(n + 1, [list | kept]);
}

type Goal = fn() -> Query<()>;

pub const GOALS: &[(&str, Goal)] = &[
    ("a list", || solve!(|| from(0) == _)),
    ("a list among garbage", || solve!(|| churning(0, []))),
    ("a recursion", || solve!(|| deep(0) == 0)),
    ("choice points", || solve!(|| leftward(0) == 0).strategy(Strategy::DepthFirst)),
    ("choice points with scouts", || solve!(|| leftward(0) == 0)),
    ("scouts of a large heap", || solve!(|xs| range(1, 300_000) == xs, leftward(0) in xs).untyped()),
    ("the trail", || solve!(|| bound(_))),
    ("constraints", || solve!(|| avoiding(_, 0))),
    ("nested forms", || solve!(|| nested(0) == 0)),
    ("open streams", || solve!(|| streams(0) == 0)),
    ("states", || solve!(|| reach(next, 0) < 0)),
    ("plans", || solve!(|| plan(press, 1) -> (_, -1))),
    ("states that share their parts", || solve!(|| reach(grown, Branch(Leaf, Leaf)) == Leaf)),
    ("values of all", || solve!(|| all(upward(0)) == _)),
    ("opaque values of all", || solve!(|| all(id(upward(0))) == _)),
    ("large opaque values", || solve!(|| pages(0) == _)),
    ("small opaque values", || solve!(|| ids(0) == _)),
    ("strings", || solve!(|| texts(0) == _)),
    ("a multiset", || solve!(|| size(twice(35, {|1|})) == 0)),
    ("sorting", || solve!(|| padded(1) == 0)),
    ("a long word", || solve!(|w, x| word(36, N(1)) == w, x in [1, 2]).untyped()),
    ("arguments of a Rust function", || solve!(|| lengths(1) == 0)),
    ("an argument that shares its parts", || solve!(|| leaves(doubled(40, Leaf)) == 0)),
    ("a large multiset for a Rust function", || {
        solve!(|| members(twice(upward(10), {|1|})) == 0).strategy(Strategy::DepthFirst)
    }),
    ("ground answers", || solve!(|x| upward(0) * 7919 % 100000007 == x).untyped()),
    ("opaque answers", || solve!(|x| page(upward(0)) == x).untyped()),
    ("open answers", || solve!(|x, y| upward(0) == x, y != x).untyped()),
    ("open answers with strings", || solve!(|x, y| (text(upward(0) % 1000), upward(0), y) == x).untyped()),
    ("open answers with constraints", || solve!(|x, y| upward(0) == x, y !in range(x, x + 200)).untyped()),
];
