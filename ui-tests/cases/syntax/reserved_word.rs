acrwl::acrwl! {
    functions
        then: Int;
        f: Int -> Int;
        f(in) -> 1;
}

fn main() {}
