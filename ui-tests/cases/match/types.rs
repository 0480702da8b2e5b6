acrwl::acrwl! {
    functions
        f: List<Int> -> Int;
        f(xs) -> match xs { [] => 0, _ => "many" };
        f(xs) -> match xs { None => 0, _ => 1 };
        f(xs) -> match xs { [x] if x => 0, _ => 1 };
        f(xs) -> match (xs, 1) { ([x], _) | (x, _) => 0 };
}

fn main() {}
