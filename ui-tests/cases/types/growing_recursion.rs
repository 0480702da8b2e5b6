acrwl::acrwl! {
    datatypes Nest<a>;
    constructors
        Flat: Nest<a>;
        Deeper: (a, Nest<(a, a)>) -> Nest<a>;
}

fn main() {}
