//! The failure rules, which are tried before all others.

use foldhash::HashMap;

use super::Transformation;
use super::goal::Goal;
use super::survey::Survey;
use crate::calculus::syntax::{Expression, Variable};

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
    let mut aliases: HashMap<usize, usize> = HashMap::default();
    let representative = |aliases: &HashMap<usize, usize>, x: usize| -> usize {
        std::iter::successors(Some(x), |x| aliases.get(x).copied()).last().unwrap_or(x)
    };
    for statement in &goal.statements {
        if let (Some(x), Some(y)) = (statement.left.as_variable(), statement.right.as_variable())
            && survey.is_demanded(y)
        {
            let (x, y): (usize, usize) = (representative(&aliases, x.number), representative(&aliases, y.number));
            if x != y {
                aliases.insert(x.max(y), x.min(y));
            }
        }
    }
    for (x, y) in &mut containments {
        (*x, *y) = (representative(&aliases, *x), representative(&aliases, *y));
    }
    has_cycle(&containments)
}

/// Whether a directed graph has a cycle: whether edges remain once those that nothing leads to are taken away.
pub fn has_cycle(edges: &[(usize, usize)]) -> bool {
    let mut incoming: HashMap<usize, usize> = HashMap::default();
    let mut successors: HashMap<usize, Vec<usize>> = HashMap::default();
    for &(from, to) in edges {
        *incoming.entry(to).or_default() += 1;
        successors.entry(from).or_default().push(to);
    }
    let mut sources: Vec<usize> = successors.keys().copied().filter(|node| !incoming.contains_key(node)).collect();
    while let Some(source) = sources.pop() {
        for next in successors.remove(&source).unwrap_or_default() {
            let count: &mut usize = incoming.entry(next).or_default();
            *count -= 1;
            if *count == 0 {
                sources.push(next);
            }
        }
    }
    !successors.is_empty()
}
