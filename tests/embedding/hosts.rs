//! Rust functions inside a program.

use std::any::Any;
use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;

use acrwl::{Error, acrwl, solve};

use crate::printed;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Point(i64, i64);

fn seven() -> i64 {
    7
}

fn adder(amount: i64) -> impl Fn(i64) -> i64 {
    move |n| n + amount
}

/// Gives the argument of its first call, which a pure function cannot.
fn remembered<T: Clone + Send + 'static>(value: T) -> T {
    static FIRST: Mutex<Option<Box<dyn Any + Send>>> = Mutex::new(None);
    FIRST.lock().unwrap().get_or_insert_with(|| Box::new(value)).downcast_ref::<T>().unwrap().clone()
}

acrwl! {
    datatypes Point = Point; Pair;
    constructors Pair: (Int, Int) -> Pair;
    equations Pair(x, y) ~ Pair(y, x);
    functions
        abs: Int -> Int = i64::abs;
        add_two: Int -> Int = adder(2);
        words: Str -> List<Str> = |text| text.split(' ').map(str::to_owned).collect();
        point: (Int, Int) -> Point = Point;
        /// The distance from the origin along the axes.
        norm: Point -> Int = |Point(x, y)| x.abs() + y.abs();
        sum: ((Int, Int)) -> Int = |(a, b)| a + b;
        least: Set<Pair> -> Option<Pair> = |mut pairs| pairs.pop_first();
        given: Int = 6;
        called: Int = seven;
        closed: Str = || "eight".to_owned();
        sorted: List<a> -> List<a> = |mut values| { values.sort(); values };
        show: (a, b) -> (b, Str) = |a, b| (b, a.to_string());
        remembered: a -> a = remembered;
        checked: Int -> Int = |n| { assert!(n != 2, "two"); n };
}

#[test]
fn paths_closures_and_expressions_are_called() {
    assert_eq!(solve!(|n| add_two(abs(-1 ? 2)) == n).all().unwrap(), [3, 4]);
    assert_eq!(solve!(|w| words("to be") == w).all().unwrap(), [["to", "be"]]);
    assert_eq!(solve!(|p, n| point(3, -4) == p, sum((norm(p), 1)) == n).all().unwrap(), [(Point(3, -4), 8)]);
    assert_eq!(printed(solve!(|x| (given, called, closed) == x)), [r#"x = (6, 7, "eight")"#]);
}

#[test]
fn arguments_come_in_their_least_forms() {
    assert_eq!(solve!(|p| least({Pair(3, 1), Pair(2, 2)}) == p).all().unwrap(), [Some(Pair(1, 3))]);
    assert_eq!(
        solve!(|s| {point(1, 0), point(0, 1), point(1, 0)} == s).all().unwrap(),
        [BTreeSet::from([Point(0, 1), Point(1, 0)])]
    );
}

#[test]
fn arguments_must_be_ground() {
    assert!(matches!(solve!(|x| abs(x) == 1).holds(), Err(Error::Unbound(text)) if text.contains("abs")));
}

#[test]
fn a_type_variable_is_a_value_that_can_be_compared_and_printed() {
    assert_eq!(printed(solve!(|x| sorted([[2], [], [1, 3]]) == x)), ["x = [[], [1, 3], [2]]"]);
    assert_eq!(printed(solve!(|x| show({2, 1}, Some(true)) == x)), [r#"x = (Some(true), "{1, 2}")"#]);
}

#[test]
fn a_value_cannot_be_carried_into_a_call_at_another_type() {
    assert_eq!(solve!(|x| remembered("text") == x).all().unwrap(), ["text"]);
    assert!(matches!(solve!(|x| remembered(1) + 1 == x).all(), Err(Error::Unsupported(_))));
}

#[test]
fn a_panic_reaches_the_caller_and_ends_that_query_alone() {
    let mut other = solve!(|x| checked(3 ? 4) == x);
    assert_eq!(other.next(), Some(Ok(3)));
    let mut query = solve!(|x| checked(1 ? 2 ? 3) == x).strategy(acrwl::Strategy::DepthFirst);
    assert_eq!(query.next(), Some(Ok(1)));
    let panic = catch_unwind(AssertUnwindSafe(|| query.next())).unwrap_err();
    assert_eq!(panic.downcast_ref::<&str>(), Some(&"two"));
    assert_eq!(query.statistics().answers, 1);
    assert_eq!(query.next(), None);
    assert_eq!(other.next(), Some(Ok(4)));
    assert_eq!(solve!(|x| checked(5) == x).all().unwrap(), [5]);
}
