//! The failure rules, which are tried before all others.

use foldhash::HashMap;

use super::Transformation;
use super::goal::Goal;
use super::survey::Survey;
use crate::calculus::cycle::has_cycle;
use crate::calculus::syntax::{Expression, Variable};
use crate::union_find::UnionFind;

/// The failure rule that applies to `goal`, if any does.
pub fn failure(goal: &Goal, survey: &Survey) -> Option<Transformation> {
    match goal.statements.iter().find(|statement| statement.left.head().conflicts_with(statement.right.head())) {
        Some(statement) => Some(Transformation::Conflict(statement.relation)),
        None => has_variable_cycle(goal, survey).then_some(Transformation::Cycle),
    }
}

/// svar(e): the variables that have only free constructors above them.
fn safe_variables(e: &Expression) -> impl Iterator<Item = Variable> {
    e.parts(|part| part.head().is_free() && !part.is_ground()).filter_map(Expression::as_variable)
}

/// Whether `x₀ == e₁[x₁]`, …, `xₙ₋₁ == eₙ[x₀]` are among the statements.
///
/// Variables that `x == y` or a demanded `x -> y` makes equal count as one. Without that, imitation would go round
/// `x == y, y == Suc(x)` for ever.
fn has_variable_cycle(goal: &Goal, survey: &Survey) -> bool {
    let mut containments: Vec<(usize, usize)> = Vec::new();
    for statement in goal.joins() {
        for (side, other) in [(&statement.left, &statement.right), (&statement.right, &statement.left)] {
            if let (Some(x), None) = (side.as_variable(), other.as_variable()) {
                containments.extend(safe_variables(other).map(|y| (x.number, y.number)));
            }
        }
    }
    if containments.is_empty() {
        return false;
    }
    // The numbers of variables grow without end, so those of this goal are counted afresh.
    let (mut aliases, mut places) = (UnionFind::default(), HashMap::default());
    let mut place = |number: usize| {
        let next = places.len();
        *places.entry(number).or_insert(next)
    };
    for statement in &goal.statements {
        if let (Some(x), Some(y)) = (statement.left.as_variable(), statement.right.as_variable())
            && survey.is_demanded(y)
        {
            aliases.union(place(x.number), place(y.number));
        }
    }
    for (x, y) in &mut containments {
        (*x, *y) = (aliases.find(place(*x)), aliases.find(place(*y)));
    }
    has_cycle(&containments)
}
