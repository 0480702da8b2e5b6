//! The transitive closure of a graph with cycles, by left recursion: one table with millions of answers.

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        #[input] edge: (Int, Int) -> Bool;
        #[table] path: (Int, Int) -> Bool;
        path(x, y) :- edge(x, y);
        path(x, z) :- path(x, y), edge(y, z);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::count(|n: i64| solve!(|x, y| path(x, y) where edge = #(acrwl_workloads::graph(n))))
}
