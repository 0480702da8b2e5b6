//! The nth power of the sparse polynomial 1 + 2x + 3x^50 + 4x^2500, modulo a prime.

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        // A polynomial is its exponents and coefficients, by rising exponent.
        add, mul: (List<(Int, Int)>, List<(Int, Int)>) -> List<(Int, Int)>;
        add([], q) -> q;
        add([t | p], []) -> [t | p];
        add([(e, a) | p], [(f, b) | q]) -> [(e, a) | add(p, [(f, b) | q])] :- e < f;
        add([(e, a) | p], [(f, b) | q]) -> [(f, b) | add([(e, a) | p], q)] :- f < e;
        add([(e, a) | p], [(e, b) | q]) -> [(e, (a + b) % 1000003) | add(p, q)];
        mul([], _) -> [];
        mul([t | p], q) -> add(scale(t, q), mul(p, q));

        scale: ((Int, Int), List<(Int, Int)>) -> List<(Int, Int)>;
        scale(_, []) -> [];
        scale((e, a), [(f, b) | q]) -> [(e + f, a * b % 1000003) | scale((e, a), q)];

        power: (List<(Int, Int)>, Int) -> List<(Int, Int)>;
        power(_, 0) -> [(0, 1)];
        power(p, n) -> mul(p, power(p, n - 1)) :- n > 0;

        weigh: List<(Int, Int)> -> Int;
        weigh([]) -> 0;
        weigh([(e, a) | p]) -> (e * a + weigh(p)) % 1000003;
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::sum(|n: i64| solve!(|r| weigh(power([(0, 1), (1, 2), (50, 3), (2500, 4)], #n)) == r))
}
