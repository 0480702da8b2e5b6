//! The checker refuses altered proofs.

use acrwl::proof::{Expression, Inference, Proof, Relation, Step};
use acrwl::solve;

use crate::forge::{add, assert_refused, expression, proof, step};
use crate::programs::small;

#[test]
fn a_wrong_instance_is_refused() {
    let mut proof = proof!(small, || first(A, B) == A, B == B);
    let (call, a, b) = (step(&proof, "first(A, B) -> A"), step(&proof, "A -> A"), step(&proof, "B -> B"));
    let (left, wrong) = (expression(&proof, "first(A, B)"), expression(&proof, "B"));
    let forged = add(&mut proof, &left, &wrong, Inference::OuterReduction(0), &[a, b, b]);
    assert_refused(&proof, forged, "`x` stands for both `A` and `B`");
    proof.steps_mut()[call].inference = Inference::OuterReduction(1);
    assert_refused(&proof, call, "no such rule");
}

#[test]
fn a_partial_term_in_a_join_is_refused() {
    let mut proof = proof!(small, || first(A, om) == A);
    let (om, undefined) = (expression(&proof, "om"), step(&proof, "om -> ⊥"));
    let forged = add(&mut proof, &om, &om, Inference::Join, &[undefined, undefined]);
    assert_refused(&proof, forged, "`⊥` is not a total data term");
}

#[test]
fn undefined_elements_are_not_contracted() {
    let mut proof = proof!(small, || unit({A, A}));
    let contraction =
        proof.steps().iter().position(|step| matches!(step.inference, Inference::OuterMutation(_))).unwrap();
    assert_eq!(proof.steps()[contraction].statement.to_string(), "{A, A} -> {A}");
    let a = expression(&proof, "A");
    for Step { statement, inference, .. } in proof.steps_mut() {
        statement.left = statement.left.replace(&a, &Expression::bottom());
        statement.right = statement.right.replace(&a, &Expression::bottom());
        if statement.to_string() == "⊥ -> ⊥" {
            *inference = Inference::Bottom;
        }
    }
    assert_refused(&proof, step(&proof, "⊥ == ⊥"), "not a total data term");
    proof.steps_mut().retain(|step| step.statement.relation == Relation::Reduces);
    let contraction = step(&proof, "{⊥, ⊥} -> {⊥}");
    proof.steps_mut()[contraction].premises.remove(2);
    assert_refused(&proof, contraction, "one premise for each condition");
}

#[test]
fn a_choice_made_twice_is_refused() {
    let mut proof = proof!(small, || twice(coin) == (Zero, Zero), (coin, coin) == (Zero, Suc(Zero)));
    let [twice, coin, both, mixed] =
        ["twice(coin)", "coin", "(coin, coin)", "(Zero, Suc(Zero))"].map(|e| expression(&proof, e));
    let mut brc = proof.to_brc().unwrap();
    let forged = add(&mut brc, &twice, &both, Inference::Reduction(0), &[]);
    assert_refused(&brc, forged, "`x` stands for `coin`, which is not a data term");

    let (zero, pair) = (step(&proof, "coin -> Zero"), step(&proof, "(coin, coin) -> (Zero, Suc(Zero))"));
    let forged = add(&mut proof, &twice, &mixed, Inference::OuterReduction(0), &[zero, pair]);
    assert_refused(&proof, forged, "`x` stands for both `Zero` and `coin`");
    proof.steps_mut().pop();
    let forged = add(&mut proof, &coin, &coin, Inference::Decomposition, &[]);
    assert_refused(&proof, forged, "not a data term");
}

#[test]
fn only_primitives_are_assumed_and_arithmetic_is_redone() {
    let mut proof = proof!(small, |x| 1 + 1 == x, coin == Zero);
    let (sum, coin) = (step(&proof, "(1 + 1) -> 2"), step(&proof, "coin -> Zero"));
    proof.steps_mut()[coin].inference = Inference::Assumption;
    proof.steps_mut()[coin].premises.clear();
    assert_refused(&proof, coin, "may be assumed");
    proof.steps_mut()[sum].statement.right = 3.into();
    assert_refused(&proof, sum, "not its value");
}

#[test]
fn a_proof_of_another_answer_is_refused() {
    let mut proofs: Vec<Proof> =
        solve!(small, |x| (A ? B) == x).answers().map(|a| a.unwrap().proof().unwrap()).collect();
    *proofs[0].steps_mut() = proofs[1].steps().to_vec();
    assert_refused(&proofs[0], proofs[0].conclusions()[0], "does not prove the goal");
    proofs[0].steps_mut().clear();
    assert_refused(&proofs[0], proofs[0].conclusions()[0], "missing");
    assert_eq!(proofs[0].to_string(), "");
}

/// Every change to the rule or the premises of one step is caught at that step, and none makes printing panic.
#[test]
fn no_step_can_be_changed() {
    use Inference::*;
    let gorc = proof!(small, |x| select({Zero, double(coin), om}) == Suc(x), 1 + halve(4) == 3);
    let rules =
        [Bottom, Join, RestrictedReflexivity, Decomposition, OuterReduction(7), OuterMutation(7), OuterAssumption];
    for proof in [gorc.to_brc().unwrap(), gorc] {
        for (position, step) in proof.steps().iter().enumerate() {
            let others = rules.into_iter().chain([Transitivity, Reduction(7), Mutation(7), Assumption]);
            let mut changes: Vec<Step> = others.map(|inference| Step { inference, ..step.clone() }).collect();
            changes.extend(
                [position, usize::MAX, 0]
                    .map(|extra| Step { premises: [&step.premises[..], &[extra]].concat(), ..step.clone() }),
            );
            changes.push(Step { premises: step.premises.iter().skip(1).copied().collect(), ..step.clone() });
            for change in changes.into_iter().filter(|change| change != step) {
                let mut altered = proof.clone();
                altered.steps_mut()[position] = change;
                assert_refused(&altered, position, "does not follow");
                assert!(!altered.to_string().is_empty() && !altered.to_graphviz().is_empty());
            }
        }
    }
}
