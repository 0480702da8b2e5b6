acrwl::acrwl! {
    datatypes Nat;
    constructors
        Zero: Nat;
        Suc: Nat -> Nat;
    equations
        Suc(x) ~ Suc(y);
        Zero ~ Suc(_);
}

fn main() {}
