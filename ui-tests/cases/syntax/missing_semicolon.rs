acrwl::acrwl! {
    datatypes Nat
    constructors
        Zero: Nat
        Suc: Nat -> Nat;
    functions
        one: Nat;
        one -> Suc(Zero)
}

fn main() {
    let _ = acrwl::solve!(|x| one == x);
}
