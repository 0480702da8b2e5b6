acrwl::acrwl! {
    datatypes Nat;
    constructors
        Zero: Nat;
        Suc: Nat -> Nat;
    functions
        half: Nat -> Nat;
        half(Suc(Suc(count))) -> Suc(half(cuont));
        half(Zero) -> half;
}

fn main() {}
