acrwl::acrwl! {
    functions
        head: List<a> -> a;
        head([0 | _]) -> 0;
        cast: a -> b;
        cast(x) -> x;
}

fn main() {}
