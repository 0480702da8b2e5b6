acrwl::acrwl! {
    functions
        n: Int;
        n -> 9223372036854775808;
        n -> 1.5;
        n -> b'a';
}

fn main() {}
