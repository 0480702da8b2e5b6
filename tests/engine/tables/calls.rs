//! Recursion that ends, and each call once.

use std::sync::atomic::{AtomicUsize, Ordering};

use acrwl::acrwl;

use crate::goal::STRATEGIES;

static SQUARED: AtomicUsize = AtomicUsize::new(0);

mod closures {
    acrwl::acrwl! {
        functions
            #[table] closure: (fn(a) -> a, a) -> a;
            closure(_, x) -> x;
            closure(step, x) -> step(closure(step, x));
    }
}

acrwl! {
    use closures;

    datatypes
        Sum; Name = String;
    constructors
        Num: Int -> Sum;
        Plus: (Sum, Sum) -> Sum;
    equations
        Plus(x, y) ~ Plus(y, x);
        Plus(Plus(x, y), z) ~ Plus(x, Plus(y, z));
    functions
        edge: (Int, Int) -> Bool;
        edge(1, 2); edge(2, 1); edge(2, 3); edge(4, 4);
        #[table] left, right, both: (Int, Int) -> Bool;
        left(x, y) :- edge(x, y);
        left(x, z) :- left(x, y), edge(y, z);
        right(x, z) :- edge(x, y), right(y, z);
        right(x, y) :- edge(x, y);
        both(x, z) :- both(x, y), both(y, z);
        both(x, y) :- edge(x, y);

        #[table] even, odd: Int -> Int;
        even(x) -> x;
        even(x) -> y :- edge(odd(x), y);
        odd(x) -> y :- edge(even(x), y);

        #[table] fib: Int -> Int;
        fib(n) -> if n < 2 then n else fib(n - 1) + fib(n - 2);
        #[table] coin: Int;
        coin -> 0 ? 1 ? 0;
        #[table] is_small: Int -> Bool;
        is_small(n) -> n < 3;
        #[table] twice: Int -> (Int, Int);
        twice(n) -> (n, n);
        #[table] ignore: Int -> Int;
        ignore(_) -> 0;
        nothing: Int;
        nothing -> 0 :- false;

        square: Int -> Int = |n: i64| {
            SQUARED.fetch_add(1, Ordering::Relaxed);
            n * n
        };
        #[table] squared: Int -> Int;
        squared(n) -> square(n);

        #[table] swaps: Mset<Int> -> Mset<Int>;
        swaps(bag) -> bag;
        swaps({|x | rest|}) -> swaps({|1 - x | rest|});
        #[table] same_sum: Sum -> Sum;
        same_sum(sum) -> sum;
        same_sum(Plus(a, b)) -> same_sum(Plus(b, a));
        #[table] echo: a -> a;
        echo(x) -> x ? echo(x);
        name: Str -> Name = |text: String| text;

        add_mod: (Int, Int) -> Int;
        add_mod(k, x) -> (x + k) % 6;
        #[table] doubled: Int -> Int;
        doubled(n) -> 2 * n;
        #[table] total: Int -> Int;
        total(n) -> sum(map(doubled, 1..=n));
        #[table] ring: Int -> Int;
        ring(n) -> n;
        ring(n) -> sum(map(|k| if k == 40 then ring((n + 1) % 3) else 0, 1..=80));

        #[table] inverse: Int -> Int;
        inverse(n) -> doubled(n) ? 12 / n;
        #[table] via: Int -> Int;
        via(n) -> inverse(n) ? via(n);
}

#[test]
fn cycles_end_whichever_way_the_recursion_is_written() {
    let pairs = [
        "x = 1, y = 1",
        "x = 1, y = 2",
        "x = 1, y = 3",
        "x = 2, y = 1",
        "x = 2, y = 2",
        "x = 2, y = 3",
        "x = 4, y = 4",
    ];
    goal!(|x, y| left(x, y)).gives(pairs);
    goal!(|x, y| right(x, y)).gives(pairs);
    goal!(|x, y| both(x, y)).gives(pairs);
    goal!(|x| right(x, 3)).gives(["x = 1", "x = 2"]);
    goal!(|x| both(x, x)).gives(["x = 1", "x = 2", "x = 4"]);
    goal!(|| left(1, 3), right(1, 3), both(1, 3)).holds();
    goal!(|| left(1, 4) ? right(1, 4) ? both(1, 4)).fails();
    goal!(|y| even(1) == y).gives(["y = 1", "y = 3"]);
}

#[test]
fn each_call_is_worked_out_once_and_each_answer_comes_once() {
    goal!(|n| fib(90) == n).within_steps(20_000).gives(["n = 2880067194370816120"]);
    goal!(|n| coin == n).with(|query| query.with_duplicates()).gives(["n = 0", "n = 1"]);
    let query = acrwl::solve!(|n| sum(map(|k| squared(k) + squared(5 - k), [2, 3, 2])) == n);
    assert_eq!((query.all(), SQUARED.load(Ordering::Relaxed)), (Ok(vec![39]), 2));
}

#[test]
fn the_counters_show_the_tables() {
    for strategy in STRATEGIES {
        let mut answers = goal!(|y| right(1, y)).query(strategy).answers();
        assert_eq!(answers.by_ref().count(), 3);
        assert_eq!((answers.statistics().tables, answers.statistics().table_answers), (3, 6));
    }
}

#[test]
fn choices_are_made_at_the_call_and_arguments_are_evaluated() {
    goal!(|n| coin + coin == n).gives(["n = 0", "n = 1", "n = 2"]);
    goal!(|p| twice(coin) == p).gives(["p = (0, 0)", "p = (1, 1)"]);
    goal!(|b| is_small(2 ? 5) == b).gives(["b = true", "b = false"]);
    goal!(|n| ignore(nothing) == n).fails();
    goal!(|n| (match (ignore(nothing), 1) {
        (_, k) => k,
    }) == n)
    .gives(["n = 1"]);
}

#[test]
fn calls_and_answers_are_the_same_modulo_the_equations() {
    goal!(|bag| swaps({|0, 0, 1|}) == bag).with(|query| query.with_duplicates()).counts(4);
    goal!(|s| same_sum(Plus(Num(2), Plus(Num(1), Num(3)))) == s).with(|query| query.with_duplicates()).counts(1);
    let mut answers = acrwl::solve!(|| echo({ 0 | set(1..100) }) == echo(set(reverse(0..100)))).answers();
    assert_eq!((answers.by_ref().count(), answers.statistics().tables), (1, 1));
}

#[test]
fn any_value_can_be_a_key() {
    goal!(|s| echo("more than seven" ++ " bytes") == s).gives([r#"s = "more than seven bytes""#]);
    goal!(|n| echo(9223372036854775806 + 1) == n).gives(["n = 9223372036854775807"]);
    goal!(|| echo([name("a"), name("b")]) == [name("a"), name("b")]).holds();
}

#[test]
fn function_values_are_keys_across_programs() {
    goal!(|n| closure(add_mod(2 ? 3), 0) == n).gives(["n = 0", "n = 2", "n = 4", "n = 3"]);
    goal!(|xs| map(fib, [10, 20]) == xs).gives(["xs = [55, 6765]"]);
}

#[test]
fn a_call_may_come_deep_in_a_task() {
    goal!(|n| total(200) == n).gives(["n = 40200"]);
    goal!(|n| ring(0) == n).gives(["n = 0", "n = 1", "n = 2"]);
}

#[test]
fn an_error_comes_after_the_answers_to_every_caller() {
    for strategy in STRATEGIES {
        let (answers, error) = crate::goal::run(goal!(|n| via(0) == n).query(strategy));
        assert_eq!(answers, ["n = 0"]);
        assert!(matches!(error, Some(acrwl::Error::Arithmetic(text)) if text.contains("inverse")));
    }
    goal!(|n| once(via(0)) == Some(n)).gives(["n = 0"]);
    goal!(|s| once(via(0)) == _, all(inverse(0)) == s).stops_with("Arithmetic", ["inverse"]);
}
