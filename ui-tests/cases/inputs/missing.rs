mod graph {
    acrwl::acrwl! {
        functions
            #[input] edge: (Int, Int) -> Bool;
            #[input] closed: Int -> Bool;
            next: Int -> Int;
            next(x) -> y :- edge(x, y), fails(closed(y));
    }
}

acrwl::acrwl! {
    use graph;
    functions
        stepper: fn(Int) -> Int;
        stepper -> |x| reach(next, x);
}

fn main() {
    let edges = [(1, 2)];
    let _ = acrwl::solve!(|y| edge(1, y));
    let _ = acrwl::solve!(|ys| map(stepper, [1]) == ys);
    let _ = acrwl::solve!(|y| next(1) == y where edge = #edges);
}
