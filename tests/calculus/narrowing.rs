//! `Engine::Lncec` and `Engine::LncecBinding`.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use acrwl::{Engine, Error, solve};

use crate::programs::{small, theories};

const ENGINES: [Engine; 2] = [Engine::Lncec, Engine::LncecBinding];

/// Asserts that both calculi give these answers and no others within a number of steps, and that each has a proof.
macro_rules! assert_answers {
    ($query:expr, $expected:expr) => {
        for engine in ENGINES {
            let mut found = Vec::new();
            for answer in
                $query.engine(engine).max_steps(5_000).answers().filter(|a| !matches!(a, Err(Error::StepLimit)))
            {
                let answer = answer.unwrap();
                answer.proof().unwrap().check().unwrap();
                found.push(answer.to_string());
            }
            found.sort();
            assert_eq!(found, &$expected as &[&str], "{engine:?}");
        }
    };
}

#[test]
fn a_choice_is_shared() {
    assert_answers!(solve!(small, |r| double(coin) == r), ["r = Suc(Suc(Zero))", "r = Zero"]);
    assert_answers!(solve!(small, |r| twice(A ? B) == r), ["r = (A, A)", "r = (B, B)"]);
}

#[test]
fn unknowns_are_narrowed_or_left_open() {
    assert_answers!(
        solve!(small, |x, y| plus(x, y) == Suc(Zero)),
        ["x = Suc(Zero), y = Zero", "x = Zero, y = Suc(Zero)"]
    );
    assert_answers!(solve!(small, |x, y| plus(Suc(Zero), x) == y), ["x = _0, y = Suc(_0)"]);
    assert_answers!(solve!(small, |x| last([A, B, C]) == x), ["x = C"]);
    assert_answers!(solve!(small, |x| x in [A, B]), ["x = A", "x = B"]);
}

#[test]
fn equations_are_applied_by_mutation() {
    assert_answers!(solve!(small, |x| Wrap(A) == Wrap(x)), ["x = A", "x = B"]);
    assert_answers!(solve!(small, |x| select({A, B, C}) == x), ["x = A", "x = B", "x = C"]);
    assert_answers!(
        solve!(small, |x, m| {|x | m|} == {|A, B, C|}),
        ["x = A, m = {|B, C|}", "x = B, m = {|A, C|}", "x = C, m = {|A, B|}"]
    );
    assert_answers!(solve!(small, || {A, B, A} == {B, A}), ["true"]);
    assert_answers!(solve!(small, || duo({ om })), ["true"]);
    assert_answers!(solve!(small, || unit({A, B})), []);
    assert_answers!(solve!(theories, |x| after(Ring(2, 3, 1)) == x), ["x = 2"]);
    assert_answers!(solve!(theories, |x| end(Cat(L(1), Cat(L(2), L(3)))) == x), ["x = 3"]);
    assert_answers!(solve!(theories, || single(Both(om, om))), []);
}

#[test]
fn a_set_may_hold_itself() {
    for engine in ENGINES {
        let first = solve!(small, |s| s == { A | s }).engine(engine).max_steps(20_000).answers().next();
        assert_eq!(first.unwrap().unwrap().to_string(), "s = {A | _0}");
    }
}

#[test]
fn the_search_is_fair() {
    assert_answers!(solve!(small, |x| (om ? A ? om) == x), ["x = A"]);
    assert_answers!(solve!(theories, |x| one(P(om, 2)) == x), ["x = 2"]);
    assert_answers!(solve!(small, || Suc(Suc(Suc(Zero))) == select(numbers(Zero))), ["true"]);
}

#[test]
fn a_search_without_equations_ends() {
    for engine in ENGINES {
        assert_eq!(solve!(small, |x, y| x == Suc(y), y == Suc(x)).engine(engine).count(), Ok(0));
        assert_eq!(solve!(small, |x, y| x == y, y == Suc(x)).engine(engine).count(), Ok(0));
        assert_eq!(solve!(small, |x| first(A, om) == x).engine(engine).count(), Ok(1));
    }
}

#[test]
fn primitives_are_computed_when_demanded() {
    assert_answers!(solve!(small, |x| largest(range(1, 5)) == x), ["x = 5"]);
    assert_answers!(solve!(small, |x| inverse(0 ? 4) == x), ["x = 15"]);
    assert_answers!(solve!(small, |x| first(halve(9), 1 / 0) == x), ["x = 4"]);
    assert_answers!(solve!(small, |x| (size({A, B, A}), {A, B} != {B, A}) == x), ["x = (2, false)"]);
    assert_answers!(solve!(small, |x, y| from(3) -> [x, y | _]), ["x = 3, y = 4"]);
}

#[test]
fn what_the_calculus_lacks_is_named() {
    let names = |result: Result<usize, Error>, name: &str| matches!(result, Err(Error::Unsupported(text)) if text.contains(name));
    for engine in ENGINES {
        assert!(names(solve!(small, |x| x != 3).engine(engine).count(), "`!=`"));
        assert!(names(solve!(small, |x| x !in [3]).engine(engine).count(), "`!in`"));
        assert!(names(solve!(small, |s| all(coin) == s).engine(engine).count(), "`all`"));
        assert!(names(solve!(small, |x| reach(around, 0) == x).engine(engine).count(), "`reach`"));
        assert!(matches!(solve!(small, |x| 1 / 0 == x).engine(engine).count(), Err(Error::Arithmetic(_))));
        assert!(matches!(solve!(small, |x| x + 1 == 2).engine(engine).count(), Err(Error::Unbound(_))));
    }
}

#[test]
fn limits_hold() {
    for engine in ENGINES {
        let endless = || solve!(small, |x| from(0) == x).engine(engine);
        assert_eq!(endless().max_steps(500).count(), Err(Error::StepLimit));
        assert_eq!(endless().max_memory(50_000).count(), Err(Error::MemoryLimit));
        assert_eq!(endless().timeout(Duration::from_millis(20)).count(), Err(Error::Timeout));
        assert_eq!(endless().cancel_on(Arc::new(AtomicBool::new(true))).count(), Err(Error::Cancelled));
    }
}

#[test]
fn deep_terms_need_no_stack() {
    let long: Vec<i64> = (0..30_000).collect();
    for engine in ENGINES {
        assert_eq!(solve!(small, |x| x == #long).engine(engine).first(), Ok(Some(long.clone())));
    }
}

#[test]
fn a_derivation_shows_each_goal() {
    let answer = solve!(small, |r| first(A, om) == r).engine(Engine::Lncec).answers().next().unwrap().unwrap();
    let expected = "\
□ □ first(A, om) == r
    by Narrowing==
□ A -> x_2, om -> _3 □ x_2 == r
    by Imitation->
□ om -> _3 □ A == r
    by Elimination->
□ □ A == r
    by Imitation+Decomposition==
r = A □ □";
    assert_eq!(answer.derivation().unwrap().to_string(), expected);
    assert!(solve!(small, || A == A).answers().next().unwrap().unwrap().derivation().is_none());
}

/// The rules in the derivations of some small goals.
fn rules_used(engine: Engine) -> BTreeSet<String> {
    let mut rules = BTreeSet::new();
    macro_rules! gather {
        ($($query:expr),*) => {$(
            for answer in $query.engine(engine).with_duplicates().max_steps(2_000).answers().flatten() {
                rules.extend(answer.derivation().unwrap().steps().map(|step| step.rule.to_string()));
            }
        )*};
    }
    gather!(
        solve!(small, |r| double(coin) == r),
        solve!(small, |x, y| plus(Suc(Zero), x) == y),
        solve!(small, |x, y| twice(Suc(plus(Zero, x))) == y),
        solve!(small, |x: Int| x == x),
        solve!(small, |x| Wrap(A) == Wrap(x)),
        solve!(small, |s| s == { A | s }),
        solve!(small, |s| select(s) == A),
        solve!(small, || duo({ om })),
        solve!(small, |x| 1 + 2 * 3 == x)
    );
    rules
}

/// The failure rules end no derivation of an answer, so the runtime's own tests see to those.
#[test]
fn every_rule_fires() {
    let shared = "Decomposition==, Mutation==, Narrowing==, Decomposition->, Mutation->, Elimination->, Narrowing->, \
                  Identity, Imitation+Decomposition==, Imitation+Mutation==, Operands, Primitive";
    let own = [
        "Imitation+Decomposition->, Imitation+Mutation->, Imitation->, Produced variable elimination, \
         Non-produced variable elimination",
        "Binding, Imitation==, Output binding, Input binding, Input imitation",
    ];
    for (engine, own) in ENGINES.into_iter().zip(own) {
        assert_eq!(rules_used(engine), shared.split(", ").chain(own.split(", ")).map(String::from).collect());
    }
}
