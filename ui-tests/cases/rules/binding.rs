acrwl::acrwl! {
    functions
        f: Int -> Int;
        f(x) -> x :- f(1) -> x;
        f(x) -> y :- (x, x) -> (y, y);
        f(x) -> f(x -> y);
}

fn main() {}
