acrwl::acrwl! {
    functions
        f: Bool;
        f :- xs == [xs];
}

fn main() {}
