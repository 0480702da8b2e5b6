mod lists {
    acrwl::acrwl! {
        datatypes Item;
        constructors A, B: Item;
        functions
            length: List<a> -> Int;
    }
}

acrwl::acrwl! {
    use lists;
    constructors C: Item;
    equations A ~ B;
    functions
        length([]) -> 0;
}

fn main() {}
