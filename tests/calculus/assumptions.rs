//! The checker works out again what a proof assumes.

use acrwl::proof::{Assumption, Expression, Inference, Proof};

use crate::forge::{add, applied, assert_refused, assuming, condition, expression, proof, replace, step};
use crate::programs::{small, theories};

/// The proof and its translation, after asserting that nothing in them is taken on trust.
#[track_caller]
fn verified(proof: Proof) -> [Proof; 2] {
    let both = [proof.to_brc().unwrap(), proof];
    both.iter().for_each(|proof| assert_eq!(proof.unverified(), Ok(Vec::new())));
    both
}

/// Asserts that the proof has assumptions on tests, and that none of them can have the other value.
#[track_caller]
fn assert_tests_are_fixed(proof: Proof) {
    for proof in verified(proof) {
        let mut count = 0;
        for (position, step) in proof.steps().iter().enumerate().filter(|(_, step)| step.assumption().is_some()) {
            let Ok(value) = step.statement.right.to_string().parse::<bool>() else { continue };
            let mut altered = proof.clone();
            altered.steps_mut()[position].statement.right = (!value).into();
            assert_refused(&altered, position, "does not follow by assumption");
            count += 1;
        }
        assert!(count > 0);
    }
}

#[track_caller]
fn assert_complaint(verdict: Result<(), String>, reason: &str) {
    assert!(verdict.as_ref().is_err_and(|message| message.contains(reason)), "{verdict:?}");
}

#[test]
fn size_is_counted() {
    for mut proof in verified(proof!(small, || size([7]) == size([8]))) {
        replace(&mut proof, &1.into(), &99.into());
        assert_refused(&proof, step(&proof, "size([7]) -> 99"), "not its value");
    }
    let proof = proof!(small, |a, b| size({Wrap(A), Wrap(B), Wrap(C)}) == a, size({|Wrap(A), Wrap(B)|}) == b);
    for call in [condition(&proof, 0), condition(&proof, 1)] {
        assert_eq!([-2, 1, 2, 3].map(|size| assuming(&proof, &call, size).is_ok()), [false, false, true, false]);
        assert_complaint(assuming(&proof, &call, true), "ill-typed");
        assert_complaint(
            assuming(&proof, &call.replace(&expression(&proof, "B"), &Expression::bottom()), 2),
            "not known",
        );
    }
}

#[test]
fn tests_on_known_data_are_decided_modulo_the_equations() {
    assert_tests_are_fixed(proof!(small, |a, b| ({A, B, A} == {B, A}) == a, ({|A, A|} == {|A|}) == b));
    assert_tests_are_fixed(proof!(small, |a, b| (Wrap(A) != Wrap(B)) == a, ("a" != "b") == b));
    assert_tests_are_fixed(
        proof!(small, |a, b| (Wrap(A) in [Wrap(B)]) == a, ({A, B} !in {{B, A}, {C}}) == b, A !in {|B|}),
    );
    assert_tests_are_fixed(proof!(theories, |a| (Ring(1, 2, 3) == Ring(2, 3, 1)) == a, Ring(1, 2, 3) != Ring(1, 3, 2)));
    assert_tests_are_fixed(proof!(theories, |a| (up(9) != down(9)) == a, ticks(4) != Noon, ticks(6) in [Noon]));
}

#[test]
fn tests_on_partial_data_hold_whatever_is_undefined() {
    assert_tests_are_fixed(proof!(small, || from(0) != [0, 1], {|A|} != {|B | om|}, 1 in from(0)));
    let proof = proof!(small, || (1, 2) != (3, 4), 5 !in [6, 7], (8 == 8) == true);
    let undefined = |call: &Expression, text: &str| call.replace(&expression(&proof, text), &Expression::bottom());
    let [differ, absent, equal] = [0, 1, 2].map(|position| condition(&proof, position));
    assert_eq!(assuming(&proof, &undefined(&differ, "1"), true), Ok(()));
    assert_complaint(assuming(&proof, &undefined(&undefined(&differ, "1"), "4"), true), "not its value");
    assert_complaint(assuming(&proof, &undefined(&absent, "7"), true), "not its value");
    assert_complaint(assuming(&proof, &undefined(&absent, "[7]"), true), "not known");
    assert_complaint(assuming(&proof, &undefined(&equal, "8"), true), "not known");
}

#[test]
fn an_ill_typed_test_is_refused() {
    let proof = proof!(small, || [1] != [2], 3 !in [4], Some(A) == Some(A));
    let [differ, absent, some] = [0, 1, 2].map(|position| condition(&proof, position));
    assert_complaint(assuming(&proof, &differ.replace(&1.into(), &true.into()), true), "ill-typed");
    assert_complaint(assuming(&proof, &absent.replace(&3.into(), &some), true), "ill-typed");
    assert_complaint(assuming(&proof, &absent.replace(&expression(&proof, "[4]"), &some), true), "ill-typed");
}

#[test]
fn a_constraint_has_to_follow_from_the_answer() {
    let proof = proof!(small, |x, y, s: Set<Int>, xs: List<Int>| x != 3, (x, y) != (4, 5), 6 !in s, 7 in xs, y !in s);
    for (position, old) in [(0, 3), (1, 5), (2, 6), (3, 7)] {
        let call = condition(&proof, position);
        assert_eq!(assuming(&proof, &call, true), Ok(()));
        assert_complaint(assuming(&proof, &call.replace(&old.into(), &9.into()), true), "do not imply");
        assert_complaint(assuming(&proof, &call, false), "do not imply");
    }
    // What is implied need not be written.
    assert_eq!(assuming(&proof, &condition(&proof, 1).replace(&4.into(), &3.into()), true), Ok(()));
    assert_tests_are_fixed(proof);
}

#[test]
fn the_steps_for_one_answer_do_not_prove_another_with_fewer_constraints() {
    let answers = acrwl::solve!(small, |n| unless_three(n) == A).answers();
    let mut proofs: Vec<Proof> = answers.map(|answer| answer.unwrap().proof().unwrap()).collect();
    *proofs[1].steps_mut() = proofs[0].steps().to_vec();
    assert_refused(&proofs[1], step(&proofs[1], "(_0 != 3) -> true"), "do not imply");
}

#[test]
fn constraints_are_compared_modulo_the_equations() {
    assert_tests_are_fixed(proof!(small, |x: Int, s| {x | s} != {1, 2}, s != {x | s}));
    assert_tests_are_fixed(proof!(small, |x: Int, m, n| {|x, 1 | m|} != {|1, 2 | n|}, m != {|1 | m|}));
    assert_tests_are_fixed(proof!(theories, |x, y| P(x, 1) != P(2, y), Ring(x, y, 1) != Ring(1, 2, 3)));
    assert_tests_are_fixed(proof!(theories, |v, w| Cat(v, L(1)) != Cat(L(1), w)));
    assert_tests_are_fixed(proof!(theories, |v, w| Plus(v, N(1)) != Plus(N(2), w)));
}

#[test]
fn hidden_variables_need_values_that_fit_all_their_assumptions() {
    for proof in verified(proof!(small, |y: Int, s: Set<Int>| avoidable(y, s), plural(_), _ != Some(true))) {
        assert_eq!(proof.assumptions().count(), 6);
        proof.assumptions().for_each(|step| assert!(assuming(&proof, &step.statement.left, false).is_err()));
    }
    let mut proof = proof!(small, || _ != 100, None == None, Some(101) == Some(101));
    let [differ, none, some] = [0, 1, 2].map(|position| condition(&proof, position));
    let x = differ.arguments()[0].clone();
    assert_complaint(assuming(&proof, &differ.replace(&100.into(), &x), true), "no values");
    assert_complaint(assuming(&proof, &differ.replace(&100.into(), &none), true), "ill-typed");

    // The same variable at a type with three values.
    let assumed = proof.steps().iter().position(|step| step.assumption().is_some()).unwrap();
    proof.steps_mut().truncate(assumed);
    let others = [none, applied(&some, &[true.into()]), applied(&some, &[false.into()])];
    for (count, other) in others.iter().enumerate() {
        let last = add(&mut proof, &differ.replace(&100.into(), other), &true.into(), Inference::Assumption, &[]);
        let bad = proof.check().unwrap_err();
        assert_eq!(bad.position == last && bad.message.contains("no values"), count == 2, "{bad}");
    }
}

#[test]
fn a_search_form_keeps_the_value_that_the_engine_gave() {
    let mut proof = proof!(small, || size(all(1 ? 2)) == 2, fails(3 == 4));
    let trusted = proof.unverified().unwrap();
    assert!(trusted.len() == 2 && trusted.iter().all(|step| step.assumption() == Some(Assumption::Search)));
    assert_complaint(assuming(&proof, &condition(&proof, 1), false), "cannot be verified");
    let (found, other) = (expression(&proof, "{1, 2}"), expression(&proof, "{2}"));
    assert_complaint(assuming(&proof, &expression(&proof, "all(1 ? 2)"), other), "cannot be verified");
    replace(&mut proof, &found, &found.replace(&1.into(), &7.into()));
    assert!(proof.check().is_err());
}

#[test]
fn a_test_that_cannot_be_decided_is_listed_and_cannot_be_altered() {
    let proof = proof!(theories, || Ring(_, 1, 1) != Ring(2, 3, 4));
    let call = condition(&proof, 0);
    assert_eq!(proof.unverified().unwrap()[0].statement.left, call);
    assert_complaint(
        assuming(&proof, &call.replace(&3.into(), &1.into()).replace(&4.into(), &1.into()), true),
        "cannot be",
    );
}
