acrwl::acrwl! {
    datatypes Nat;
    constructor
        Zero: Nat;
    functions
        zero: Nat;
        zero -> Zero;
}

fn main() {}
