//! The names of the rules.

use std::fmt;

use crate::calculus::syntax::Relation;

/// A rule of LNCEC or of its variant with direct binding, as a [`Derivation`](super::Derivation) names it.
///
/// It prints as the paper writes it.
///
/// ```
/// # use acrwl_runtime as acrwl;
/// use acrwl::proof::{Relation, Transformation};
///
/// assert_eq!(Transformation::Narrowing(Relation::Joins).to_string(), "Narrowing==");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Transformation {
    /// Equal constructors on both sides give way to their arguments.
    Decomposition(Relation),
    /// A linearized equation is applied to a constructor.
    Mutation(Relation),
    /// A variable takes the constructor on the other side.
    ImitationDecomposition(Relation),
    /// A variable takes a constructor that an equation is then applied to.
    ImitationMutation(Relation),
    /// `c(…) -> x` hands the constructor to a demanded `x`. In appendix A, `x == c(…)` hands it to an unknown `x`.
    Imitation(Relation),
    /// `e -> x` is dropped, since nothing uses `x`.
    Elimination,
    /// A rule of the program is applied to a call.
    Narrowing(Relation),
    /// Two constructors can never be equal, so the goal fails.
    Conflict(Relation),
    /// A variable would have to contain itself, so the goal fails.
    Cycle,
    /// `x -> y` is dropped, and `x` replaces `y`.
    ProducedVariableElimination,
    /// `x == x` is dropped.
    Identity,
    /// `x == y` is solved by `x = y`.
    NonProducedVariableElimination,
    /// Appendix A: `x == t` is solved by `x = t`.
    Binding,
    /// Appendix A: `x -> t` binds `x` to the pattern `t`.
    OutputBinding,
    /// Appendix A: `t -> x` binds `x` to the data term `t`.
    InputBinding,
    /// Appendix A: `c(…) -> x` hands the constructor to a demanded `x`.
    InputImitation,
    /// Not in the paper: each operand `e` of a primitive becomes a variable `x`, with `e == x`.
    Operands,
    /// Not in the paper: a primitive on ground operands gives way to its value.
    Primitive,
}

impl fmt::Display for Transformation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, relation) = match *self {
            Self::Decomposition(relation) => ("Decomposition", Some(relation)),
            Self::Mutation(relation) => ("Mutation", Some(relation)),
            Self::ImitationDecomposition(relation) => ("Imitation+Decomposition", Some(relation)),
            Self::ImitationMutation(relation) => ("Imitation+Mutation", Some(relation)),
            Self::Imitation(relation) => ("Imitation", Some(relation)),
            Self::Elimination => ("Elimination", Some(Relation::Reduces)),
            Self::Narrowing(relation) => ("Narrowing", Some(relation)),
            Self::Conflict(relation) => ("Conflict", Some(relation)),
            Self::Cycle => ("Cycle", None),
            Self::ProducedVariableElimination => ("Produced variable elimination", None),
            Self::Identity => ("Identity", None),
            Self::NonProducedVariableElimination => ("Non-produced variable elimination", None),
            Self::Binding => ("Binding", None),
            Self::OutputBinding => ("Output binding", None),
            Self::InputBinding => ("Input binding", None),
            Self::InputImitation => ("Input imitation", None),
            Self::Operands => ("Operands", None),
            Self::Primitive => ("Primitive", None),
        };
        f.pad(&format!("{name}{}", relation.map_or("", Relation::symbol)))
    }
}

/// Which of the paper's two calculi to run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variant {
    /// Section 6.
    Lncec,
    /// Appendix A.
    Binding,
}
