//! The magic squares of three by three different numbers from 1 to n, by selecting the numbers from a list.

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        range: (Int, Int) -> List<Int>;
        range(low, high) -> if low > high then [] else [low | range(low + 1, high)];

        select: (Int, List<Int>, List<Int>) -> Bool;
        select(x, [x | xs], xs);
        select(x, [y | ys], [y | zs]) :- select(x, ys, zs);

        magic: (Int, List<Int>) -> Bool;
        magic(n, [a, b, c, d, e, f, g, h, i]) :-
            select(a, range(1, n), r1), select(b, r1, r2), select(c, r2, r3), total == a + b + c,
            select(d, r3, r4), select(g, r4, r5), a + d + g == total,
            select(e, r5, r6), c + e + g == total,
            select(f, r6, r7), d + e + f == total,
            select(h, r7, r8), b + e + h == total,
            select(i, r8, _), g + h + i == total, c + f + i == total, a + e + i == total;
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::count(|n: i64| solve!(|square| magic(#n, square)))
}
