//! What the `stopped` event says of a search that has met a limit.

use acrwl::{Query, Strategy, acrwl, solve};
use tracing::Level;

use crate::goal::STRATEGIES;
use crate::trace::events;

acrwl! {
    functions
        #[input] member: (Int, Int) -> Bool;
        within: (Int, Int) -> Bool;
        within(x, g) :- member(x, g);
        within(x, g) :- member(x, h), within(h, g);
        above: (Int, Int) -> Bool;
        above(x, g) :- member(x, g);
        above(x, g) :- above(x, h), member(h, g);
        linked: (Set<(a, a)>, a, a) -> Bool;
        linked(_, x, x);
        linked(links, x, z) :- (x, y) in links, linked(links, y, z);
        expr: (List<Char>, List<Char>) -> Bool;
        expr(input, rest) :- expr(input, ['+', '1' | rest]);
        expr(['1' | rest], rest);
        sum_of_ones: (List<Char>, List<Char>) -> Bool;
        sum_of_ones(input, rest) :- sum_of_ones(input, after), after == ['+', '1' | rest];
        paradox: Int -> Bool;
        paradox(n) :- fails(paradox(n));

        fib: Int -> Int;
        fib(n) -> if n < 2 then n else fib(n - 1) + fib(n - 2);
        climb: Int -> Int;
        climb(n) -> climb(n + 1) :- fib(8) > 0;
        shuffled: Mset<Int> -> List<Int>;
        shuffled({||}) -> [];
        shuffled({|x | rest|}) -> [x | xs] :- shuffled(rest) == xs;
        zeros: List<Int>;
        zeros -> [0 | zeros];
        walk: List<Int> -> Bool;
        walk([_ | xs]) :- walk(xs);
        next: Int -> Int;
        next(n) -> n + 1;
}

/// The event of a search that runs out of steps, once watching has been seen to change nothing.
fn stopped<T>(query: impl Fn() -> Query<T>, strategy: Strategy) -> String {
    let run = || {
        let mut query = query().strategy(strategy).max_steps(10_000);
        (query.by_ref().count(), query.statistics().steps, query.statistics().answers)
    };
    let unwatched = run();
    let mut events = events(Level::DEBUG, "stopped", || assert_eq!(run(), unwatched));
    assert_eq!(events.len(), 1, "{events:#?}");
    events.remove(0)
}

#[track_caller]
fn names<T>(query: impl Fn() -> Query<T>, function: &str, is_cycle: bool) {
    for strategy in STRATEGIES {
        let event = stopped(&query, strategy);
        assert!(event.contains(&format!("function={function:?} file={:?} line=", file!())), "{event}");
        assert_eq!(event.contains("#[table]"), is_cycle, "{event}");
    }
}

#[test]
fn a_call_that_leads_to_itself_gets_the_advice_to_table_it() {
    let pair = [(1, 2), (2, 1)];
    names(|| solve!(|| within(1, 3) where member = #pair), "within", true);
    names(|| solve!(|g| above(1, g) where member = #pair), "above", true);
    names(|| solve!(|| linked(#pair, 1, 3)), "linked", true);
    names(|| solve!(|| sum_of_ones(#(['1'; 200]), [])), "sum_of_ones", true);
    names(|| solve!(|| paradox(1)), "paradox", true);
    let ring: Vec<(i64, i64)> = (0..3000).map(|n| (n, (n + 1) % 3000)).collect();
    names(|| solve!(|| within(1, -1) where member = #ring), "within", true);

    let event = stopped(|| solve!(|g| above(1, g) where member = #pair), Strategy::Fair);
    assert!(event.contains("hint=\"`above(1, _0)` leads to itself; with `#[table]`"), "{event}");
}

#[test]
fn a_search_that_is_only_deep_or_wide_does_not() {
    names(|| solve!(|| climb(0) == 0), "climb", false);
    names(|| solve!(|n| n in 0..1_000_000, fib(6) < 0), "fib", false);
    names(|| solve!(|xs| shuffled(#([1, 2, 3, 4, 5, 6, 7, 8, 9, 10])) == xs), "shuffled", false);
    names(|| solve!(|| walk(#(vec![0; 12_000]))), "walk", false);
    names(|| solve!(|| expr([], [])), "expr", false);
    names(|| solve!(|| size(zeros) == 0), "zeros", false);
    names(|| solve!(|| reach(next, 0) == -1), "next", false);
}

#[test]
fn another_error_names_no_function() {
    let event = stopped(|| solve!(|| fib(12) / 0 == 1), Strategy::Fair);
    assert!(!event.contains("function="), "{event}");
}
