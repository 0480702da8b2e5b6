//! `a..b` and `a..=b`.

use acrwl::{acrwl, solve};

acrwl! {
    functions
        om: a;
        om -> om;
        both: (Int, Int) -> (List<Int>, List<Int>);
        both(a, b) -> (take(600, a..b), take(600, a..=b));
        tests: (Int, Int, Int) -> List<Bool>;
        tests(x, a, b) -> [x in a..b, x in a..=b, x !in a..b, fails(x in a..=b), fails(x !in a..=b)];
}

#[test]
fn they_are_those_of_rust() {
    // Integers from 2^60 on no longer fit a word.
    let ends = [i64::MIN, i64::MIN + 1, -(1 << 60) - 3, -1, 0, 16, 17, (1 << 60) - 20, i64::MAX - 16, i64::MAX];
    for (a, b) in ends.into_iter().flat_map(|a| ends.map(|b| (a, b))) {
        let expected = ((a..b).take(600).collect(), (a..=b).take(600).collect());
        assert_eq!(solve!(|r| both(#a, #b) == r).all(), Ok(vec![expected]));
        for x in [a, b, 5, i64::MAX] {
            let (open, closed) = ((a..b).contains(&x), (a..=b).contains(&x));
            let found = solve!(|r| tests(#x, #a, #b) == r).max_steps(1000).all();
            assert_eq!(found, Ok(vec![vec![open, closed, !open, !closed, closed]]), "{x} in {a}..{b}");
        }
    }
}

#[test]
fn they_bind_between_addition_and_append() {
    goal!(|xs| -1..1 + 1 ++ 2 * 2..=4 == xs).proved().gives(["xs = [-1, 0, 1, 4]"]);
}

#[test]
fn an_unknown_takes_each_number() {
    goal!(|x| x in 1..=3).proved().gives_in_order(["x = 1", "x = 2", "x = 3"]);
    goal!(|x| x !in 1..3).gives(["x = _0 where _0 != 1, _0 != 2"]);
    goal!(|n| 1 in 0..n).stops_with("Unbound", ["`..`"]);
}

#[test]
fn membership_evaluates_what_it_would_in_the_list() {
    goal!(|| om !in 1..1).holds();
    goal!(|x| (0 ? 1 ? 2) -> x, x in 1..(2 ? 3)).gives_in_order(["x = 1", "x = 2"]);
}
