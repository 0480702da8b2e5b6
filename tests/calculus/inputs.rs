//! The facts that a goal gives are rules to the prover, the checker and both narrowing engines.

use std::collections::{BTreeMap, BTreeSet};

use acrwl::proof::{Inference, Proof, Statement};
use acrwl::{Engine, Query, Relation, acrwl, solve};

acrwl! {
    datatypes Road;
    constructors Road: (Int, Int) -> Road;
    equations Road(a, b) ~ Road(b, a);
    functions
        #[input] member: (Int, Int) -> Bool;
        #[input] banned: Int -> Bool;
        #[input] level: Int -> Int;
        #[input] needed: Int;
        #[input] road: Road -> Bool;
        #[input] pair: (Str, (Int, Set<Int>)) -> Bool;

        within: (Int, Int) -> Bool;
        within(x, g) :- member(x, g);
        within(x, g) :- member(x, h), within(h, g);
        may: Int -> Bool;
        may(user) :- within(user, g), level(g) >= needed, fails(banned(user));
        has_level: Int -> Bool;
        has_level(n) :- level(g) == n, member(_, g);
        climbs: Bool;
        climbs :- member(x, x + 1);
        has_member: Int -> Bool;
        has_member(n) :- member(_, n + 1);
}

const MEMBERS: [(i64, i64); 4] = [(2, 10), (1, 10), (10, 11), (3, 12)];

fn proofs<T>(query: Query<T>) -> Vec<Proof> {
    let proofs: Vec<Proof> = query.answers().map(|answer| answer.unwrap().proof().unwrap()).collect();
    proofs.iter().for_each(|proof| assert_eq!(proof.to_brc().and_then(|proof| proof.check()), Ok(())));
    proofs
}

#[test]
fn a_proof_cites_facts_and_trusts_only_the_search_forms() {
    let (members, levels) = (Relation::from(MEMBERS), BTreeMap::from([(11, 5), (12, 1)]));
    let query = solve!(|u| u in 1..4, may(u) where member = #members, banned = #([2]), level = #levels, needed = #3);
    let [proof] = &proofs(query)[..] else { panic!("only the first may") };
    let text = proof.to_string();
    for cited in ["member(1, 10) -> true  [OR, fact 1]", "level(11) -> 5  [OR, fact 1]", "needed -> 3  [OR, fact 1]"] {
        assert!(text.contains(cited), "{text}");
    }
    let trusted: Vec<String> = proof.unverified().unwrap().iter().map(|step| step.statement.to_string()).collect();
    assert_eq!(trusted, ["fails(banned(1) == true) -> true"]);
}

#[test]
fn the_checker_refuses_a_fact_that_was_not_given() {
    let [proof] = &proofs(solve!(|| member(1, 10) where member = #MEMBERS))[..] else { panic!("it holds once") };
    for number in [0, 4, usize::MAX] {
        let mut forged = proof.clone();
        let cited = forged.steps_mut().iter_mut().find(|step| step.inference == Inference::OuterReduction(1));
        cited.unwrap().inference = Inference::OuterReduction(number);
        assert!(forged.check().is_err());
    }
    let mut forged = proof.clone();
    for Statement { left, right, .. } in forged.steps_mut().iter_mut().map(|step| &mut step.statement) {
        [*left, *right] = [&left, &right].map(|side| side.replace(&10.into(), &11.into()));
    }
    let message = forged.check().unwrap_err().message;
    assert_eq!(message, "`member(1, 11) -> true` does not follow by OR: `11` is not an instance of `10`");
}

#[test]
fn proofs_match_facts_modulo_the_equations_and_wait_for_their_bindings() {
    assert_eq!(proofs(solve!(|x| road(Road(2, x)) where road = #([Road(2, 1), Road(3, 2)]))).len(), 2);
    let pairs = [("a long name", (1, [2, 1])), ("b", (1, [3, 4]))];
    assert_eq!(proofs(solve!(|x| pair(_, (0 + 1, {2, x})) where pair = #pairs)).len(), 1);
    assert_eq!(proofs(solve!(|| climbs where member = #MEMBERS)).len(), 1);
}

#[test]
fn the_prover_looks_facts_up() {
    let members: Relation<(i64, i64)> = (0..20_000).map(|n| (n, n + 1)).collect();
    let levels: Vec<(i64, i64)> = (0..20_000).map(|n| (n, -n)).collect();
    // Unlike a proof, this keeps to the limit on steps.
    let query = solve!(|| within(19_990, 19_993), has_level(-19_999), has_member(19_998), fails(member(0, 0))
        where member = #members, level = #levels);
    assert_eq!(query.max_steps(2000).partial_values(1).map(|values| values.len()), Ok(1));
}

#[test]
fn both_narrowing_engines_agree_with_the_default_one() {
    let (members, levels) = (Relation::from(MEMBERS), [(11, 5), (12, 1), (10, 5)]);
    for engine in [Engine::Lncec, Engine::LncecBinding] {
        let query =
            || solve!(|x, g| member(x, g), level(g) == needed where member = #members, level = #levels, needed = #5);
        let found: Result<BTreeSet<_>, _> = query().engine(engine).collect();
        assert_eq!(found, query().collect());
        assert_eq!(solve!(|g| within(1, g) where member = #MEMBERS).engine(engine).all(), Ok(vec![10, 11]));
        assert_eq!(solve!(|x| road(Road(2, x)) where road = #([Road(1, 2)])).engine(engine).first(), Ok(Some(1)));

        let answer = query().engine(engine).answers().next().unwrap().unwrap();
        assert!(answer.derivation().unwrap().steps().last().unwrap().goal.ends_with("□ □"));
        assert_eq!(answer.proof().map(|proof| proof.check()), Ok(Ok(())));
    }
}
