//! The most that n items are worth in a bounded sack: many small tables under `max`.

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        #[table(max)] worth: (Int, Int) -> Int;
        worth(0, _) -> 0;
        worth(i, room) -> worth(i - 1, room) :- i > 0;
        worth(i, room) -> i * 53 % 31 + 5 + worth(i - 1, left) :- i > 0, room - (i * 37 % 23 + 3) == left, left >= 0;
}

fn main() -> Result<(), Error> {
    acrwl_workloads::sum(|n: i64| solve!(|r| worth(#n, 4 * #n) == r))
}
