acrwl::acrwl! {
    functions
        f, g: Int -> Int;
        f(x) -> x + ;
        f(x) -> if x > 0 then 1;
        f(x) = x;
        g(x) -> x :- 0 < x < 9;
        g(x) -> y :- y = x;
        g(x) -> size({|x, x});
        g(x) -> size([| x]);
}

fn main() {}
