acrwl::acrwl! {
    datatypes Nat;
    constructors
        Zero: Nat;
        Suc: Nat -> Nat;
    equations
        Suc(two) ~ Zero;
    functions
        two: Nat;
}

fn main() {}
