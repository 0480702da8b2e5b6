//! SEND + MORE = MONEY in base n, by selecting the digits from a list and then testing the sum.

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        range: (Int, Int) -> List<Int>;
        range(low, high) -> if low > high then [] else [low | range(low + 1, high)];

        select: (Int, List<Int>, List<Int>) -> Bool;
        select(x, [x | xs], xs);
        select(x, [y | ys], [y | zs]) :- select(x, ys, zs);

        puzzle: (Int, Int) -> Bool;
        puzzle(b, money) :-
            select(s, range(0, b - 1), r1), s > 0, select(e, r1, r2), select(n, r2, r3), select(d, r3, r4),
            select(m, r4, r5), m > 0, select(o, r5, r6), select(r, r6, r7), select(y, r7, _),
            send == ((s * b + e) * b + n) * b + d,
            more == ((m * b + o) * b + r) * b + e,
            money == (((m * b + o) * b + n) * b + e) * b + y,
            send + more == money;
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::sum(|n: i64| solve!(|money| puzzle(#n, money)))
}
