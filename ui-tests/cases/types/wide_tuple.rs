acrwl::acrwl! {
    functions
        f: Bool;
        f :- _ == (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13);
}

fn main() {}
