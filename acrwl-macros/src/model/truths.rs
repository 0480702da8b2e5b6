//! Which values a `Bool` may have.

/// A set of truth values. It may hold a value that never comes, but lacks none that does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Truths {
    pub may_be_true: bool,
    pub may_be_false: bool,
}

impl Truths {
    pub const NEITHER: Self = Self { may_be_true: false, may_be_false: false };
    pub const TRUE: Self = Self { may_be_true: true, may_be_false: false };
    pub const FALSE: Self = Self { may_be_true: false, may_be_false: true };
    /// Also stands for a value of another type.
    pub const EITHER: Self = Self { may_be_true: true, may_be_false: true };

    pub fn union(self, other: Self) -> Self {
        Self {
            may_be_true: self.may_be_true || other.may_be_true,
            may_be_false: self.may_be_false || other.may_be_false,
        }
    }

    /// Those of an `if` with this condition.
    pub fn branch(self, then: Self, otherwise: Self) -> Self {
        let taken = |possible, branch| if possible { branch } else { Self::NEITHER };
        taken(self.may_be_true, then).union(taken(self.may_be_false, otherwise))
    }
}
