//! Which of n orders of 100 lines each are in stock and within a budget: folds over multisets, and tests that fail.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Line;
    constructors Line: (Int, Int) -> Line;
    functions
        // A line is a price and a quantity.
        order: (Int, Int) -> Mset<Line>;
        order(0, _) -> {||};
        order(n, seed) -> {|Line(seed % 97, seed % 211) | order(n - 1, seed * 48271 % 2147483647)|} :- n > 0;

        cost: (Mset<Line>, Int) -> Int;
        cost({||}, sum) -> sum;
        cost({|Line(price, quantity) | rest|}, sum) -> cost(rest, sum + price * quantity);

        in_stock, acceptable: Mset<Line> -> Bool;
        in_stock({||});
        in_stock({|Line(_, quantity) | rest|}) :- quantity < 210, in_stock(rest);
        acceptable(lines) :- in_stock(lines), cost(lines, 0) <= 500000;

        number: Int -> Int;
        number(n) -> n ? number(n - 1) :- n > 0;
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::sum(|n: i64| solve!(|i| number(#n) == i, acceptable(order(100, i))))
}
