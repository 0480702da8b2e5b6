//! Putting expressions in the place of variables, and types in the place of type variables.

use std::collections::{BTreeSet, HashMap};

use super::rule::{Condition, Expr, Rule, Variable};
use super::types::Type;

impl Type {
    /// With `arguments` for its type variables.
    pub fn substituted(&self, arguments: &[Self]) -> Self {
        match self {
            Self::Parameter(index) => arguments.get(*index).unwrap_or(self).clone(),
            Self::Data(id, parts) => Self::Data(*id, parts.iter().map(|part| part.substituted(arguments)).collect()),
            Self::Int | Self::Char | Self::Str => self.clone(),
        }
    }
}

impl Expr {
    /// Calls `rewrite` on what is inside the expression, and then on the expression.
    pub fn rewrite(&mut self, rewrite: &mut impl FnMut(&mut Self)) {
        self.parts_mut().for_each(|part| part.rewrite(rewrite));
        if let Self::Chain(_, elements, tail) = self
            && let Self::Chain(_, more, rest) = &mut **tail
        {
            elements.append(more);
            **tail = std::mem::replace(rest, Self::Int(0));
        }
        rewrite(self);
    }

    /// Replaces each variable that has a `value`, and leaves the variables in that alone.
    pub fn substitute(&mut self, value: &impl Fn(usize) -> Option<Self>) {
        self.rewrite(&mut |part| {
            if let Self::Variable(variable) = *part
                && let Some(value) = value(variable)
            {
                *part = value;
            }
        });
    }

    pub fn variables(&self) -> BTreeSet<usize> {
        let mut variables = BTreeSet::new();
        self.each_variable(&mut |variable| _ = variables.insert(variable));
        variables
    }

    pub fn occurrences(&self, variable: usize) -> usize {
        let mut count: usize = 0;
        self.each_variable(&mut |found| count += usize::from(found == variable));
        count
    }

    /// The number of its parts, at all depths.
    pub fn size(&self) -> usize {
        1 + self.parts().map(Self::size).sum::<usize>()
    }

    pub fn depth(&self) -> usize {
        1 + self.parts().map(Self::depth).max().unwrap_or(0)
    }
}

impl Condition {
    pub fn sides(&self) -> impl Iterator<Item = &Expr> {
        let (first, second) = match self {
            Self::Join(a, b) | Self::Approximate(a, b) => (a, Some(b)),
            Self::Holds(expr) => (expr, None),
        };
        std::iter::once(first).chain(second)
    }
}

impl Rule {
    /// The sides of its conditions, and its result.
    pub fn body(&self) -> impl Iterator<Item = &Expr> {
        self.conditions.iter().flat_map(Condition::sides).chain([&self.result])
    }

    /// The number of parts of its patterns and body.
    pub fn size(&self) -> usize {
        self.patterns.iter().chain(self.body()).map(Expr::size).sum()
    }

    /// Calls `visit` on its patterns, and then on the expressions of its body.
    pub fn each_expr_mut(&mut self, mut visit: impl FnMut(&mut Expr)) {
        self.patterns.iter_mut().for_each(&mut visit);
        self.body_mut().for_each(visit);
    }

    /// Gives it those of `variables` that it mentions, numbered as they first occur.
    pub fn with_variables(mut self, variables: &[Variable]) -> Self {
        let (mut numbers, mut own) = (HashMap::new(), Vec::new());
        self.each_expr_mut(|expr| {
            expr.each_part_mut(&mut |part| {
                let Expr::Variable(variable) = part else { return };
                *variable = *numbers.entry(*variable).or_insert_with(|| {
                    own.push(variables[*variable].clone());
                    own.len() - 1
                });
            });
        });
        Self { variables: own, ..self }
    }
}
