acrwl::acrwl! {
    functions
        add: (Int, Int) -> Int;
        twice: (fn(a) -> a, a) -> a;
}

fn main() {
    let step = |n: i64| n + 1;
    acrwl::solve!(|h| add(1) == h);
    acrwl::solve!(|n| twice(#step, 1) == n);
}

mod declarations {
    acrwl::acrwl! {
        datatypes Task;
        constructors Task: List<fn(Int) -> Int> -> Task;
        functions run: (fn(Int) -> Int, Int) -> Int = |f, n| f(n);
    }
}
