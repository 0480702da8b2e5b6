//! A recursion that takes a multiset in one order still tries its rules as they are written.

use acrwl::{Strategy, acrwl, solve};

acrwl! {
    functions
        mapped: (Mset<Int>, Int) -> Set<Int>;
        mapped({||}, _) -> {};
        mapped({|x | rest|}, k) -> {x / 2 | mapped(rest, k)} :- k >= 2;
        mapped({|x | rest|}, k) -> {x | mapped(rest, k)} :- k <= x;
}

#[test]
fn each_rule_goes_through_the_values_of_an_argument_in_turn() {
    let answers = solve!(|n| mapped({|2|}, 0 ? 3) == {n}).strategy(Strategy::DepthFirst).all();
    assert_eq!(answers, Ok(vec![1, 2]));
}
