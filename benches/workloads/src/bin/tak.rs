//! Takeuchi's function: arithmetic and deep recursion.

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        tak: (Int, Int, Int) -> Int;
        tak(x, y, z) -> if x <= y then z else tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y));
}

fn main() -> Result<(), Error> {
    acrwl_workloads::sum(|n: i64| solve!(|r| tak(3 * #n, 2 * #n, #n) == r))
}
