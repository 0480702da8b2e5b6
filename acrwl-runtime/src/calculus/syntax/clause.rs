//! The rules of a program, read from its tables.

use std::sync::Arc;

use foldhash::HashMap;

use super::{Expression, Head, Statement, Variable, prelude};
use crate::table::{Body, Condition, Expr, Goal, Rule};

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
        let mut clause: Self = Self::of_goal(goal);
        let is_copy = |join: &mut Statement| -> bool {
            let names: Option<(Variable, Variable)> = join.left.as_variable().zip(join.right.as_variable());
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
    fn is_variant_of(&self, other: &Self) -> bool {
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
        Expr::Str(text) => Expression::leaf(Head::Str(Arc::new((*text).to_owned()))),
        Expr::Construct(constructor, arguments) => Expression::new(Head::Constructor(constructor), all(arguments)),
        Expr::Chain(cons, elements, tail) => all(elements)
            .into_iter()
            .rfold(expression(tail, names), |rest, first| Expression::new(Head::Constructor(cons), vec![first, rest])),
        Expr::Call(function, arguments) => Expression::new(Head::Function(function), all(arguments)),
        Expr::Primitive(primitive, arguments) => Expression::new(Head::Primitive(*primitive), all(arguments)),
    }
}

/// The rules and linearized equations of every symbol met so far.
#[derive(Default)]
pub struct Program {
    clauses: HashMap<(Head, usize), Option<Arc<[Clause]>>>,
}

impl Program {
    /// The clauses whose left-hand side has `head` outermost, or nothing if clauses are not what defines `head`.
    pub fn clauses(&mut self, head: &Head, arity: usize) -> Option<Arc<[Clause]>> {
        if head.is_free() {
            return None;
        }
        self.clauses.entry((head.clone(), arity)).or_insert_with(|| read(head, arity).map(Arc::from)).clone()
    }

    /// The clauses for the outermost symbol of `expression`, of which there may be none.
    pub fn clauses_for(&mut self, expression: &Expression) -> Arc<[Clause]> {
        self.clauses(expression.head(), expression.arguments().len()).unwrap_or_default()
    }
}

fn read(head: &Head, arity: usize) -> Option<Vec<Clause>> {
    match head {
        Head::Function(function) => match &function.body {
            Body::Rules(rules) => Some(rules.get().iter().map(Clause::new).collect()),
            Body::Host(_) | Body::Search(..) => None,
        },
        Head::Primitive(primitive) => prelude::clauses(*primitive, arity),
        Head::Constructor(constructor) => {
            // The two directions of a symmetric equation are one rule.
            let mut clauses: Vec<Clause> = Vec::new();
            for mutation in constructor.datatype.mutations.get().iter().filter(|m| m.constructor == *constructor) {
                let clause: Clause = Clause::new(&mutation.rule);
                if !clauses.iter().any(|earlier| earlier.is_variant_of(&clause)) {
                    clauses.push(clause);
                }
            }
            Some(clauses)
        }
        _ => None,
    }
}
