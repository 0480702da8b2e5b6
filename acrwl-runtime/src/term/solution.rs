//! An answer before it is given Rust types.

use super::Term;
use crate::allocation::BLOCK_OVERHEAD;
use crate::table::Function;

/// The values of a goal's variables, in the order listed, and what is still demanded of their unknowns.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Solution {
    pub values: Vec<Term>,
    pub constraints: Vec<Constraint>,
}

impl Solution {
    /// The memory that it owns.
    pub(crate) fn bytes(&self) -> usize {
        let constrained = self.constraints.iter().flat_map(|constraint| match constraint {
            Constraint::NotEqual(a, b) | Constraint::In(a, b) | Constraint::NotIn(a, b) => [a, b],
        });
        let lists = self.values.capacity() * size_of::<Term>() + self.constraints.capacity() * size_of::<Constraint>();
        2 * BLOCK_OVERHEAD + lists + self.values.iter().chain(constrained).map(Term::bytes).sum::<usize>()
    }
}

/// What a row of a table says: that a function has a value on some arguments.
pub struct Lemma {
    pub function: &'static Function,
    /// The arguments, and then the value.
    pub solution: Solution,
    /// Whether a better value has been found since.
    pub is_superseded: bool,
}

/// A demand on unknowns that an answer leaves open.
///
/// ```
/// # use acrwl_runtime::{self as acrwl, acrwl, solve};
/// acrwl! {}
/// let answer = solve!(|x| x != 3).answers().next().unwrap()?;
/// let [acrwl::Constraint::NotEqual(left, right)] = answer.constraints() else { panic!() };
/// assert_eq!(format!("{left} differs from {right}"), "_0 differs from 3");
/// # Ok::<(), acrwl::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Constraint {
    /// `a != b`
    NotEqual(Term, Term),
    /// `element in list`
    In(Term, Term),
    /// `element !in collection`
    NotIn(Term, Term),
}
