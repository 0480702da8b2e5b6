//! What goals are made of and what proofs prove.

use std::fmt;

use super::Expression;

/// `left -> right` or `left == right`.
///
/// ```
/// # use acrwl_runtime as acrwl;
/// use acrwl::proof::{Expression, Relation, Statement};
///
/// let statement = Statement { left: 7.into(), relation: Relation::Reduces, right: Expression::bottom() };
/// assert_eq!(statement.to_string(), "7 -> ⊥");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Statement {
    /// The expression on the left.
    pub left: Expression,
    /// What is said of the two.
    pub relation: Relation,
    /// The expression on the right.
    pub right: Expression,
}

/// The two kinds of [`Statement`].
///
/// The [module](crate::proof) has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// `e -> t`: `t` approximates a value of `e`.
    Reduces,
    /// `a == b`: both reduce to one total data term.
    Joins,
}

impl Relation {
    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Self::Reduces => "->",
            Self::Joins => "==",
        }
    }
}

impl Statement {
    pub(crate) fn reduces(left: Expression, right: Expression) -> Self {
        Self { left, relation: Relation::Reduces, right }
    }

    pub(crate) fn joins(left: Expression, right: Expression) -> Self {
        Self { left, relation: Relation::Joins, right }
    }

    pub(crate) fn is_join(&self) -> bool {
        self.relation == Relation::Joins
    }

    pub(crate) fn map(&self, mut change: impl FnMut(&Expression) -> Expression) -> Self {
        Self { left: change(&self.left), relation: self.relation, right: change(&self.right) }
    }

    pub(crate) fn sides(&self) -> [&Expression; 2] {
        [&self.left, &self.right]
    }
}

impl fmt::Display for Statement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {}", self.left.as_operand(), self.relation.symbol(), self.right.as_operand())
    }
}
