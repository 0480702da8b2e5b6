//! Loops run in flat memory. Any of these would pass the limit if it kept two words for each round.

use acrwl::{Query, acrwl, solve};

use crate::goal::STRATEGIES;

const ROUNDS: i64 = 1_500_000;

acrwl! {
    use crate::program;

    functions
        total: (List<Int>, Int) -> Int;
        total([], sum) -> sum;
        total([x | xs], sum) -> total(xs, sum + x);
        mean: (List<Int>, (Int, Int)) -> Int;
        mean([], (sum, count)) -> sum / count;
        mean([x | xs], (sum, count)) -> mean(xs, (sum + x, count + 1));
        last: List<a> -> a;
        last([x]) -> x;
        last([_, x | xs]) -> last([x | xs]);
        skip_to: (Int, List<Int>) -> List<Int>;
        skip_to(wanted, [x | xs]) -> if x == wanted then [x] else skip_to(wanted, xs);
        positive: List<Int> -> Bool;
        positive([]) -> true;
        positive([x | xs]) -> x > 0 && positive(xs);
        ping, pong: (Int, Int) -> Int;
        ping(n, count) -> if n == 0 then count else pong(n - 1, count + 1);
        pong(n, count) -> ping(n - 1, count + 1);

        base_first, base_last, constrained: Int -> Bool;
        base_first(0);
        base_first(n) :- n > 0, base_first(n - 1);
        base_last(n) :- n > 0, base_last(n - 1);
        base_last(0);
        constrained(0);
        constrained(n) :- n > 0, x != n, x == 0, constrained(n - 1);
        previous, by_once: Int -> Int;
        previous(n) -> n - 1 :- n > 0;
        by_once(n) -> if n == 0 then 0 else by_once(value(once(n - 1)));
}

fn flat<T>(query: Query<T>) -> Query<T> {
    query.max_memory(16 << 20)
}

#[test]
fn streams() {
    goal!(|x| total(range(1, #ROUNDS), 0) == x).with(flat).gives(["x = 1125000750000"]);
    goal!(|x| mean(range(1, #ROUNDS), (0, 0)) == x).with(flat).gives(["x = 750000"]);
    goal!(|| last(range(1, #ROUNDS)) == #ROUNDS).with(flat).holds();
    goal!(|| skip_to(#ROUNDS, from(0)) == [#ROUNDS]).with(flat).holds();
    goal!(|| positive(range(1, #ROUNDS))).with(flat).holds();
}

#[test]
fn streams_beside_an_open_choice() {
    goal!(|x| (total(range(1, #ROUNDS), 0) ? 1) == x).with(flat).gives(["x = 1125000750000", "x = 1"]);
    goal!(|x| x in [0, 1], skip_to(#ROUNDS, from(x)) == [_]).with(flat).gives(["x = 0", "x = 1"]);
}

#[test]
fn built_in_operations_on_streams() {
    goal!(|| range(1, #ROUNDS) == range(1, #ROUNDS)).with(flat).holds();
    goal!(|| range(1, #ROUNDS) != range(1, #ROUNDS + 1)).with(flat).holds();
    goal!(|| #ROUNDS in from(0)).with(flat).gives_among(["true"]);
    goal!(|| 0 !in range(1, #ROUNDS)).with(flat).holds();
}

#[test]
fn tail_calls() {
    goal!(|| ping(#ROUNDS, 0) == #ROUNDS).with(flat).holds();
    goal!(|| base_first(#ROUNDS)).with(flat).holds();
    goal!(|| base_last(#ROUNDS)).with(flat).holds();
    goal!(|| constrained(#ROUNDS / 4)).with(flat).holds();
    goal!(|| upward(0) == #ROUNDS).with(flat).gives_among(["true"]);
}

#[test]
fn forms_in_a_loop() {
    goal!(|| settle(previous, #ROUNDS) == 0).with(flat).holds();
    goal!(|| by_once(#ROUNDS / 4) == 0).with(flat).holds();
}

#[test]
fn answers_with_duplicates() {
    for strategy in STRATEGIES {
        let query = flat(solve!(|x| x in range(1, #ROUNDS))).strategy(strategy).with_duplicates();
        assert_eq!(query.count(), Ok(ROUNDS as usize));
    }
}
