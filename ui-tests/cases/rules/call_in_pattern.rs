acrwl::acrwl! {
    functions
        id, f: Int -> Int;
        id(x) -> x;
        f(id(x)) -> x;
        f(n + 1) -> n;
}

fn main() {}
