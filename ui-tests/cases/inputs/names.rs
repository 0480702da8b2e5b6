acrwl::acrwl! {
    functions
        #[input] edge: (Int, Int) -> Bool;
        path: (Int, Int) -> Bool;
}

fn main() {
    let edges = [(1, 2)];
    let _ = acrwl::solve!(|y| edge(1, y) where egde = #edges);
    let _ = acrwl::solve!(|y| path(1, y) where path = #edges);
    let _ = acrwl::solve!(|y| edge(1, y) where edge = #edges, edge = #edges);
    let _ = acrwl::solve!(|y| edge(1, y) where edge = edges);
    let _ = acrwl::solve!(|y| edge(1, y) where #edges);
}
