//! How an answer prints.

use std::fmt;

use crate::table::Goal;
use crate::term::Solution;

/// A solution as it prints.
pub(super) struct Text<'s>(pub &'s Goal, pub &'s Solution);

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(goal, solution) = self;
        if goal.variables.is_empty() {
            f.write_str("true")?;
        }
        for (index, ((name, _), value)) in goal.variables.iter().zip(&solution.values).enumerate() {
            write!(f, "{}{name} = {value}", if index == 0 { "" } else { ", " })?;
        }
        for (index, constraint) in solution.constraints.iter().enumerate() {
            write!(f, "{}{constraint}", if index == 0 { " where " } else { ", " })?;
        }
        Ok(())
    }
}
