//! `Answer::proof()` on the answers of the default engine.

use acrwl::proof::{Assumption, Calculus, Inference, Proof};
use acrwl::solve;

use crate::programs::{blocks, small, theories};

/// The proofs of the first answers of a query, which must have as many. Each is checked in both calculi, with
/// nothing but search forms taken on trust.
macro_rules! proofs {
    ($query:expr, $count:expr) => {{
        let answers = $query.max_steps(50_000_000).answers().take($count);
        let proofs: Vec<Proof> = answers.map(|answer| answer.unwrap().proof().unwrap()).collect();
        assert_eq!(proofs.len(), $count);
        for proof in &proofs {
            let unverified = proof.unverified().unwrap();
            assert!(unverified.iter().all(|step| step.assumption() == Some(Assumption::Search)), "{unverified:?}");
            proof.to_brc().unwrap().check().unwrap();
        }
        proofs
    }};
}

fn assumptions(proof: &Proof, kind: Assumption) -> Vec<String> {
    proof.assumptions().filter(|step| step.assumption() == Some(kind)).map(|step| step.statement.to_string()).collect()
}

#[test]
fn what_is_never_needed_is_bottom() {
    let expected = "\
select({A, B | om}) == B  [J]
  select({A, B | om}) -> B  [OR, rule 1]
    {A, B | om} -> {B | ⊥}  [OMUT]
      A -> ⊥  [B]
      {B | om} -> {B | ⊥}  [DC]
        B -> B  [DC]
        om -> ⊥  [B]
      {B, ⊥ | ⊥} -> {B | ⊥}  [DC]
        B -> B  [DC]
        {⊥ | ⊥} -> ⊥  [B]
    B -> B  [DC]
  B -> B  [DC]";
    assert_eq!(proofs!(solve!(small, || select({A, B | om}) == B), 1)[0].to_string(), expected);
}

#[test]
fn a_proof_converts_to_brc() {
    let proof = proofs!(solve!(small, |x| first(A, om) == x), 1)[0].to_brc().unwrap();
    let expected = "\
first(A, om) == A  [J]
  first(A, om) -> A  [TR]
    first(A, om) -> first(A, ⊥)  [MN]
      A -> A  [RF]
      om -> ⊥  [B]
    first(A, ⊥) -> A  [R, rule 1]
  A -> A  [RF]";
    assert_eq!((proof.calculus(), proof.to_string().as_str()), (Calculus::Brc, expected));
}

#[test]
fn open_answers_are_proved_for_any_values() {
    let proof = &proofs!(solve!(small, |x, y| plus(Suc(Zero), x) == y), 1)[0];
    assert!(proof.steps().iter().any(|step| step.inference == Inference::RestrictedReflexivity));
    proofs!(solve!(small, |s| s == { A | s }), 1);
    proofs!(solve!(small, |m, n| {|A | m|} == {|B | n|}), 1);
    proofs!(solve!(small, || plus(_, _) == _), 1);
}

#[test]
fn the_search_gets_past_loops() {
    proofs!(solve!(small, |x| (om ? A ? om) == x), 1);
    proofs!(solve!(small, || either(om, true)), 1);
    proofs!(solve!(small, |x| select(numbers(Zero)) == x), 8);
    proofs!(solve!(small, || duo({ om })), 1);
    proofs!(solve!(small, || holds_a({Some(A), Some(B), Some(C), None})), 1);
    proofs!(solve!(small, |x, y| from(3) -> [x, y | _]), 1);
}

#[test]
fn the_plan_of_the_blocks_world_is_proved() {
    let proof = &proofs!(solve!(blocks, |plan| plan == [_, _, _, _, _, _], run(plan, start) == finish), 1)[0];
    assert_eq!(proof.assumptions().count(), 0);
    assert!(proof.steps().iter().any(|step| matches!(step.inference, Inference::OuterMutation(_))));
}

#[test]
fn declared_equations_are_proved_step_by_step() {
    proofs!(solve!(theories, |x| one(P(om, 2)) == x), 1);
    proofs!(solve!(theories, |x, y| Cat(x, y) == Cat(Cat(L(1), L(2)), L(3))), 2);
    proofs!(solve!(theories, |x| end(Cat(L(1), Cat(L(2), L(3)))) == x), 1);
    proofs!(solve!(theories, |x, y| Plus(x, y) == up(4)), 14);
    proofs!(solve!(theories, || Plus(_, Plus(_, N(2))) == up(4)), 1);
    proofs!(solve!(theories, |x| term(up(20)) == x), 20);
    proofs!(solve!(theories, |x| ticks(100) == x), 1);
    proofs!(solve!(theories, |x| before(Noon) == x), 1);
    proofs!(solve!(theories, |x| after(Ring(2, 3, 1)) == x), 1);
    proofs!(solve!(theories, || single(Both(1 + 1, 2)), double(Just(om))), 1);
}

#[test]
fn a_theory_may_be_stated_by_unusual_equations() {
    proofs!(solve!(theories, |x, y| Pile(x, y) == Pile(Grain(3), Pile(Grain(1), Grain(2)))), 6);
    proofs!(solve!(theories, |x| Pile(Pile(Grain(1), om), Grain(2)) -> Pile(Grain(x), _)), 2);
}

#[test]
fn orders_that_make_no_difference_are_not_tried() {
    proofs!(solve!(theories, |m| growing == m), 5);
    proofs!(solve!(theories, || emptied({|1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0|})), 1);
}

#[test]
fn large_equal_collections_are_joined_directly() {
    proofs!(solve!(theories, || rising(40) == falling(40)), 1);
    proofs!(solve!(theories, || bag(60) == gab(60)), 1);
    proofs!(solve!(theories, || up(60) == down(60)), 1);
    proofs!(solve!(small, |n| count({3, 1, 3, 2, 1, 5, 4, 5}) == n), 1);
}

#[test]
fn rules_share_the_evaluation_of_their_arguments() {
    proofs!(solve!(small, |x| largest(range(1, 200)) == x), 1);
}

#[test]
fn a_deep_proof_needs_no_stack() {
    proofs!(solve!(small, |x| last(range(1, 8000)) == x), 1);
}

#[test]
fn assumptions_are_marked() {
    let proof = &proofs!(solve!(small, |x, y| y != 3, halve(reach(around, 2) + 6) == 3, size(all(coin)) == x), 1)[0];
    assert_eq!(assumptions(proof, Assumption::Constraint), ["(_0 != 3) -> true"]);
    assert_eq!(assumptions(proof, Assumption::Search), ["reach(around, 2) -> 0", "all(coin) -> {Zero, Suc(Zero)}"]);
    assert_eq!(
        assumptions(proof, Assumption::Primitive),
        ["(0 + 6) -> 6", "halve(6) -> 3", "size({Zero, Suc(Zero)}) -> 2"]
    );
    assert!(proof.to_string().contains("(_0 != 3) -> true  [assumed: constraint]"));
}

#[test]
fn only_constraints_of_the_answer_are_assumed() {
    for answer in solve!(small, |n| unless_three(n) == A).answers() {
        let answer = answer.unwrap();
        assert_eq!(answer.proof().unwrap().assumptions().count(), answer.constraints().len(), "{answer}");
    }
    proofs!(solve!(small, |x, y| (x, y) != (1, 2), x == 1), 1);
    proofs!(solve!(small, |x| x != Suc(x)), 1);
    proofs!(solve!(small, |s: Set<Int>| 1 !in {2 | s}), 1);
    proofs!(solve!(small, |xs: List<Int>| 1 in xs), 1);
    proofs!(solve!(small, |xs: List<Int>, ys: List<Int>| 1 in ys, _ in xs), 1);
    proofs!(solve!(small, || from(0) != [0, 1], (1, nothing) != (2, A)), 1);
}

#[test]
fn collections_may_differ_before_they_are_evaluated() {
    let proof = &proofs!(solve!(small, || {|A|} != {|B | om|}), 1)[0];
    assert_eq!(assumptions(proof, Assumption::Primitive), ["({|A|} != {|B | ⊥|}) -> true"]);
}

#[test]
fn copies_in_a_set_are_dropped_at_once() {
    proofs!(solve!(small, |x, y| {B, A, B, B, A, first(B, om), A, B, B, A, A, B, A, B} -> {x, y}), 2);
}

#[test]
fn an_answer_knows_its_instances() {
    let answer = |query: acrwl::Query<Vec<i64>>| query.answers().next().unwrap().unwrap();
    let general = answer(solve!(small, |xs| xs == [_ | _], 3 !in xs));
    assert_eq!(answer(solve!(small, |xs| xs == [1, 2])).is_instance_of(&general), Ok(true));
    assert_eq!(answer(solve!(small, |xs| xs == [1, 3])).is_instance_of(&general), Ok(false));
    assert_eq!(answer(solve!(small, |xs: List<Int>| xs == [_])).is_instance_of(&general), Ok(false));
    assert_eq!(general.is_instance_of(&general), Ok(true));
}
