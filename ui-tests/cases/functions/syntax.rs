acrwl::acrwl! {
    functions
        old: (Int -> Int, Int) -> Int;
        short: (fn(Int), Int) -> Int;
        f: List<fn(Int) -> Int>;
        f -> [|x| x + 1];
        f -> [(|x x + 1)];
        wide: Int;
        wide -> (|a, b, c, d, e, f2, g, h, i, j, k, l, m| 0)(1);
}

fn main() {}
