//! The methods of a query.

use std::time::Duration;

use acrwl::{Answer, Answers, Engine, Error, Prepared, Query, acrwl, solve};

use crate::printed;

acrwl! {
    functions
        from: Int -> List<Int>;
        from(n) -> [n | from(n + 1)];
        twice: Set<Int>;
        twice -> {1, 2};
        twice -> {2, 1};
        nothing: a;
}

#[test]
fn queries_move_between_threads_whatever_they_give() {
    fn assert_send<T: Send + 'static>() {}
    fn assert_sync<T: Send + Sync + 'static>() {}
    assert_send::<Query<std::rc::Rc<i64>>>();
    assert_send::<Answers<i64>>();
    assert_sync::<Answer<i64>>();
    assert_sync::<Prepared<Vec<i64>>>();
}

#[test]
fn an_open_answer_counts_but_has_no_value() {
    assert_eq!(solve!(|x| x == (_ ? 1)).count(), Ok(2));
    assert_eq!(solve!(|x| x != 1).holds(), Ok(true));
    let mut query = solve!(|x| x == (1 ? _ ? 2)).strategy(acrwl::Strategy::DepthFirst);
    assert_eq!(query.next(), Some(Ok(1)));
    let message = query.next().unwrap().unwrap_err().to_string();
    assert!(message.contains("`x = _0`") && message.contains("answers()"), "{message}");
    assert_eq!(query.next(), None);
}

#[test]
fn the_iterator_ends_after_an_error() {
    let results: Vec<_> = solve!(|x| 1 / (1 ? 0 ? -1) == x).strategy(acrwl::Strategy::DepthFirst).answers().collect();
    assert!(matches!(results[..], [Ok(_), Err(Error::Arithmetic(_))]), "{results:?}");
}

#[test]
fn the_timeout_starts_with_the_search() {
    let query = solve!(|x| x == 1).timeout(Duration::from_millis(400));
    std::thread::sleep(Duration::from_millis(450));
    assert_eq!(query.all(), Ok(vec![1]));
    assert_eq!(solve!(|x| x == 1).timeout(Duration::MAX).all(), Ok(vec![1]));
}

#[test]
fn statistics_outlast_the_search() {
    let mut query = solve!(|x| x in from(0), x < 3).max_steps(10_000);
    assert_eq!(query.statistics(), acrwl::Statistics::default());
    assert_eq!(query.by_ref().count(), Err(Error::StepLimit));
    assert_eq!(query.statistics().answers, 3);
    assert!(query.statistics().steps >= 10_000);
}

#[test]
fn a_listed_variable_in_a_pattern_stays_lazy_until_the_end() {
    assert_eq!(printed(solve!(|x, y| from(1) -> [x, y | _], x < y)), ["x = 1, y = 2"]);
    assert_eq!(solve!(|xs| from(1) -> xs, xs -> [_ | _], false).count(), Ok(0));
    assert_eq!(solve!(|x: Int| (1, nothing) -> (_, x)).count(), Ok(0));
}

#[test]
fn the_calculi_give_each_answer_once_in_its_least_form() {
    for engine in [Engine::Lncec, Engine::LncecBinding] {
        let within = |query: Query<_>| query.engine(engine).max_steps(20_000).map_while(Result::ok).count();
        assert_eq!(within(solve!(|s| twice == s)), 1);
        assert!(within(solve!(|s| twice == s).with_duplicates()) >= 2);
    }
}
