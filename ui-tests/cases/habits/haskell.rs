acrwl::acrwl! {
    functions
        f: Int -> Int;
        g :: Int -> Int;
        f(x) -> let y = x + 1 in y * y;
        f(x) -> let (a, b) = (x, x) in a;
        f(x) | x > 0 = 1 | otherwise = 0;
        f(x) -> y * y
            where y = x + 1;
        f(x) -> case x of 0 -> 1;
        f(x) -> if x /= 0 then 1 else 0;
        f(x) -> if x = 0 then 1 else 0;
        f(x) -> if x > 0 and x < 9 then 1 else 0;
        f(x) -> if not x > 0 then 1 else 0;
        f(x) -> length([x]);
        h: List<Int> -> Int;
        h(x : xs) -> x;
}

fn main() {}
