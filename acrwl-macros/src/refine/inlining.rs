//! Putting a function's rule in the place of its call.

use crate::diagnostics::MAX_DEPTH;
use crate::model::{Expr, Rule, TypeArguments, Variable};

/// Code of this size may be copied to any number of places.
pub const SMALL: usize = 32;

/// The type arguments among the operands of a call or function value.
pub fn types_of(operands: &[Expr]) -> &TypeArguments {
    if let Some(Expr::Types(types)) = operands.first() { types } else { &TypeArguments::Own }
}

/// Whether an expression has one value, and takes no work to get.
pub fn is_trivial(expr: &Expr) -> bool {
    match expr {
        Expr::Variable(_) | Expr::Int(_) | Expr::Char(_) | Expr::Str(_) => true,
        Expr::Construct(_, fields) => fields.is_empty(),
        Expr::Chain(..) | Expr::Call(..) | Expr::Primitive(..) | Expr::Types(_) => false,
    }
}

/// A rule in the terms of a caller that gives it these `types`.
pub fn instance(rule: &Rule, types: &TypeArguments) -> Rule {
    let mut rule = rule.clone();
    let TypeArguments::Written { types: given, .. } = types else { return rule };
    rule.variables.iter_mut().for_each(|variable| variable.ty = variable.ty.substituted(given));
    rule.each_expr_mut(|expr| {
        expr.each_part_mut(&mut |part| match part {
            Expr::Types(own @ TypeArguments::Own) => *own = types.clone(),
            Expr::Types(TypeArguments::Written { types, .. }) => {
                types.iter_mut().for_each(|ty| *ty = ty.substituted(given))
            }
            _ => {}
        });
    });
    rule
}

/// The same, with its variables added to those of the caller's rule. Each argument stands for a pattern that is a
/// variable.
pub fn adopted(rule: &Rule, operands: &[Expr], variables: &mut Vec<Variable>) -> Rule {
    let mut rule = instance(rule, types_of(operands));
    let mut values: Vec<Expr> = (variables.len()..).take(rule.variables.len()).map(Expr::Variable).collect();
    variables.append(&mut rule.variables);
    for (pattern, argument) in rule.patterns.iter().zip(Expr::written(operands)) {
        if let Expr::Variable(variable) = pattern {
            values[*variable] = argument.clone();
        }
    }
    rule.each_expr_mut(|expr| expr.substitute(&|variable| Some(values[variable].clone())));
    rule
}

/// The value of a call of a function with these rules, if that is one expression which uses no argument's work twice.
/// The call stands `depth` deep in a rule with these `variables`.
pub fn inlined(rules: &[Rule], operands: &[Expr], depth: usize, variables: &mut Vec<Variable>) -> Option<Expr> {
    let [rule @ Rule { patterns, conditions, result, .. }] = rules else { return None };
    let is_used_well = |(pattern, argument): (&Expr, &Expr)| matches!(pattern, Expr::Variable(variable) if is_trivial(argument) || result.occurrences(*variable) <= 1);
    let deepest = depth + result.depth() + operands.iter().map(Expr::depth).max().unwrap_or(0);
    let fits =
        conditions.is_empty() && deepest <= MAX_DEPTH && patterns.iter().zip(Expr::written(operands)).all(is_used_well);
    fits.then(|| adopted(rule, operands, variables).result)
}
