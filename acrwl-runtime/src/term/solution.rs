//! An answer before it is given Rust types.

use super::Term;

/// The values of a goal's variables, in the order listed, and what is still demanded of their unknowns.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Solution {
    pub values: Vec<Term>,
    pub constraints: Vec<Constraint>,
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
