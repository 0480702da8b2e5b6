//! A borrowed query.

use std::iter::FusedIterator;

use super::Query;
use crate::stack::guarded;
use crate::{Error, allocation};

/// The answers that a query has not given yet, from [`Query::by_ref`].
///
/// ```
/// # use acrwl_runtime::{self as acrwl, acrwl, solve};
/// acrwl! {
///     functions
///         step: Int -> Int;
///         step(n) -> (n + 1) % 10;
/// }
/// let mut query = solve!(|n| reach(step, 0) == n);
/// assert_eq!(query.by_ref().first()?, Some(0));
/// assert!(query.by_ref().holds()?);
/// assert_eq!(query.by_ref().count()?, 8);
/// assert!(query.by_ref().all()?.is_empty());
/// assert_eq!(query.statistics().states, 10);
/// # Ok::<(), acrwl::Error>(())
/// ```
#[derive(Debug)]
#[must_use = "a query does nothing until it is asked for answers"]
pub struct Remaining<'q, T>(pub(super) &'q mut Query<T>);

impl<T> Remaining<'_, T> {
    /// The next answer.
    ///
    /// # Errors
    ///
    /// As for [`Query::first`].
    pub fn first(mut self) -> Result<Option<T>, Error> {
        self.next().transpose()
    }

    /// All the answers that are left.
    ///
    /// # Errors
    ///
    /// As for [`Query::all`].
    pub fn all(self) -> Result<Vec<T>, Error> {
        guarded(|| {
            let mut answers = Vec::new();
            for answer in self {
                allocation::push(&mut answers, answer?);
            }
            Ok(answers)
        })
    }

    /// Whether there is another answer, which it skips.
    ///
    /// # Errors
    ///
    /// As for [`Query::holds`].
    pub fn holds(self) -> Result<bool, Error> {
        Ok(self.0.driver.next(&self.0.question, false)?.is_some())
    }

    /// The number of answers that are left.
    ///
    /// # Errors
    ///
    /// As for [`Query::count`].
    pub fn count(self) -> Result<usize, Error> {
        // One switch of stacks serves all the answers.
        guarded(|| {
            let mut count: usize = 0;
            while self.0.by_ref().holds()? {
                count += 1;
            }
            Ok(count)
        })
    }
}

impl<T> Iterator for Remaining<'_, T> {
    type Item = Result<T, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }
}

impl<T> FusedIterator for Remaining<'_, T> {}
