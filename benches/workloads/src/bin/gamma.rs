//! All shortest paths in a complete graph of n nodes: `settle`.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Edge;
    constructors E: (Int, Int, Int) -> Edge;
    functions
        edges: (Int, Int, Int) -> Mset<Edge>;
        edges(n, u, v) ->
            if u > n then {||}
            else if v > n then edges(n, u + 1, 1)
            else if u == v then edges(n, u, v + 1)
            else {|E(u, v, (u * u * 31 + v * v * v * 17 + u * v) % 97 + 1) | edges(n, u, v + 1)|};
        shorten: Mset<Edge> -> Mset<Edge>;
        shorten({|E(u, v, c), E(u, w, d), E(w, v, e) | rest|}) -> {|E(u, v, d + e), E(u, w, d), E(w, v, e) | rest|} :- c > d + e;
        add: (Int, Mset<Edge>) -> Int;
        add(sum, {||}) -> sum;
        add(sum, {|E(_, _, c) | rest|}) -> add(sum + c, rest);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::sum(|n: i64| solve!(|r| once(add(0, settle(shorten, edges(#n, 1, 1)))) == Some(r)))
}
