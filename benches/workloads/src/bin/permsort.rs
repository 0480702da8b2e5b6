//! Permutation sort: a lazy generator that its test prunes.

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        upto: Int -> Mset<Int>;
        upto(n) -> if n == 0 then {||} else {|n | upto(n - 1)|};
        perm: Mset<a> -> List<a>;
        perm({||}) -> [];
        perm({|x | xs|}) -> [x | perm(xs)];
        sorted: List<Int> -> Bool;
        sorted([]);
        sorted([_]);
        sorted([x, y | rest]) :- x <= y, sorted([y | rest]);
        sort: Mset<Int> -> List<Int>;
        sort(m) -> xs :- perm(m) -> xs, sorted(xs);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::count(|n: i64| solve!(|xs| sort(upto(#n)) == xs))
}
