mod lists {
    acrwl::acrwl! {
        datatypes Item;
        constructors A, B: Item;
        functions
            length: List<a> -> Int;
    }
}

acrwl::acrwl! {
    use lists::*;
    functions
        three: Int;
        three -> length([A, B, A]);
}

fn main() {}
