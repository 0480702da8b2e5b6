//! The iterator over answers that may be open.

use std::fmt;
use std::iter::FusedIterator;
use std::sync::Arc;

use super::answer::Answer;
use super::driver::Driver;
use super::question::Question;
use super::values::Decode;
use crate::{Error, Statistics};

/// The iterator of [`Query::answers`](crate::Query::answers), which has an example.
#[must_use = "a query does nothing until it is asked for answers"]
pub struct Answers<T> {
    pub(super) question: Arc<Question>,
    pub(super) driver: Driver,
    pub(super) decode: Decode<T>,
}

impl<T> Answers<T> {
    /// What the query has done so far.
    ///
    /// ```
    /// # use acrwl_runtime::{self as acrwl, acrwl, solve};
    /// acrwl! {}
    /// let mut answers = solve!(|x| x in [1, 2, 3]).answers();
    /// answers.next();
    /// assert_eq!(answers.statistics().answers, 1);
    /// ```
    pub fn statistics(&self) -> Statistics {
        self.driver.statistics()
    }
}

impl<T> Iterator for Answers<T> {
    type Item = Result<Answer<T>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let found = self.driver.next(&self.question, true).map(Option::flatten).transpose()?;
        Some(found.map(|(solution, derivation)| Answer {
            question: Arc::clone(&self.question),
            solution,
            derivation,
            decode: self.decode,
        }))
    }
}

impl<T> FusedIterator for Answers<T> {}

impl<T> fmt::Debug for Answers<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Answers").field("statistics", &self.statistics()).finish_non_exhaustive()
    }
}
