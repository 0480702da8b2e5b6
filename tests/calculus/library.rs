//! Proofs and derivations that use ranges, text and the library.

use acrwl::{Engine, Error, acrwl, solve};

use crate::forge::{assert_refused, expression, proof, replace, step};

acrwl! {
    functions
        lists: List<Int> -> List<List<Int>>;
        lists(xs)
            -> [reverse(xs), sort(xs), take(1, drop(1, xs)), concat([xs, 1..3, 4..=4]), map(abs, filter(|x| x < 3, xs))];
        numbers: Mset<Int> -> List<Int>;
        numbers(m) -> [sum(m), sum_by(max(2), set(m)), fold(min, 9, m), nth(1, list(m))];
        extremes: Set<Int> -> List<Option<Int>>;
        extremes(s)
            -> [minimum(s), maximum(s), minimum_by(abs, s), maximum(list(s)), get(1, put(1, 5, remove(2, {(2, 0)})))];
        tests: Mset<Int> -> List<Bool>;
        tests(m) -> [distinct(m), any(|x| x > 2, m), subset(intersection(m, {|1, 7|}), difference(m, {|3|}))];
        text: Str -> (Str, Bool, Char);
        text(s) -> (string(reverse(chars(s))) ++ "!", s < "b" && 'a' >= 'b', from_code(code('a') + 1));
}

/// Asserts that every engine has this first answer, and that its proofs take nothing on trust.
macro_rules! assert_first {
    ($query:expr, $expected:expr) => {
        for engine in [Engine::Compiled, Engine::Lncec, Engine::LncecBinding] {
            let answer = $query.engine(engine).max_steps(2_000_000).answers().next().unwrap().unwrap();
            assert_eq!(answer.to_string(), $expected, "{engine:?}");
            let proof = answer.proof().unwrap();
            assert_eq!([proof.to_brc().unwrap().unverified(), proof.unverified()], [Ok(Vec::new()), Ok(Vec::new())]);
        }
    };
}

#[test]
fn every_engine_has_the_library() {
    assert_first!(solve!(|r| lists([3, -1]) == r), "r = [[-1, 3], [-1, 3], [-1], [3, -1, 1, 2, 4], [1]]");
    assert_first!(solve!(|r| numbers({|3, 1, 3|}) == r), "r = [7, 5, 1, 3]");
    assert_first!(solve!(|r| extremes({2, -3, 2}) == r), "r = [Some(-3), Some(2), Some(2), Some(2), Some(5)]");
    assert_first!(solve!(|r| tests({|3, 1, 3|}) == r), "r = [false, true, true]");
    assert_first!(solve!(|r| text("añ") == r), r#"r = ("ña!", false, 'b')"#);
    assert_first!(solve!(|r| group_by(|x| x % 2, {|3, 2, 1|}) == r), "r = {(0, {|2|}), (1, {|1, 3|})}");
    assert_first!(solve!(|r| map(|x| x / 2, {2, 3, 4}) == r), "r = {1, 2}");
}

#[test]
fn narrowing_has_the_errors_of_the_default_engine() {
    for engine in [Engine::Lncec, Engine::LncecBinding] {
        assert!(matches!(solve!(|c| from_code(-1) == c).engine(engine).first(), Err(Error::Arithmetic(_))));
        assert!(matches!(solve!(|x| sort([x, 1]) == _).engine(engine).first(), Err(Error::Unbound(_))));
    }
}

#[test]
fn a_proof_shows_it_as_it_is_written() {
    let proof = proof!(|| sum(1..3) == 3, "a" ++ "b" == "ab");
    for statement in ["sum(1..3) -> 3", "sum_onto(0, [1, 2]) -> 3", r#"("a" ++ "b") -> "ab""#] {
        step(&proof, statement);
    }
}

#[test]
fn the_checker_works_out_what_is_assumed() {
    let mut proof = proof!(|| minimum({5, 7}) != None);
    let [right, wrong] = ["Some(5)", "7"].map(|text| expression(&proof, text));
    replace(&mut proof, &right, &right.replace(&5.into(), &wrong));
    assert_refused(&proof, step(&proof, "minimum({5, 7}) -> Some(7)"), "not its value");

    let mut proof = proof!(|| code('a') > 0);
    replace(&mut proof, &97.into(), &98.into());
    assert_refused(&proof, step(&proof, "code('a') -> 98"), "not its value");
}
