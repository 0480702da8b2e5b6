//! What the fair strategy costs a search that depth first would finish.

use acrwl::{Query, Strategy, acrwl, solve};

acrwl! {
    functions
        slow: (Int, a) -> a;
        slow(n, x) -> if n == 0 then x else slow(n - 1, x);
        at_most, above: (Int, Int) -> Bool;
        at_most(a, b) -> slow(20, a <= b);
        above(a, b) -> slow(2000, b - a < 0);
        countdown: Int -> Bool;
        countdown(n) :- at_most(1, n), countdown(n - 1);
        countdown(n) :- above(1, n);
        items: Int -> List<Int>;
        items(n) -> if n == 0 then [] else [n | items(n - 1)];
        beside_items: Int -> Int;
        beside_items(n) -> slow(100000, 1) ? size(xs) :- items(n) == xs;
}

/// The steps to the first answer under `Fair`, for each hundred under `DepthFirst`.
fn percent<T>(query: impl Fn() -> Query<T>) -> u64 {
    let steps = |strategy: Strategy| {
        let mut query = query().strategy(strategy);
        assert!(matches!(query.next(), Some(Ok(_))));
        query.statistics().steps
    };
    100 * steps(Strategy::Fair) / steps(Strategy::DepthFirst)
}

#[test]
fn alternatives_that_fail_by_themselves_cost_next_to_nothing() {
    assert!(percent(|| solve!(|| countdown(200000))) <= 105);
}

#[test]
fn a_long_alternative_costs_a_small_share() {
    assert!(percent(|| solve!(|x| (slow(3000000, 1) ? slow(30000000, 2)) == x)) <= 125);
}

#[test]
fn a_large_alternative_is_not_copied_on_credit() {
    assert!(percent(|| solve!(|n| beside_items(300000) == n)) <= 105);
}
