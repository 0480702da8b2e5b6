//! The rules of a program, read from its tables.

use super::{Expression, Head, Statement, Variable};
use crate::table::{Body, Condition, Expr, Goal, Rule};
use crate::term::Symbol;

/// `h(patterns) -> result :- conditions`: a rule of a function `h`, or a linearized equation of a constructor `h`.
#[derive(Clone, Debug)]
pub struct Clause {
    pub patterns: Vec<Expression>,
    pub conditions: Vec<Statement>,
    pub result: Expression,
    /// The names of its variables, by number.
    pub variables: Vec<&'static str>,
}

impl Clause {
    pub fn new(rule: &Rule) -> Self {
        let read = |expr: &Expr| -> Expression { expression(expr, &rule.variables) };
        let condition = |condition: &Condition| -> Statement {
            match condition {
                Condition::Join(a, b) => Statement::joins(read(a), read(b)),
                Condition::Approximate(e, pattern) => Statement::reduces(read(e), read(pattern)),
                Condition::Holds(e) => Statement::joins(read(e), true.into()),
            }
        };
        Self {
            patterns: rule.patterns.iter().map(read).collect(),
            conditions: rule.conditions.iter().map(condition).collect(),
            result: read(&rule.result),
            variables: rule.variables.clone(),
        }
    }

    /// The one rule of a goal. Its patterns are variables: those for Rust values, then those that the goal lists.
    pub fn of_goal(goal: &Goal) -> Self {
        match &goal.function.body {
            Body::Rules(rules) => Self::new(&rules.get()[0]),
            _ => unreachable!("a goal is a function with one rule"),
        }
    }

    /// The same, as it was written. For a listed `x`, the table has `e -> x` as `e -> x2, …, x == x2`.
    pub fn of_written_goal(goal: &Goal) -> Self {
        let mut clause = Self::of_goal(goal);
        let is_copy = |join: &mut Statement| -> bool {
            let names = join.left.as_variable().zip(join.right.as_variable());
            clause.patterns.contains(&join.left) && names.is_some_and(|(x, copy)| x.name == copy.name && x != copy)
        };
        while let Some(Statement { left: listed, right: copy, .. }) = clause.conditions.pop_if(is_copy) {
            for condition in &mut clause.conditions {
                *condition = condition.map(|side| side.replace(&copy, &listed));
            }
        }
        clause
    }

    /// Its patterns, the sides of its conditions and its result.
    pub fn expressions(&self) -> impl Iterator<Item = &Expression> {
        self.patterns.iter().chain(self.conditions.iter().flat_map(Statement::sides)).chain([&self.result])
    }

    /// The instance in which variable number `n` is `values[n]`.
    pub fn instance(&self, values: &[Expression]) -> Self {
        let instantiate = |e: &Expression| -> Expression { e.substitute(|x| Some(values[x.number].clone())) };
        Self {
            patterns: self.patterns.iter().map(instantiate).collect(),
            conditions: self.conditions.iter().map(|condition| condition.map(instantiate)).collect(),
            result: instantiate(&self.result),
            variables: Vec::new(),
        }
    }

    /// Whether the two differ only in the names of their variables.
    pub fn is_variant_of(&self, other: &Self) -> bool {
        let renamed = |clause: &Self| -> Vec<Expression> {
            let order: Vec<Variable> = clause.expressions().flat_map(Expression::variables).collect();
            let rename = |x: Variable| Some(Variable::unknown(order.iter().position(|y| *y == x)?).expression());
            clause.expressions().map(|e| e.substitute(rename)).collect()
        };
        renamed(self) == renamed(other)
    }
}

fn expression(expr: &Expr, names: &[&'static str]) -> Expression {
    let all = |exprs: &[Expr]| -> Vec<Expression> { exprs.iter().map(|expr| expression(expr, names)).collect() };
    match expr {
        Expr::Variable(number) => Variable { number: *number, name: names[*number], fresh: false }.expression(),
        Expr::Int(value) => (*value).into(),
        Expr::Char(letter) => Expression::leaf(Head::Char(*letter)),
        Expr::Str(text) => Expression::leaf(Head::from(&Symbol::Str((*text).into()))),
        Expr::Construct(constructor, arguments) => Expression::new(Head::Constructor(constructor), all(arguments)),
        Expr::Chain(cons, elements, tail) => all(elements)
            .into_iter()
            .rfold(expression(tail, names), |rest, first| Expression::new(Head::Constructor(cons), vec![first, rest])),
        Expr::Call(function, arguments) => Expression::new(Head::Function(function), all(arguments)),
        Expr::Primitive(primitive, arguments) => Expression::new(Head::Primitive(*primitive), all(arguments)),
    }
}
