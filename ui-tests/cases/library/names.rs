acrwl::acrwl! {
    functions
        f: List<Int> -> Int;
        f(xs) -> summ(xs);
        f(xs) -> sum_onto(0, xs);
        abs(0) -> 1;
}

fn main() {}
