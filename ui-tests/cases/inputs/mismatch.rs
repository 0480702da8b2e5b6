acrwl::acrwl! {
    functions
        #[input] edge: (Int, Int) -> Bool;
        #[input] cost: (Int, Int) -> Int;
        #[input] limit: Int;
}

fn main() {
    let (names, triples) = (acrwl::Relation::from([("a", "b")]), [(1_i64, 2_i64, 3_i64)]);
    let _ = acrwl::solve!(|y| edge(1, y) where edge = #names);
    let _ = acrwl::solve!(|n| cost(1, 2) == n where cost = #triples);
    let _ = acrwl::solve!(|n| limit == n where limit = #triples);
}
