//! The pairs of nodes in the same generation of a graph: most derivations give an answer that is known.

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        #[input] edge: (Int, Int) -> Bool;
        #[table] level: (Int, Int) -> Bool;
        level(x, y) :- edge(p, x), edge(p, y), x != y;
        level(x, y) :- level(a, b), edge(a, x), edge(b, y);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::count(|n: i64| solve!(|x, y| level(x, y) where edge = #(acrwl_workloads::graph(n))))
}
