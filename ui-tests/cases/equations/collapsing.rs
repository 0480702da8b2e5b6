acrwl::acrwl! {
    datatypes Nat;
    constructors
        Zero: Nat;
        Suc: Nat -> Nat;
    equations
        x ~ Suc(Suc(x));
}

fn main() {}
