//! All ways to place n queens: backtracking over a multiset.

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        upto: Int -> Mset<Int>;
        upto(n) -> if n == 0 then {||} else {|n | upto(n - 1)|};
        place: (Mset<Int>, List<Int>) -> List<Int>;
        place({||}, qs) -> qs;
        place({|q | free|}, qs) -> place(free, [q | qs]) :- safe(qs, q, 1);
        safe: (List<Int>, Int, Int) -> Bool;
        safe([], _, _);
        safe([p | ps], q, d) :- q != p + d, q != p - d, safe(ps, q, d + 1);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::count(|n: i64| solve!(|qs| place(upto(#n), []) == qs))
}
