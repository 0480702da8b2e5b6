mod lists {
    acrwl::acrwl! {
        datatypes Item;
        constructors A, B: Item;
        functions
            length: List<a> -> Int;
    }
}

mod ropes {
    acrwl::acrwl! {
        functions
            length: Str -> Int;
    }
}

acrwl::acrwl! {
    use lists;
    use ropes;
    datatypes Item;
    functions
        three: Int;
        three -> length([1, 2, 3]);
}

fn main() {}
