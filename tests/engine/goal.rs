//! What a test can expect of a goal.

use std::collections::BTreeSet;

use acrwl::{Error, Query, Strategy};

/// A search that is meant to end fails its test after so many steps, instead of hanging it.
const ENOUGH_STEPS: u64 = 50_000_000;
/// How long a search that never ends is watched for wrong answers.
const STEPS_WATCHED: u64 = 100_000;

pub const STRATEGIES: [Strategy; 2] = [Strategy::Fair, Strategy::DepthFirst];

/// Takes what `solve!` takes, and gives a [`Goal`].
macro_rules! goal {
    ($($goal:tt)*) => {
        crate::goal::Goal::new(|| acrwl::solve!($($goal)*))
    };
}

/// A goal that can be solved again and again. Expectations hold under both strategies unless they say otherwise.
#[must_use]
pub struct Goal<'a, T> {
    query: Box<dyn Fn() -> Query<T> + 'a>,
}

impl<'a, T: 'a> Goal<'a, T> {
    pub fn new(query: impl Fn() -> Query<T> + 'a) -> Self {
        Self { query: Box::new(move || query().max_steps(ENOUGH_STEPS)) }
    }

    /// The same goal, with a setting applied to each of its queries.
    pub fn with(self, setting: impl Fn(Query<T>) -> Query<T> + 'a) -> Self {
        Self { query: Box::new(move || setting((self.query)())) }
    }

    pub fn within_steps(self, steps: u64) -> Self {
        self.with(move |query| query.max_steps(steps))
    }

    pub fn query(&self, strategy: Strategy) -> Query<T> {
        (self.query)().strategy(strategy)
    }

    /// The same goal, once each of its answers has a proof that checks.
    #[track_caller]
    pub fn proved(self) -> Self {
        for answer in self.query(Strategy::Fair).answers() {
            assert_eq!(answer.and_then(|answer| answer.proof()).map(|proof| proof.check()), Ok(Ok(())));
        }
        self
    }

    /// Exactly these answers in any order, and the search ends.
    #[track_caller]
    pub fn gives<const N: usize>(&self, expected: [&str; N]) {
        for strategy in STRATEGIES {
            let (answers, error) = run(self.query(strategy));
            assert_eq!((sorted(&answers), error), (sorted(&expected), None), "under {strategy:?}");
        }
    }

    #[track_caller]
    pub fn holds(&self) {
        self.gives(["true"]);
    }

    #[track_caller]
    pub fn fails(&self) {
        self.gives([]);
    }

    /// Exactly these answers, in this order under `DepthFirst`.
    #[track_caller]
    pub fn gives_in_order<const N: usize>(&self, expected: [&str; N]) {
        self.gives(expected);
        assert_eq!(run(self.query(Strategy::DepthFirst)).0, expected);
    }

    /// So many different answers, and the search ends.
    #[track_caller]
    pub fn counts(&self, expected: usize) {
        for strategy in STRATEGIES {
            let (answers, error) = run(self.query(strategy));
            let different = answers.iter().collect::<BTreeSet<_>>().len();
            assert_eq!((answers.len(), different, error), (expected, expected, None), "under {strategy:?}");
        }
    }

    /// Under `Fair`, these answers and for a good while no others. The search need not end.
    #[track_caller]
    pub fn gives_only<const N: usize>(&self, expected: [&str; N]) {
        let (answers, error) = run(self.query(Strategy::Fair).max_steps(STEPS_WATCHED));
        assert_eq!((sorted(&answers), error.filter(|error| *error != Error::StepLimit)), (sorted(&expected), None));
    }

    /// Under `Fair`, these answers among others.
    #[track_caller]
    pub fn gives_among<const N: usize>(&self, expected: [&str; N]) {
        let mut missing = BTreeSet::from(expected);
        let mut answers = self.query(Strategy::Fair).answers();
        while !missing.is_empty() {
            match answers.next() {
                Some(Ok(answer)) => missing.remove(answer.to_string().as_str()),
                end => panic!("the search ended with {:?} before {missing:?}", end.map(Result::err)),
            };
        }
    }

    /// The search ends with the error of this name, whose message holds these words.
    #[track_caller]
    pub fn stops_with<const N: usize>(&self, name: &str, words: [&str; N]) {
        for strategy in STRATEGIES {
            let (answers, error) = run(self.query(strategy));
            let Some(error) = error else { panic!("no error under {strategy:?}, only {answers:?}") };
            assert!(format!("{error:?}").starts_with(name), "{error:?} under {strategy:?}");
            assert!(words.iter().all(|word| error.to_string().contains(word)), "`{error}` lacks one of {words:?}");
        }
    }
}

/// The answers as they print, and the error that ended the search, if one did.
pub fn run<T>(query: Query<T>) -> (Vec<String>, Option<Error>) {
    let (mut answers, mut error) = (Vec::new(), None);
    for answer in query.answers() {
        assert_eq!(error, None, "the search went on after an error");
        match answer {
            Ok(answer) => answers.push(answer.to_string()),
            Err(end) => error = Some(end),
        }
    }
    (answers, error)
}

fn sorted(answers: &[impl AsRef<str>]) -> Vec<&str> {
    let mut answers: Vec<&str> = answers.iter().map(AsRef::as_ref).collect();
    answers.sort_unstable();
    answers
}
