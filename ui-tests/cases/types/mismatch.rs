acrwl::acrwl! {
    datatypes Nat;
    constructors
        Zero: Nat;
        Suc: Nat -> Nat;
    functions
        one: Nat;
        one -> Suc(true);
        f: (Int, Set<Nat>) -> Bool;
        f(x, _) :- x == "one";
        f(x, _) :- x + 1;
        f(x, [_]) :- x in 3;
        elements: List<a> -> Set<a>;
        elements([x | xs]) -> [x | elements(xs)];
        count: Int;
        count;
}

fn main() {}
