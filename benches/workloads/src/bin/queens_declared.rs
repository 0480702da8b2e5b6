//! The queens workload, on a multiset that the program declares by an equation.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Bag<a>;
    constructors
        Empty: Bag<a>;
        Put: (a, Bag<a>) -> Bag<a>;
    equations
        Put(x, Put(y, rest)) ~ Put(y, Put(x, rest));
    functions
        upto: Int -> Bag<Int>;
        upto(n) -> if n == 0 then Empty else Put(n, upto(n - 1));
        place: (Bag<Int>, List<Int>) -> List<Int>;
        place(Empty, qs) -> qs;
        place(Put(q, free), qs) -> place(free, [q | qs]) :- safe(qs, q, 1);
        safe: (List<Int>, Int, Int) -> Bool;
        safe([], _, _);
        safe([p | ps], q, d) :- q != p + d, q != p - d, safe(ps, q, d + 1);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::count(|n: i64| solve!(|qs| place(upto(#n), []) == qs))
}
