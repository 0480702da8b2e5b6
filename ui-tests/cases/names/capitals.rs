acrwl::acrwl! {
    datatypes color; Shape; Holder<T>;
    constructors
        square, Self: Shape;
        Hold: T -> Holder<T>;
    functions
        Area: Shape -> Int;
        Area(square) -> 1;
}

fn main() {}
