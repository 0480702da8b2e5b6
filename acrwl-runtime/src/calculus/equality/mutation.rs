//! One use of a linearized equation.

use crate::calculus::syntax::{Clause, Expression};

/// What the linearized equation `clause` makes of `term`, if it applies to it as it stands, and the term on both
/// sides of each condition.
pub fn mutate(term: &Expression, clause: &Clause) -> Option<(Expression, Vec<Expression>)> {
    let mut values: Vec<Option<&Expression>> = vec![None; clause.variables.len()];
    let mut open: Vec<(&Expression, &Expression)> = clause.patterns.iter().zip(term.arguments()).collect();
    while let Some((pattern, part)) = open.pop() {
        match pattern.as_variable() {
            Some(x) => values[x.number] = Some(part),
            None if pattern.head() == part.head() => open.extend(pattern.arguments().iter().zip(part.arguments())),
            None => return None,
        }
    }
    let instance = |e: &Expression| -> Expression { e.substitute(|x| values[x.number].cloned()) };
    let repeated =
        clause.conditions.iter().map(|same| Some(instance(&same.left)).filter(|x| *x == instance(&same.right)));
    let repeated = repeated.collect::<Option<_>>()?;
    Some((instance(&clause.result), repeated))
}
