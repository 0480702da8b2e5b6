acrwl::acrwl! {
    functions
        add: (Int, Int) -> Int;
        twice: (fn(a) -> a, a) -> a;
        f: Int -> Int;
        f(n) -> twice(add(1, 2), n);
        f(n) -> twice(add, n);
        f(n) -> twice(|x, y| x + y, n);
        f(n) -> twice(|x: Str| x, n);
        f(n) -> 0 :- add(1) == n;
        f(n) -> add(1);
        f(n) -> n(1);
        g: fn(Int) -> Int;
        g(n) -> n;
        h: (fn(Int) -> Int) -> Int;
        h(k) -> k(1, 2);
}

fn main() {}
