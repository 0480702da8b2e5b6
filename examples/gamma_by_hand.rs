//! Shortest paths by multiset rewriting, as Arenas-Sánchez and Rodríguez-Artalejo program them. Most of the code says
//! that no reaction applies any more, and it takes exponential time. `gamma.rs` leaves that to `settle`.
//!
//! Two slips of the printed program are mended: its first rule stops after one reaction, and its test for a reaction
//! names one weight twice.

use acrwl::{Error, Mset, acrwl, solve};

acrwl! {
    datatypes Edge;
    constructors Edge: (Int, Int, Int) -> Edge;
    functions
        minimize: Mset<Edge> -> Mset<Edge>;
        minimize({|Edge(u, v, c), Edge(u, w, d), Edge(w, v, e) | rest|})
            -> minimize({|Edge(u, v, d + e), Edge(u, w, d), Edge(w, v, e) | rest|})
            :- c > d + e;
        minimize(graph) -> graph :- inert(triples(graph));

        inert: List<(Edge, Edge, Edge)> -> Bool;
        inert([]);
        inert([(Edge(u, v, c), Edge(u1, w, d), Edge(w1, v1, e)) | rest])
            :- u != u1 || v != v1 || w != w1 || c <= d + e, inert(rest);

        // Every ordered triple of three elements: those with `x`, those with `x` and `y`, and then the others.
        triples: Mset<a> -> List<(a, a, a)>;
        triples({||}) -> [];
        triples({|x | xs|}) -> with_one(x, xs) ++ triples(xs);

        with_one: (a, Mset<a>) -> List<(a, a, a)>;
        with_one(_, {||}) -> [];
        with_one(x, {|y | ys|}) -> with_two(x, y, ys) ++ with_one(x, ys);

        with_two: (a, a, Mset<a>) -> List<(a, a, a)>;
        with_two(_, _, {||}) -> [];
        with_two(x, y, {|z | zs|})
            -> [(x, y, z), (x, z, y), (y, x, z), (y, z, x), (z, x, y), (z, y, x) | with_two(x, y, zs)];
}

fn main() -> Result<(), Error> {
    let graph: [Edge; 3] = [Edge(1, 3, 9), Edge(1, 2, 2), Edge(2, 3, 3)];
    let results: Vec<Mset<Edge>> = solve!(|shortest| minimize(#graph) == shortest).all()?;
    println!("{graph:?} becomes {results:?}");
    assert_eq!(results, [Mset::from([Edge(1, 2, 2), Edge(1, 3, 5), Edge(2, 3, 3)])]);
    Ok(())
}
