//! The lazy sieve: suspended calls over an infinite list.

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        from: Int -> List<Int>;
        from(n) -> [n | from(n + 1)];
        without: (Int, List<Int>) -> List<Int>;
        without(p, [x | xs]) -> if x % p == 0 then without(p, xs) else [x | without(p, xs)];
        sieve: List<Int> -> List<Int>;
        sieve([p | xs]) -> [p | sieve(without(p, xs))];
        nth: (Int, List<a>) -> a;
        nth(n, [x | xs]) -> if n == 1 then x else nth(n - 1, xs);
}

fn main() -> Result<(), Error> {
    acrwl_workloads::sum(|n: i64| solve!(|r| nth(#n, sieve(from(2))) == r))
}
