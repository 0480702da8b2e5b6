//! Tables take work in proportion to their calls and answers, at any depth, and obey the limits.

use acrwl::{acrwl, solve};

const LENGTH: i64 = 20_000;
const LINEAR: u64 = 200 * LENGTH as u64;

acrwl! {
    functions
        #[table] count, doubled, total, around, from_start: Int -> Int;
        count(n) -> if n == 0 then 0 else 1 + count(n - 1);
        doubled(n) -> 2 * n;
        total(n) -> sum(map(doubled, 1..=n));
        around(n) -> 0 ? (around(n) + 1) % n;
        from_start(n) -> 0 :- n == 0;
        from_start(n) -> from_start((n + 1) % 20000) + 0;
        #[table] wins: Int -> Bool;
        wins(n) :- k in [1, 3, 4], k <= n, fails(wins(n - k));

        #[table] ones: List<Int> -> (Int, List<Int>);
        ones(input) -> (0, input);
        ones(input) -> (n + 1, rest) :- ones(input) == (n, [1 | rest]);
        #[table] first_plus: (List<Int>, Int) -> Int;
        first_plus([x | _], n) -> x + n;
        suffixes: List<Int> -> Int;
        suffixes([]) -> 0;
        suffixes([x | rest]) -> first_plus([x | rest], 0) + suffixes(rest);
        again: List<Int> -> Int;
        again(xs) -> n :- n in xs, fails(first_plus(xs, n) == 0);

        #[table] natural: Int;
        natural -> 0 ? natural + 1;
        #[table] deeper: Int -> Int;
        deeper(n) -> deeper(n + 1);
        #[table] longer: List<Int>;
        longer -> [] ? [0 | longer];
}

#[test]
fn depth_takes_no_native_stack_and_linear_work() {
    goal!(|n| count(#LENGTH) == n).within_steps(LINEAR).gives(["n = 20000"]);
    goal!(|| wins(#LENGTH / 4 + 1)).within_steps(LINEAR).holds();
    goal!(|n| total(#LENGTH) == n).within_steps(LINEAR).gives(["n = 400020000"]);
}

#[test]
fn each_answer_is_consumed_once() {
    goal!(|n| around(#LENGTH) == n).within_steps(LINEAR).counts(LENGTH as usize);
    goal!(|n| from_start(1) == n).within_steps(LINEAR).gives(["n = 0"]);
}

#[test]
fn a_value_that_is_passed_on_is_a_key_in_constant_time() {
    let list: Vec<i64> = (1..=LENGTH).collect();
    goal!(|n| ones(map(|_| 1, #list)) == (n, [])).within_steps(LINEAR).gives(["n = 20000"]);
    goal!(|n| suffixes(#list) == n).within_steps(LINEAR).gives(["n = 200010000"]);
    goal!(|n| again(#list) == n).within_steps(LINEAR).counts(LENGTH as usize);
}

#[test]
fn endless_tables_stop_at_the_limits() {
    let small = |query: acrwl::Query<()>| query.max_memory(2 << 20);
    goal!(|| natural < 0).with(small).stops_with("MemoryLimit", []);
    goal!(|| deeper(0) < 0).with(small).stops_with("MemoryLimit", []);
    goal!(|| longer == [1]).with(small).stops_with("MemoryLimit", []);
    goal!(|| deeper(0) < 0).within_steps(100_000).stops_with("StepLimit", []);
    assert_eq!(
        solve!(|| natural < 0).timeout(std::time::Duration::from_millis(20)).holds(),
        Err(acrwl::Error::Timeout)
    );
}
