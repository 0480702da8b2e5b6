//! An answer that rests on tables has a proof from the rules alone.

use acrwl::{Engine, Error, acrwl, solve};

acrwl! {
    functions
        #[input] edge: (Int, Int) -> Bool;
        #[table] left, right, both: (Int, Int) -> Bool;
        left(x, z) :- left(x, y), edge(y, z);
        left(x, y) :- edge(x, y);
        right(x, z) :- edge(x, y), right(y, z);
        right(x, y) :- edge(x, y);
        both(x, z) :- both(x, y), both(y, z);
        both(x, y) :- edge(x, y);
        #[table] cut_off: Int -> Bool;
        cut_off(x) :- left(1, x), fails(right(x, 1));
        #[table(min)] route: Int -> (Int, List<Int>);
        route(z) -> (d + y * z, [z | back]) :- route(y) == (d, back), edge(y, z);
        route(1) -> (0, [1]);
        #[table] seen: Int -> Set<Int>;
        seen(z) -> {z | seen(y)} :- edge(y, z);
        seen(1) -> {};

        #[table] fib: Int -> Int;
        fib(n) -> if n < 2 then n else fib(n - 1) + fib(n - 2);
        #[table] apart: (Int, Int) -> Bool;
        apart(x, y) :- apart(y, x);
        apart(x, y) :- x != y;
        #[table] closure: (fn(Int) -> Int, Int) -> Int;
        closure(step, x) -> step(closure(step, x)) ? x;
        #[table(max)] most: Int;
        most -> 1 ? 2;
}

const EDGES: [(i64, i64); 6] = [(1, 4), (1, 2), (2, 1), (2, 3), (3, 4), (4, 4)];

#[test]
fn through_cycles() {
    goal!(|x, y| left(x, y) where edge = #EDGES).proved().counts(10);
    goal!(|y| right(2, y), both(y, 3) where edge = #EDGES).proved().counts(2);
    goal!(|x| cut_off(x) where edge = #EDGES).proved().counts(2);
    goal!(|n| closure(|x| (x + 2) % 6, 0) == n).proved().counts(3);
}

#[test]
fn with_best_values_equations_and_constraints() {
    goal!(|x, r| route(x) == r where edge = #EDGES).proved().counts(4);
    goal!(|s| seen(3) == s where edge = #EDGES).proved().counts(2);
    goal!(|x| seen(3) -> {x | _} where edge = #EDGES).proved().counts(3);
    goal!(|x, y| apart(x, y)).proved().counts(1);
    goal!(|| apart(1, _)).proved().holds();
}

#[test]
fn each_call_is_proved_once() {
    let proof = solve!(|n| fib(60) == n).answers().next().unwrap().unwrap().proof().unwrap();
    assert_eq!((proof.check(), proof.steps().len() < 5_000), (Ok(()), true));
}

#[test]
fn the_calculi_follow_the_rules_and_refuse_best_values() {
    assert_eq!(solve!(|n| fib(3) == n).engine(Engine::Lncec).first(), Ok(Some(2)));
    let error = solve!(|n| most == n).engine(Engine::Lncec).all().unwrap_err();
    assert!(matches!(&error, Error::Unsupported(text) if text.contains("`most`")), "{error}");
    assert!(matches!(solve!(|n| most -> n).partial_values(1), Err(Error::Unsupported(_))));
}
