acrwl::acrwl! {
    datatypes Nat;
    constructors
        Zero: Nat;
        Suc: Nat -> Nat;
    functions
        abs: Int -> Int = i64::abs;
        abs(0) -> 0;
        Suc(Zero) -> Zero;
        limit: Int;
        limit -> #LIMIT;
}

fn main() {}
