//! The markings of the Kanban Petri net: four cells with n cards each.

use acrwl::{Error, acrwl, solve};

acrwl! {
    datatypes Token;
    constructors Card, Machine, Back, Out: Int -> Token;
    functions
        cards: Int -> Mset<Token>;
        cards(n) -> if n == 0 then {||} else {|Card(1), Card(2), Card(3), Card(4) | cards(n - 1)|};

        fire: Mset<Token> -> Mset<Token>;
        fire({|Card(1) | rest|}) -> {|Machine(1) | rest|};
        fire({|Machine(i) | rest|}) -> {|Back(i) | rest|};
        fire({|Back(i) | rest|}) -> {|Machine(i) | rest|};
        fire({|Machine(i) | rest|}) -> {|Out(i) | rest|};
        fire({|Out(1), Card(2), Card(3) | rest|}) -> {|Card(1), Machine(2), Machine(3) | rest|};
        fire({|Out(2), Out(3), Card(4) | rest|}) -> {|Card(2), Card(3), Machine(4) | rest|};
        fire({|Out(4) | rest|}) -> {|Card(4) | rest|};
}

fn main() -> Result<(), Error> {
    acrwl_workloads::naive::count(|n: i64| solve!(|s| reach(fire, cards(#n)) == s))
}
