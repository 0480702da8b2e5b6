//! The calculi keep to the memory limit, need little stack, and do the same in every run.

use acrwl::{Engine, Error, Query, solve};

use crate::programs::{small, theories};

#[test]
fn a_search_that_keeps_nothing_runs_on_in_little_memory() {
    for engine in [Engine::Lncec, Engine::LncecBinding] {
        let endless = solve!(small, |x| (om ? A) == x).engine(engine).max_memory(50_000).max_steps(30_000);
        assert_eq!(endless.count(), Err(Error::StepLimit));
    }
}

#[test]
fn comparing_answers_obeys_the_memory_limit() {
    let long: Vec<i64> = (0..50_000).collect();
    let answer = |bytes| solve!(small, |xs| xs == #long).max_memory(bytes).answers().next().unwrap().unwrap();
    assert_eq!(answer(12 << 20).is_instance_of(&answer(12 << 20)), Err(Error::MemoryLimit));
    assert_eq!(answer(200 << 20).is_instance_of(&answer(200 << 20)), Ok(true));
}

#[test]
fn deep_values_need_little_stack() {
    let work = || {
        let long: Vec<i64> = (0..10_000).collect();
        let answer =
            solve!(small, |xs, x| xs == #long, [x | xs] != [1 | xs], size(xs) > 0).answers().next().unwrap()?;
        assert!(answer.is_instance_of(&answer)?);
        let proof = answer.proof()?;
        assert_eq!(proof.to_brc().unwrap().unverified(), Ok(Vec::new()));
        assert!(proof.to_graphviz().len() > 1000 && proof.to_string().len() > 10_000);

        let [shorter, longer] = [9_000, 10_000].map(|depth| solve!(small, |xs| from(0) -> xs).partial_values(depth));
        assert!(shorter?[0].terms()[0].approximates(&longer?[0].terms()[0])?);
        solve!(theories, || up(5000) != N(1), ticks(5000) != Noon).answers().next().unwrap()?.proof()?.check().unwrap();
        Ok::<(), Error>(())
    };
    assert_eq!(std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap(), Ok(()));
}

/// Each answer with the steps and bytes at which it came, and how the search ended.
fn history<T>(query: Query<T>) -> Vec<String> {
    let mut answers = query.answers();
    std::iter::from_fn(|| Some(format!("{:?} {:?}", answers.next()?, answers.statistics()))).collect()
}

/// Every hash table has a seed of its own, and every run its own addresses.
#[test]
fn a_search_repeats_exactly() {
    for engine in [Engine::Lncec, Engine::LncecBinding] {
        let query = move || solve!(small, |x, y, s| {x, y | s} == {A, B, C}).engine(engine).max_steps(3_000);
        let first = history(query());
        assert!(first.len() > 3);
        assert_eq!(std::thread::spawn(move || history(query())).join().unwrap(), first);

        // Nor does it matter whether the answers are kept.
        let mut answers = query().answers();
        let kept: Vec<_> = answers.by_ref().collect();
        assert!(first[kept.len() - 1].ends_with(&format!("{:?}", answers.statistics())));
    }
}
