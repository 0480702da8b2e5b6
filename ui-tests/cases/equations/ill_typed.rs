acrwl::acrwl! {
    datatypes Flag; Pair<a>;
    constructors
        Up: Flag;
        P: (a, a) -> Pair<a>;
    equations
        P(x, x) ~ Up;
        P(0, x) ~ P(x, 0);
}

fn main() {}
