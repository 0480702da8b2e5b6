acrwl::acrwl! {
    functions
        f: List<Int> -> Int;
        f(xs) -> match xs { [x] | [] => x };
        f(xs) -> match xs { [x] => 0, _ => x };
        f(xs) -> match xs { [x + 1] => 0 };
        f(xs) -> match xs { f(ys) => 0 };
        f(match xs { _ => [] }) -> 0;
}

fn main() {}
