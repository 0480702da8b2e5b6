//! The rules of `apply`: one for each function value that a goal can come to (Warren's translation).

use foldhash::HashSet;

use super::{Clause, Expression, Head, Variable};
use crate::table::{Expr, Function, reachable};

/// `apply(f(x…), y…) -> f(x…, y…)`, for those with `arity` operands.
pub fn clauses(goal: &'static Function, arity: usize) -> Vec<Clause> {
    let (start, mut seen) = (Expr::Call(goal, Vec::new()), HashSet::default());
    let clause = |expr: &Expr| {
        let Expr::Construct(constructor, _) = expr else { return None };
        let (function, given) = (constructor.function_value()?.function, constructor.arity());
        if function.arity + 1 != given + arity || !seen.insert(*constructor) {
            return None;
        }
        let variables: Vec<&str> = (0..function.arity).map(|number| if number < given { "x" } else { "y" }).collect();
        let variable = |(number, &name)| Variable { number, name, fresh: false }.expression();
        let arguments: Vec<Expression> = variables.iter().enumerate().map(variable).collect();
        let value = Expression::new(Head::Constructor(constructor), arguments[..given].to_vec());
        let patterns = std::iter::once(value).chain(arguments[given..].iter().cloned()).collect();
        let result = Expression::new(Head::Function(function), arguments);
        Some(Clause { patterns, conditions: Vec::new(), result, variables })
    };
    reachable([&start]).filter_map(clause).collect()
}
