//! What users hold: queries and their answers.

mod answer;
mod answers;
mod driver;
mod explain;
mod lncec;
mod question;
mod remaining;
mod settings;
mod text;
mod values;

use std::fmt;
use std::iter::FusedIterator;
use std::sync::Arc;

pub use answer::Answer;
pub use answers::Answers;
pub use question::Engine;
pub(crate) use question::Question;
pub use remaining::Remaining;

use crate::conversion::Supplied;
use crate::table::Goal;
use crate::{Error, Statistics};
use driver::Driver;
use values::{Decode, decoded};

/// A lazy search for the answers of a goal, made by [`solve!`](crate::solve).
///
/// `T` is `()`, the Rust type of the goal's one variable, or a tuple of them. A query owns its state, so it is
/// `Send + 'static`. Iterating gives a `Result<T, Error>` for each answer. An answer with unknowns or constraints left
/// is [`Error::NotGround`]; [`answers`](Self::answers) gives those too. After an error the iterator ends, and so it
/// does after a panic in a Rust function of the program. If it ends without either, it has searched everything.
///
/// The methods that set up the search take effect only before the first answer is asked for.
///
/// ```
/// # use acrwl_runtime::{self as acrwl, acrwl, solve};
/// acrwl! {
///     functions
///         from: Int -> Int;
///         from(n) -> n ? from(n + 1);
/// }
/// let odd: Result<Vec<i64>, _> = solve!(|n| from(0) == n, n % 2 == 1).take(3).collect();
/// assert_eq!(odd?, [1, 3, 5]);
/// # Ok::<(), acrwl::Error>(())
/// ```
#[must_use = "a query does nothing until it is asked for answers"]
pub struct Query<T> {
    pub(crate) question: Question,
    driver: Driver,
    decode: Decode<T>,
}

/// The query for a goal.
#[inline]
pub fn query<T, const N: usize>(goal: &'static Goal, inputs: [Supplied; N], decode: Decode<T>) -> Query<T> {
    Query { question: Question::new(goal, inputs.into_iter().collect()), driver: Driver::new(), decode }
}

impl<T> Query<T> {
    /// The first answer, if there is one.
    ///
    /// # Errors
    ///
    /// Whatever stops the search before that, or keeps the answer from being a Rust value.
    ///
    /// ```
    /// # use acrwl_runtime::{self as acrwl, acrwl, solve};
    /// acrwl! {}
    /// assert_eq!(solve!(|x| x in [1, 2, 3], x > 1).first()?, Some(2));
    /// # Ok::<(), acrwl::Error>(())
    /// ```
    pub fn first(mut self) -> Result<Option<T>, Error> {
        self.by_ref().first()
    }

    /// All the answers.
    ///
    /// # Errors
    ///
    /// Whatever stops the search early, or keeps an answer from being a Rust value.
    ///
    /// ```
    /// # use acrwl_runtime::{self as acrwl, acrwl, solve};
    /// acrwl! {}
    /// assert_eq!(solve!(|x| x in [1, 2, 3], x > 1).all()?, [2, 3]);
    /// # Ok::<(), acrwl::Error>(())
    /// ```
    pub fn all(mut self) -> Result<Vec<T>, Error> {
        self.by_ref().all()
    }

    /// Whether there is an answer, ground or not.
    ///
    /// # Errors
    ///
    /// Whatever stops the search before the first answer.
    ///
    /// ```
    /// # use acrwl_runtime::{self as acrwl, acrwl, solve};
    /// acrwl! {}
    /// assert!(solve!(|| {1, 2} == {2, 1, 2}).holds()?);
    /// # Ok::<(), acrwl::Error>(())
    /// ```
    pub fn holds(mut self) -> Result<bool, Error> {
        self.by_ref().holds()
    }

    /// The number of answers, ground or not. It builds none of them.
    ///
    /// # Errors
    ///
    /// Whatever stops the search early.
    ///
    /// ```
    /// # use acrwl_runtime::{self as acrwl, acrwl, solve};
    /// acrwl! {}
    /// assert_eq!(solve!(|xs, ys| xs ++ ys == [1, 2]).count()?, 3);
    /// # Ok::<(), acrwl::Error>(())
    /// ```
    pub fn count(mut self) -> Result<usize, Error> {
        self.by_ref().count()
    }

    /// The answers as terms, with their unknowns and constraints.
    ///
    /// ```
    /// # use acrwl_runtime::{self as acrwl, acrwl, solve};
    /// acrwl! {}
    /// for answer in solve!(|xs, ys| [1] ++ xs == ys).answers() {
    ///     assert_eq!(answer?.to_string(), "xs = _0, ys = [1 | _0]");
    /// }
    /// # Ok::<(), acrwl::Error>(())
    /// ```
    pub fn answers(self) -> Answers<T> {
        Answers { question: Arc::new(self.question), driver: self.driver, decode: self.decode }
    }

    /// Lends the query out, so that it is still there after `first`, `all`, `holds` or `count`. See [`Remaining`].
    pub fn by_ref(&mut self) -> Remaining<'_, T> {
        Remaining(self)
    }

    /// What the query has done so far. Once it has ended, these are its last counts.
    ///
    /// ```
    /// # use acrwl_runtime::{self as acrwl, acrwl, solve};
    /// acrwl! {}
    /// let mut query = solve!(|x| x in [1, 2, 3]);
    /// query.next();
    /// assert_eq!(query.statistics().answers, 1);
    /// ```
    pub fn statistics(&self) -> Statistics {
        self.driver.statistics()
    }
}

impl<T> Iterator for Query<T> {
    type Item = Result<T, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let found = self.driver.next(&self.question, true).map(Option::flatten).transpose()?;
        Some(
            found
                .and_then(|(solution, _)| decoded(&self.question, &solution, self.decode))
                .inspect_err(|_| self.driver.end()),
        )
    }
}

impl<T> FusedIterator for Query<T> {}

impl<T> fmt::Debug for Query<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Question { engine, strategy, .. } = &self.question;
        let mut fields = f.debug_struct("Query");
        fields.field("engine", engine).field("strategy", strategy).field("statistics", &self.statistics());
        fields.finish_non_exhaustive()
    }
}
