//! Function values and `match` are first-order rules, under names that a reader can follow.

use acrwl::{Engine, Error, acrwl, solve};

acrwl! {
    datatypes Nat;
    constructors Zero: Nat; Suc: Nat -> Nat;
    functions
        twice: (fn(a) -> a, a) -> a;
        twice(f, x) -> f(f(x));
        plus: (Nat, Nat) -> Nat;
        plus(m, n) -> match m { Zero => n, Suc(k) => Suc(plus(k, n)) };
        shift: (Int, Int) -> Int;
        shift(k, n) -> (|x| x + k)(n);
        is_empty: Set<a> -> Bool;
        is_empty(s) -> match s { {} => true, _ => false };
        broken: Int -> Int;
        broken(x) -> twice(_, x);
}

#[test]
fn both_calculi_apply_and_match() {
    for engine in [Engine::Lncec, Engine::LncecBinding] {
        assert_eq!(solve!(|n| twice(shift(2), 1) == n).engine(engine).all(), Ok(vec![5]));
        assert_eq!(
            solve!(|n| twice(plus(n), Zero) == twice(Suc, Zero)).engine(engine).first(),
            Ok(Some(Nat::Suc(Box::new(Nat::Zero))))
        );
        assert_eq!(solve!(|b| is_empty({ 1 }) == b).engine(engine).first(), Ok(Some(false)));
        assert!(matches!(solve!(|n| broken(1) == n).engine(engine).all(), Err(Error::Unbound(_))));
    }
}

#[test]
fn a_proof_names_the_parts_after_their_function() {
    let proof = |query: acrwl::Query<()>| query.answers().next().unwrap().unwrap().proof().unwrap().to_string();
    let applied = proof(solve!(|| shift(2, 1) == 3));
    assert!(applied.contains("apply(shift.lambda(2), 1) -> 3  [OR, rule 1]"), "{applied}");
    assert!(applied.contains("shift.lambda(2, 1) -> 3  [OR, rule 1]"), "{applied}");
    let matched = proof(solve!(|| plus(Zero, Zero) == Zero, !is_empty({ 1 })));
    assert!(matched.contains("plus.match(Zero, Zero) -> Zero  [OR, rule 1]"), "{matched}");
    assert!(matched.contains(" is {}) -> false  [OR, rule 2]"), "{matched}");
}

#[test]
fn a_derivation_can_be_replayed() {
    let answer = solve!(|n| twice(Suc, Zero) == n).engine(Engine::LncecBinding).answers().next().unwrap().unwrap();
    let derivation = answer.derivation().unwrap().to_string();
    assert!(derivation.contains("apply(") && derivation.ends_with("□ □"), "{derivation}");
}
