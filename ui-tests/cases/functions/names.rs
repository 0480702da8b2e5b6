acrwl::acrwl! {
    functions
        double: Int -> Int;
        twice: (fn(a) -> a, a) -> a;
        f: Int -> Int;
        f(n) -> twice(duble, n);
        f(n) -> m :- twice(doubel, n) == m;
        f(n) -> twice(|x| x + y, n);
        f(n) -> twice(|x| x, n) + x;
        f(n) -> twice(|double(x)| x, n);
        f(|x| x) -> 0;
        f(n) -> if n > 0 then 1 else if otherwise then 0 else n;
}

fn main() {}
