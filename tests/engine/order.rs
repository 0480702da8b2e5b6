//! The order of answers, and how often they come.

use acrwl::{Query, Strategy, acrwl, solve};

use crate::goal::{STRATEGIES, run};

acrwl! {
    datatypes Color;
    constructors R, G, B: Color;
    functions
        mix: (Color, Color) -> Int;
        mix(R, R) -> 1;
        mix(G, R) -> 2;
        mix(R, G) -> 3;
        mix(_, B) -> 4;
        mix(R, R) -> 5;
        code: Int -> Int;
        code(1) -> 1;
        code(2) -> 2;
        code(1) -> 3;
        code(n) -> 4 :- n == 1;
        code(2) -> 5;
        shape: List<Int> -> Int;
        shape([_ | _]) -> 1;
        shape([]) -> 2;
        shape([_]) -> 3;

        coin: Int;
        coin -> 0 ? 1;
        coins: Int -> Int;
        coins(n) -> if n == 0 then 0 else coin + coins(n - 1);
        slow: (Int, a) -> a;
        slow(n, x) -> if n == 0 then x else slow(n - 1, x);
        leftward: Int -> Int;
        leftward(n) -> leftward(n + 1) ? n;
        uneven: Int -> Int;
        uneven(0) -> slow(300_000, 10) ? 11;
        uneven(10) -> 20;
        uneven(11) -> 21;
}

#[test]
fn rules_are_tried_as_written_even_on_unknowns() {
    goal!(|x, y, n| mix(x, y) == n).gives_in_order([
        "x = R, y = R, n = 1",
        "x = G, y = R, n = 2",
        "x = R, y = G, n = 3",
        "x = _0, y = B, n = 4",
        "x = R, y = R, n = 5",
    ]);
    goal!(|x| (_, x) == (0, code(_))).gives_in_order(["x = 1", "x = 2", "x = 3", "x = 4", "x = 5"]);
    goal!(|x, n| shape(x) == n).gives_in_order(["x = [_0 | _1], n = 1", "x = [], n = 2", "x = [_0], n = 3"]);
}

#[test]
fn choices_are_made_left_to_right() {
    goal!(|x| (coin, coin) == x).gives_in_order(["x = (0, 0)", "x = (0, 1)", "x = (1, 0)", "x = (1, 1)"]);
    goal!(|x| x in [3, 1, 2]).gives_in_order(["x = 3", "x = 1", "x = 2"]);
}

#[test]
fn with_duplicates_each_derivation_counts_once() {
    for strategy in STRATEGIES {
        let count = |query: Query<i64>| query.strategy(strategy).with_duplicates().count();
        assert_eq!(count(solve!(|x| coin + coin == x)), Ok(4));
        assert_eq!(count(solve!(|x| coins(13) == x)), Ok(1 << 13));
        // The fair strategy finds the later answers first.
        assert_eq!(count(solve!(|x| (slow(200_000, 1) ? 1 ? 2 ? 1) == x)), Ok(4));
    }
}

#[test]
fn once_has_one_value_wherever_it_is_reached_from() {
    goal!(|x| slow(300_000, false) ? true, once(slow(20_000, 1) ? slow(9_000, 2) ? 3) == x).counts(1);
}

#[test]
fn the_fair_order_is_the_same_in_every_run() {
    let answers = || run(solve!(|x, y| leftward(0) == x, leftward(coins(2)) == y).max_steps(200_000));
    let first = answers();
    assert!(first.0.len() > 10);
    assert_eq!(solve!(|x| coins(12) == x).strategy(Strategy::DepthFirst).count(), Ok(13));
    assert_eq!(answers(), first);
    assert_eq!(std::thread::spawn(answers).join().unwrap(), first);
}

#[test]
fn a_slow_step_does_not_let_farther_states_come_first() {
    for strategy in STRATEGIES {
        let states = solve!(|x| reach(uneven, 0) == x).strategy(strategy).all().unwrap();
        assert_eq!(states.iter().map(|state| state / 10).collect::<Vec<_>>(), [0, 1, 1, 2, 2]);
    }
}
