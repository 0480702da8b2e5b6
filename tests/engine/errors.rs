//! Errors say what they concern, and every limit stops a query.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use acrwl::{Error, acrwl, solve};

acrwl! {
    functions
        om: a;
        om -> om;
        ratio: (Int, Int) -> Int;
        ratio(x, y) -> x / y;
        from: Int -> List<Int>;
        from(n) -> [n | from(n + 1)];
        upward, next: Int -> Int;
        upward(n) -> n ? upward(n + 1);
        next(n) -> n + 1;
        any_action: (Int, Int) -> Int;
        any_action(_, n) -> n + 1;
}

#[test]
fn arithmetic_faults_name_their_function() {
    goal!(|x| ratio(2, 0) == x).stops_with("Arithmetic", ["ratio", "zero"]);
    goal!(|x| ratio(-9223372036854775808, -1) == x).stops_with("Arithmetic", ["ratio", "overflow"]);
    goal!(|x| next(9223372036854775807) == x).stops_with("Arithmetic", ["next", "overflow"]);
    goal!(|x| -9223372036854775808 % -1 == x).stops_with("Arithmetic", ["overflow"]);
    goal!(|x| -(-9223372036854775807 - 1) == x).stops_with("Arithmetic", ["overflow"]);
}

#[test]
fn unknowns_are_refused_where_a_value_is_needed() {
    goal!(|x, y| next(x) == y).stops_with("Unbound", ["next"]);
    goal!(|x, y| x < y).stops_with("Unbound", ["`<` in the goal"]);
    goal!(|n| size([1, _]) == n).stops_with("Unbound", ["size"]);
    goal!(|outer, s| all(outer + 1) == s).stops_with("Unbound", ["outer", "all"]);
    goal!(|s| all([1, _]) == s).stops_with("Unbound", ["all"]);
    goal!(|x, y| reach(next, x) == y).stops_with("Unbound", ["reach"]);
    goal!(|| plan(any_action, 0) == (_, 1)).stops_with("Unbound", ["plan"]);
}

#[test]
fn a_fault_inside_a_form_ends_the_query() {
    goal!(|s| all(ratio(6, 1 ? 0)) == s).stops_with("Arithmetic", ["ratio"]);
    goal!(|| fails(once(ratio(6, 0)) == None)).stops_with("Arithmetic", ["ratio"]);
    goal!(|x| settle(ratio(6), 7) == x).stops_with("Arithmetic", ["ratio"]);
}

#[test]
fn answers_before_a_fault_still_come() {
    let mut answers = solve!(|x| ratio(6, 1 ? 0 ? 2) == x);
    assert_eq!(answers.next(), Some(Ok(6)));
    assert!(matches!(answers.next(), Some(Err(Error::Arithmetic(_)))));
    assert_eq!(answers.next(), None);
}

#[test]
fn limits_act_inside_forms() {
    let goals = || {
        [goal!(|| om == 1), goal!(|| fails(once(upward(0) < 0 && om || om) == None)), goal!(|| settle(next, 0) == 0)]
    };
    for goal in goals() {
        goal.within_steps(20_000).stops_with("StepLimit", []);
    }
    for goal in goals() {
        goal.with(|query| query.max_steps(u64::MAX).timeout(Duration::from_millis(5))).stops_with("Timeout", []);
    }
}

#[test]
fn a_query_can_be_cancelled_between_answers() {
    let flag = Arc::new(AtomicBool::new(false));
    let mut answers = solve!(|x| upward(0) == x).cancel_on(Arc::clone(&flag));
    assert_eq!(answers.next(), Some(Ok(0)));
    flag.store(true, Ordering::Relaxed);
    assert_eq!(answers.next(), Some(Err(Error::Cancelled)));
    assert_eq!(answers.next(), None);
}

#[test]
fn the_steps_that_a_query_reports_are_enough_for_it() {
    let query = || solve!(|| from(0) -> [_, _, 2 | _], size(all(1 ? 2 ? 3)) == 3);
    let mut free = query();
    assert_eq!(free.by_ref().count(), Ok(1));
    let steps = free.statistics().steps;
    assert_eq!(query().max_steps(steps).count(), Ok(1));
    assert_eq!(query().max_steps(steps / 2).count(), Err(Error::StepLimit));
}
