//! Shortest paths in the style of GAMMA.
//!
//! As printed, the paper's first rule stops after one reaction, and `reaction` names `d` twice and leaves `e` unbound.
//! Both slips are mended here.

use acrwl::acrwl;

acrwl! {
    datatypes Edge; Graph; Triple<a>;
    constructors
        E: (Int, Int, Int) -> Edge;
        G: Mset<Edge> -> Graph;
        T: (a, a, a) -> Triple<a>;
    functions
        minimizePaths: Graph -> Graph;
        minimizePaths(G({|E(u, v, c), E(u1, w, d), E(w1, v1, e) | rest|}))
            -> minimizePaths(G({|E(u, v, d + e), E(u1, w, d), E(w1, v1, e) | rest|}))
            :- u == u1, v == v1, w == w1, c > d + e;
        minimizePaths(graph) -> graph :- minimal(graph);
        minimal: Graph -> Bool;
        minimal(G(graph)) -> irreducible(triples(graph));
        irreducible: List<Triple<Edge>> -> Bool;
        irreducible([]);
        irreducible([T(e, e1, e2) | rest]) :- reaction(e, e1, e2) == false, irreducible(rest);
        reaction: (Edge, Edge, Edge) -> Bool;
        reaction(E(u, v, c), E(u1, w, d), E(w1, v1, e)) -> false :- u != u1 || v != v1 || w != w1 || c <= d + e;
        triples: Mset<a> -> List<Triple<a>>;
        triples({||}) -> [];
        triples({|x | xs|}) -> triples1(x, xs) ++ triples(xs);
        triples1: (a, Mset<a>) -> List<Triple<a>>;
        triples1(x, {||}) -> [];
        triples1(x, {|y | ys|}) -> triples2(x, y, ys) ++ triples1(x, ys);
        triples2: (a, a, Mset<a>) -> List<Triple<a>>;
        triples2(x, y, {||}) -> [];
        triples2(x, y, {|z | zs|})
            -> [T(x, y, z), T(x, z, y), T(y, x, z), T(y, z, x), T(z, x, y), T(z, y, x) | triples2(x, y, zs)];
}

#[test]
fn shortest_paths() {
    goal!(|g| minimizePaths(G({|E(1, 3, 9), E(1, 2, 2), E(2, 3, 3)|})) == g)
        .gives(["g = G({|E(1, 2, 2), E(1, 3, 5), E(2, 3, 3)|})"]);
}
