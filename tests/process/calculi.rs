//! Questions for the calculi that need more memory than they are given, each in its own way.

use acrwl::{Engine, Error, Query, solve};

acrwl::acrwl! {
    datatypes Tree; Sum;
    constructors
        Leaf: Tree;
        Node: (Tree, Tree) -> Tree;
        N: Int -> Sum;
        Plus: (Sum, Sum) -> Sum;
    equations
        Plus(Plus(x, y), z) ~ Plus(x, Plus(y, z));
        Plus(x, y) ~ Plus(y, x);
    functions
        from: Int -> List<Int>;
        from(n) -> [n | from(n + 1)];
        count_down: Int -> Int;
        count_down(n) -> if n == 0 then 0 else count_down(n - 1);
        fork, anything: Tree;
        fork -> fork;
        fork -> fork;
        anything -> Leaf ? Node(anything, anything);
        doubled: (Int, Tree) -> Tree;
        doubled(n, t) -> if n == 0 then t else doubled(n - 1, Node(t, t));
        summed: (Int, Sum) -> Sum;
        summed(n, s) -> if n == 0 then s else summed(n - 1, Plus(s, s));
        upwards: Int -> Int;
        upwards(n) -> n;
        upwards(n) -> upwards(next) :- n + 1 == next;
        rising, falling: Int -> Set<Int>;
        rising(n) -> if n == 0 then {} else rising(n - 1) ++ {n};
        falling(n) -> if n == 0 then {} else {n | falling(n - 1)};
        around: Int -> Int;
        around(n) -> n + 1;
        searches: Int -> Bool;
        searches(n) -> n == 0 || reach(around, n) == n && searches(n - 1);
        page: Int -> Str = |n| format!("{n}{}", " ".repeat(20_000));
        pages: Int -> List<Str>;
        pages(n) -> [page(n) | pages(n + 1)];
        numbers: Int -> List<Int> = |n| (0..n).collect::<Vec<i64>>();
}

/// Puts the limits on a query.
pub type Bound<'b> = &'b dyn Fn(Query<()>) -> Query<()>;

pub type Case = fn(Bound) -> Result<(), Error>;

fn narrow<T>(query: Query<T>, engine: Engine, bound: Bound) -> Result<(), Error> {
    bound(query.untyped()).engine(engine).answers().try_for_each(|answer| answer.map(drop))
}

fn prove<T>(query: Query<T>, bound: Bound) -> Result<(), Error> {
    bound(query.untyped()).answers().next().unwrap().unwrap().proof().map(drop)
}

fn observe<T>(query: Query<T>, depth: usize, bound: Bound) -> Result<(), Error> {
    bound(query.untyped()).partial_values(depth).map(drop)
}

pub const CASES: &[(&str, Case)] = &[
    ("open branches", |bound| narrow(solve!(|| fork == Leaf), Engine::Lncec, bound)),
    ("mutations", |bound| narrow(solve!(|s: Set<Int>, t| { 1, 2 | s } == { 3 | t }), Engine::LncecBinding, bound)),
    ("an endless binding", |bound| narrow(solve!(|xs| from(0) == xs), Engine::Lncec, bound)),
    ("remembered answers", |bound| {
        narrow(solve!(|n, xs| upwards(0) == n, numbers(2000) == xs), Engine::LncecBinding, bound)
    }),
    ("remembered strings", |bound| narrow(solve!(|s| page(upwards(0)) == s), Engine::LncecBinding, bound)),
    ("a shared answer", |bound| narrow(solve!(|t| doubled(60, Leaf) == t), Engine::LncecBinding, bound)),
    ("a shared open term", |bound| narrow(solve!(|s, t| doubled(60, s) == t), Engine::LncecBinding, bound)),
    ("a shared sum", |bound| narrow(solve!(|| summed(60, N(1)) != summed(59, N(2))), Engine::LncecBinding, bound)),
    ("a long proof", |bound| prove(solve!(|| count_down(3000000) == 0), bound)),
    ("a proof longer than its search", |bound| prove(solve!(|| rising(3000) == falling(3000)), bound)),
    ("many searches left open", |bound| observe(solve!(|b| searches(20000) -> b), 1, bound)),
    ("an infinite value", |bound| observe(solve!(|xs| from(0) -> xs), usize::MAX, bound)),
    ("infinite text", |bound| observe(solve!(|xs| pages(0) -> xs), usize::MAX, bound)),
    ("many values", |bound| observe(solve!(|t| anything -> t), 8, bound)),
    ("a shared value", |bound| observe(solve!(|t| doubled(60, Leaf) -> t), 99, bound)),
    ("a value from a search", |bound| {
        observe(solve!(|xs, s| (numbers(60000), all(page(upwards(0)))) -> (xs, s)), 9, bound)
    }),
];
