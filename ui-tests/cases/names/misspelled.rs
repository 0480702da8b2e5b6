acrwl::acrwl! {
    datatypes Nat;
    constructors
        Zero: Nat;
        Suc: Nat -> Nat;
    functions
        double: Natural -> Natural;
        double(Zero) -> Zer;
        double(Suc(n)) -> Suc(Suc(duble(n)));
        length: Vec<a> -> i64;
        yes: Bool;
        yes -> True;
}

fn main() {}
