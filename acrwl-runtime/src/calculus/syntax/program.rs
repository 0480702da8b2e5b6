//! The clauses of a program, by the symbol that they define.

use std::sync::Arc;

use foldhash::HashMap;

use super::{Clause, Expression, Head, application, prelude};
use crate::table::{Body, Function, Primitive};

/// The rules and linearized equations of every symbol met so far.
#[derive(Default)]
pub struct Program {
    clauses: HashMap<(Head, usize), Option<Arc<[Clause]>>>,
    /// The function that stands for the goal, which decides what `apply` has rules for.
    goal: Option<&'static Function>,
}

impl Program {
    pub fn of_goal(goal: &'static Function) -> Self {
        Self { goal: Some(goal), ..Self::default() }
    }

    /// The clauses whose left-hand side has `head` outermost, or nothing if clauses are not what defines `head`.
    pub fn clauses(&mut self, head: &Head, arity: usize) -> Option<Arc<[Clause]>> {
        if head.is_free() {
            return None;
        }
        self.clauses.entry((head.clone(), arity)).or_insert_with(|| read(head, arity, self.goal).map(Arc::from)).clone()
    }

    /// The clauses for the outermost symbol of `expression`, of which there may be none.
    pub fn clauses_for(&mut self, expression: &Expression) -> Arc<[Clause]> {
        self.clauses(expression.head(), expression.arguments().len()).unwrap_or_default()
    }
}

fn read(head: &Head, arity: usize, goal: Option<&'static Function>) -> Option<Vec<Clause>> {
    match head {
        Head::Function(function) => match &function.body {
            Body::Rules(rules) => Some(rules.get().iter().map(Clause::new).collect()),
            Body::Host(_) | Body::Input | Body::Search(..) => None,
        },
        Head::Primitive(Primitive::Apply) => Some(goal.map_or_else(Vec::new, |goal| application::clauses(goal, arity))),
        Head::Primitive(primitive) => prelude::clauses(*primitive, arity),
        Head::Constructor(constructor) => {
            // The two directions of a symmetric equation are one rule.
            let mut clauses: Vec<Clause> = Vec::new();
            for mutation in constructor.datatype.mutations.get().iter().filter(|m| m.constructor == *constructor) {
                let clause = Clause::new(&mutation.rule);
                if !clauses.iter().any(|earlier| earlier.is_variant_of(&clause)) {
                    clauses.push(clause);
                }
            }
            Some(clauses)
        }
        _ => None,
    }
}
