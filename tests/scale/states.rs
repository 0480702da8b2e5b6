//! Large state spaces and long plans take what their states do, and no more.

use acrwl::{acrwl, solve};

const LENGTH: i64 = 20_000;
const LINEAR: u64 = 100 * LENGTH as u64;

acrwl! {
    datatypes Turn; Token;
    constructors
        Up, Down: Turn;
        Holder, Slot: Int -> Token;
    functions
        walk: (Turn, Int) -> Int;
        walk(Up, n) -> n + 1;
        walk(Down, n) -> n - 1;
        plans: (List<Turn>, Int);
        plans -> plan(walk, 0);
        route: (Int, List<Turn>) -> Bool;
        route(to, turns) :- plan(walk, 0) == (turns, n), n >= to;
        around: (Int, Int) -> Int;
        around(size, n) -> (n + 1) % size;

        slots: Int -> Mset<Token>;
        slots(n) -> if n == 0 then {|Holder(0)|} else {|Slot(n - 1) | slots(n - 1)|};
        next: (Int, Int) -> Int;
        next(size, n) -> (n + 1) % size;
        pass: (Int, Mset<Token>) -> Mset<Token>;
        pass(size, {|Holder(i), Slot(j) | r|}) -> {|Holder(j), Slot(j) | r|} :- j == next(size, i);
}

#[test]
fn a_long_plan_is_built_once() {
    goal!(|o| once(size(turns) :- plan(walk, 0) == (turns, #LENGTH)) == o)
        .within_steps(LINEAR)
        .gives(["o = Some(20000)"]);
    goal!(|o| once(size(turns) :- plans == (turns, -#LENGTH)) == o).within_steps(LINEAR).gives(["o = Some(20000)"]);
    goal!(|o| once(size(turns) :- route(#LENGTH, turns)) == o).within_steps(LINEAR).gives(["o = Some(20000)"]);
    let query = solve!(|turns, n| plan(walk, 0) == (turns, n), n == #LENGTH).max_steps(LINEAR);
    assert_eq!(query.first(), Ok(Some((vec![Turn::Up; LENGTH as usize], LENGTH))));
}

#[test]
fn only_the_plans_that_are_looked_at_are_built() {
    goal!(|o| once(n :- plan(walk, 0) == (turns, n), n % 5000 == 0, size(turns) >= #LENGTH) == o)
        .within_steps(LINEAR)
        .gives(["o = Some(20000)"]);
}

#[test]
fn states_are_not_stored_again_as_answers() {
    let peak = |mut query: acrwl::Query<i64>| {
        assert_eq!(query.nth(LENGTH as usize - 1), Some(Ok(LENGTH - 1)));
        query.statistics().memory
    };
    let states = || solve!(|n| reach(around(#LENGTH), 0) == n);
    assert_eq!(peak(states()), peak(states().with_duplicates()));
}

#[test]
fn a_token_is_looked_up_by_a_computed_key() {
    // Reading a state of 1,000 tokens counts as about 400 steps, and trying them all would take many more.
    goal!(|n| size(all(reach(pass(1000), slots(1000)))) == n).within_steps(1_500_000).gives(["n = 1000"]);
}
