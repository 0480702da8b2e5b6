acrwl::acrwl! {
    datatypes Nat;
    constructors
        Zero: Nat;
        Suc: Nat -> Nat;
    equations
        Suc(x) ~ Suc(x);
}

fn main() {}
