//! The markings of a Petri net of n dining philosophers, who take either fork first.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Token;
    constructors Thinking, HasLeft, HasRight, Eating, Fork: Int -> Token;
    functions
        table: Int -> Mset<Token>;
        table(n) -> if n == 0 then {||} else {|Thinking(n - 1), Fork(n - 1) | table(n - 1)|};

        fire: (Int, Mset<Token>) -> Mset<Token>;
        fire(_, {|Thinking(i), Fork(i) | rest|}) -> {|HasLeft(i) | rest|};
        fire(n, {|Thinking(i), Fork(j) | rest|}) -> {|HasRight(i) | rest|} :- j == (i + 1) % n;
        fire(n, {|HasLeft(i), Fork(j) | rest|}) -> {|Eating(i) | rest|} :- j == (i + 1) % n;
        fire(_, {|HasRight(i), Fork(i) | rest|}) -> {|Eating(i) | rest|};
        fire(n, {|Eating(i) | rest|}) -> {|Thinking(i), Fork(i), Fork((i + 1) % n) | rest|};
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::count(|n: i64| solve!(|s| reach(fire(#n), table(#n)) == s))
}
