//! The fair strategy gets past loops and infinite branches, inside the search forms and around them.

use acrwl::acrwl;

acrwl! {
    functions
        om: a;
        om -> om;
        upward, leftward: Int -> Int;
        upward(n) -> n ? upward(n + 1);
        leftward(n) -> leftward(n + 1) ? n;
        from: Int -> Set<Int>;
        from(n) -> {n | from(n + 1)};
        value: Option<a> -> a;
        value(Some(x)) -> x;
        slow: (Int, a) -> a;
        slow(n, x) -> if n == 0 then x else slow(n - 1, x);

        loop_first, loop_last, any_greater: Int -> Int;
        loop_first(n) -> om ? n + 1;
        loop_last(n) -> n + 1 ? om;
        any_greater(n) -> leftward(n + 1);
        jump, stall: (Int, Int) -> Int;
        jump(by, n) -> n + by :- upward(1) == by;
        stall(0, _) -> om;
        stall(1, n) -> n + 1;
}

#[test]
fn past_infinite_branches() {
    goal!(|| leftward(0) == 40).gives_among(["true"]);
    goal!(|| leftward(0) + leftward(0) + leftward(0) == 8).gives_among(["true"]);
    goal!(|| from(0) -> {300 | _}).gives_among(["true"]);
}

#[test]
fn past_a_loop_to_a_long_computation() {
    goal!(|x| (om ? slow(50_000, 1)) == x).gives_among(["x = 1"]);
}

#[test]
fn past_elements_that_loop() {
    goal!(|| {om, om, 5 | om} -> {5 | _}).gives_among(["true"]);
    goal!(|| {|om, 2, om, 1 | om|} -> {|1, 2 | _|}).gives_among(["true"]);
}

#[test]
fn inside_once_and_fails() {
    goal!(|x| once(om ? 1) == x).gives_among(["x = Some(1)"]);
    goal!(|x| once(y :- leftward(0) == y, y == 20) == x).gives_among(["x = Some(20)"]);
    goal!(|x| once(om ? once(om ? 3)) == x).gives_among(["x = Some(Some(3))"]);
    goal!(|x| fails((om ? 1) == 1) == x).gives_among(["x = false"]);
    goal!(|x| all(value(once(om ? y)) :- y in [1, 2]) == x).gives_among(["x = {1, 2}"]);
}

#[test]
fn inside_reach_and_plan() {
    goal!(|| reach(loop_first, 0) == 1).gives_among(["true"]);
    goal!(|| reach(any_greater, 0) == 10).gives_among(["true"]);
    goal!(|actions| plan(jump, 0) == (actions, 30)).gives_among(["actions = [30]"]);
    goal!(|actions| plan(stall, 0) == (actions, 1)).gives_among(["actions = [1]"]);
}

#[test]
fn around_forms_that_never_end() {
    goal!(|x| (size(all(upward(0))) ? 1) == x).gives_only(["x = 1"]);
    goal!(|x| (value(once(om)) ? 1) == x).gives_only(["x = 1"]);
    goal!(|x| (fails(om == 1) ? false) == x).gives_only(["x = false"]);
    goal!(|x| (settle(loop_last, 0) ? 1) == x).gives_only(["x = 1"]);
    goal!(|x| (reach(any_greater, 10) ? 7) == x, x < 10).gives_only(["x = 7"]);
}

#[test]
fn a_loop_is_never_taken_for_failure() {
    goal!(|| fails(om == 1 ? false)).within_steps(100_000).stops_with("StepLimit", []);
    goal!(|x| all(1 ? om) == x).within_steps(100_000).stops_with("StepLimit", []);
}
