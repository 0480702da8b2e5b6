//! Answers that may be open.

use std::fmt;
use std::sync::Arc;

use super::Question;
use super::text::Text;
use super::values::{Decode, decoded};
use crate::calculus::Derivation;
use crate::term::Solution;
use crate::{Constraint, Error, Term};

/// An answer of a goal, which may hold unknowns and constraints on them.
///
/// It prints as `x = Suc(Zero), s = {A, B | _0}`, or as `true` if the goal lists no variables.
///
/// ```
/// # use acrwl_runtime::{self as acrwl, acrwl, solve};
/// acrwl! {}
/// let answer = solve!(|x, y| y == Some(x), x != 3).answers().next().unwrap()?;
/// assert_eq!(answer.to_string(), "x = _0, y = Some(_0) where _0 != 3");
///
/// assert!(answer.variables().eq(["x", "y"]));
/// assert_eq!(answer.get("y"), Some(&answer.terms()[1]));
/// assert_eq!(answer.constraints()[0].to_string(), "_0 != 3");
/// assert!(!answer.is_ground());
/// # Ok::<(), acrwl::Error>(())
/// ```
pub struct Answer<T> {
    pub(crate) question: Arc<Question>,
    pub(crate) solution: Solution,
    pub(crate) derivation: Option<Derivation>,
    pub(super) decode: Decode<T>,
}

impl<T> Answer<T> {
    /// The Rust values of the goal's variables.
    ///
    /// # Errors
    ///
    /// [`Error::NotGround`] if unknowns or constraints are left, and [`Error::TooDeep`] past the query's
    /// [`max_depth`](crate::Query::max_depth).
    ///
    /// ```
    /// # use acrwl_runtime::{self as acrwl, acrwl, solve};
    /// acrwl! {}
    /// let mut answers = solve!(|x| x == (1 ? _)).answers();
    /// assert_eq!(answers.next().unwrap()?.value(), Ok(1));
    /// assert!(matches!(answers.next().unwrap()?.value(), Err(acrwl::Error::NotGround(_))));
    /// # Ok::<(), acrwl::Error>(())
    /// ```
    pub fn value(&self) -> Result<T, Error> {
        decoded(&self.question, &self.solution, self.decode)
    }

    /// Whether no unknowns and no constraints are left. The example on [`Answer`] uses it.
    pub fn is_ground(&self) -> bool {
        self.constraints().is_empty() && self.terms().iter().all(Term::is_ground)
    }

    /// The names of the goal's variables, in the order listed. The example on [`Answer`] uses it.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &'static str> + use<T> {
        self.question.goal.variables.iter().map(|(name, _)| *name)
    }

    /// The values of the goal's variables, in the order listed. The example on [`Answer`] uses it.
    pub fn terms(&self) -> &[Term] {
        &self.solution.values
    }

    /// The value of the variable with this name. The example on [`Answer`] uses it.
    pub fn get(&self, variable: &str) -> Option<&Term> {
        self.terms().get(self.variables().position(|name| name == variable)?)
    }

    /// What is still demanded of the unknowns. The example on [`Answer`] uses it.
    pub fn constraints(&self) -> &[Constraint] {
        &self.solution.constraints
    }
}

impl<T> Clone for Answer<T> {
    fn clone(&self) -> Self {
        let Self { question, solution, derivation, decode } = self;
        Self {
            question: Arc::clone(question),
            solution: solution.clone(),
            derivation: derivation.clone(),
            decode: *decode,
        }
    }
}

impl<T> fmt::Display for Answer<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = Text(self.question.goal, &self.solution);
        if f.width().is_some() { f.pad(&text.to_string()) } else { text.fmt(f) }
    }
}

impl<T> fmt::Debug for Answer<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Answer({self})")
    }
}
