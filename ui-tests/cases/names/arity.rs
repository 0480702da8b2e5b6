acrwl::acrwl! {
    datatypes Nat;
    constructors
        Zero: Nat;
        Suc: Nat -> Nat;
    functions
        f: Nat -> Nat;
        f(Zero, Zero) -> Zero;
        f(Suc) -> Zero(1);
        f(n) -> f(n, n);
        g: List -> Int<Nat>;
}

fn main() {}
