acrwl::acrwl! {
    functions
        f: Int -> Int;
        fn g(x: Int) -> Int { x };
        f(x) => x;
        f(x) -> if x > 0 { 1 } else { 0 };
        f(x) -> if x > 0 then 1;
        f(x) -> return x;
        f(x) -> { let y = x; y };
        h: List<Int> -> Int;
        h(xs) -> xs[0];
}

fn main() {}
