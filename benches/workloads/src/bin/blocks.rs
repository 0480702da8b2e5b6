//! Every situation of a blocks world with n blocks: `reach`.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Fact;
    constructors
        C, T, H: Int -> Fact;
        O: (Int, Int) -> Fact;
        E: Fact;
    functions
        table: Int -> Mset<Fact>;
        table(n) -> if n == 0 then {|E|} else {|C(n), T(n) | table(n - 1)|};
        move: Mset<Fact> -> Mset<Fact>;
        move({|C(x), T(x), E | rest|}) -> {|H(x) | rest|};
        move({|C(x), O(x, y), E | rest|}) -> {|H(x), C(y) | rest|};
        move({|H(x) | rest|}) -> {|T(x), C(x), E | rest|};
        move({|H(x), C(y) | rest|}) -> {|O(x, y), C(x), E | rest|};
}

fn main() -> Result<(), Error> {
    acrwl_workloads::count(|n: i64| solve!(|s| reach(move, table(#n)) == s))
}
