acrwl::acrwl! {
    functions
        negate(true) -> false;
        negate(false) -> true;
        no: Bool;
        no -> negate(true);
}

fn main() {}
