//! Proofs as indented trees.

use std::fmt;

use super::{Assumption, Inference, Proof, Step};

/// Lines deeper than this are indented no further, and give their depth instead.
const DEEPEST_INDENT: usize = 40;

impl fmt::Display for Inference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Bottom => "B",
            Self::Join => "J",
            Self::RestrictedReflexivity => "RR",
            Self::Decomposition => "DC",
            Self::OuterReduction(_) => "OR",
            Self::OuterMutation(_) => "OMUT",
            Self::OuterAssumption => "OA",
            Self::Reflexivity => "RF",
            Self::Transitivity => "TR",
            Self::Monotonicity => "MN",
            Self::Reduction(_) => "R",
            Self::Mutation(_) => "MUT",
            Self::Assumption => "assumption",
        })
    }
}

impl Step {
    pub(super) fn justification(&self) -> String {
        match (self.assumption(), self.inference) {
            (Some(Assumption::Primitive), _) => "assumed: primitive".to_owned(),
            (Some(Assumption::Constraint), _) => "assumed: constraint".to_owned(),
            (Some(Assumption::Search), _) => "assumed: search".to_owned(),
            (None, Inference::OuterReduction(number) | Inference::Reduction(number)) => {
                let kind = if self.statement.left.head().input().is_some() { "fact" } else { "rule" };
                format!("{}, {kind} {}", self.inference, number.saturating_add(1))
            }
            (None, inference) => inference.to_string(),
        }
    }

    /// Whether it is `t -> t` by decomposition, so that the steps under it tell nothing new.
    fn is_evident(&self) -> bool {
        self.inference == Inference::Decomposition && self.statement.left == self.statement.right
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}  [{}]", self.statement, self.justification())
    }
}

impl Proof {
    /// The lines of the tree: a step's depth and position, and whether its premises have been shown above.
    pub(super) fn outline(&self, in_full: bool) -> impl Iterator<Item = (usize, usize, bool)> {
        let mut shown = vec![false; self.steps.len()];
        let mut open: Vec<(usize, usize)> = self.conclusions.iter().rev().map(|&position| (0, position)).collect();
        std::iter::from_fn(move || {
            // An altered proof may name steps that it does not have.
            let (depth, position) = std::iter::from_fn(|| open.pop()).find(|(_, at)| *at < shown.len())?;
            let premises = self.premises_shown(position, in_full);
            let repeated = std::mem::replace(&mut shown[position], true) && !premises.is_empty();
            if !repeated {
                open.extend(premises.iter().rev().map(|&premise| (depth + 1, premise)));
            }
            Some((depth, position, repeated))
        })
    }

    pub(super) fn premises_shown(&self, position: usize, in_full: bool) -> &[usize] {
        let step = &self.steps[position];
        if step.is_evident() && !in_full { &[] } else { &step.premises }
    }
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (line, (depth, position, repeated)) in self.outline(f.alternate()).enumerate() {
            let separator = if line == 0 { "" } else { "\n" };
            write!(f, "{separator}{:indent$}", "", indent = 2 * depth.min(DEEPEST_INDENT))?;
            if depth > DEEPEST_INDENT {
                write!(f, "({depth}) ")?;
            }
            let step = &self.steps[position];
            if repeated { write!(f, "{}  [as above]", step.statement) } else { write!(f, "{step}") }?;
        }
        Ok(())
    }
}
