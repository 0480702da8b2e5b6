//! Every way for n unknowns to cover a set of five: set unification.

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        unknowns: Int -> List<a>;
        unknowns(n) -> if n == 0 then [] else [_ | unknowns(n - 1)];
        elements: List<a> -> Set<a>;
        elements([]) -> {};
        elements([x | xs]) -> {x | elements(xs)};
}

fn main() -> Result<(), Error> {
    acrwl_workloads::count(|n: i64| solve!(|xs| unknowns(#n) == xs, elements(xs) == {1, 2, 3, 4, 5}))
}
