//! What each rule does to a goal. Its side conditions are in `select`.

use std::sync::Arc;

use super::Transformation;
use super::goal::Goal;
use crate::calculus::memory::Held;
use crate::calculus::syntax::{Clause, Expression, Head, Program, Relation, Statement};

/// A rule, with all that is needed to apply it.
#[derive(Clone)]
pub struct Move {
    pub rule: Transformation,
    /// The position of the statement.
    pub position: usize,
    /// Whether the rule reads `a == b` as `b == a`.
    pub flipped: bool,
    /// Whether the variable that the rule binds is produced.
    pub produced: bool,
    pub using: Using,
    /// How unlikely the move is to lead to an answer that no other leads to. Only mutations have a price.
    pub price: usize,
}

#[derive(Clone)]
pub enum Using {
    Nothing,
    /// The rule or linearized equation at this position among those of this symbol.
    Clause(Head, usize, usize),
    /// A fact of an input.
    Fact(Arc<(Clause, Held)>),
    /// The value of a primitive.
    Value(Expression),
}

impl Move {
    pub fn apply(&self, goal: &mut Goal, program: &mut Program) {
        let Statement { left, relation, right } = goal.statements.remove(self.position);
        let (this, other) = if self.flipped { (right, left) } else { (left, right) };
        let mut step = Step { goal, relation, flipped: self.flipped, new: Vec::new() };
        let binding = match (self.rule, &self.using) {
            (_, Using::Clause(head, arity, number)) => {
                let clause = step.goal.variant(&program.clauses(head, *arity).unwrap_or_default()[*number]);
                step.use_clause(head, clause, this, other)
            }
            (_, Using::Fact(fact)) => step.use_clause(&this.head().clone(), fact.0.clone(), this, other),
            (_, Using::Value(value)) => {
                step.relate(value.clone(), other);
                None
            }
            (rule, Using::Nothing) => step.transform(rule, this, other),
        };
        let new = step.new;
        goal.statements.splice(self.position..self.position, new);
        if let Some((x, value)) = binding {
            let x = x.as_variable().expect("a rule that binds is only chosen for a variable");
            goal.bind(x, &value, self.produced);
        }
    }
}

/// The statements that replace one. The methods give the variable that is then bound, and its value.
struct Step<'g> {
    goal: &'g mut Goal,
    relation: Relation,
    flipped: bool,
    new: Vec<Statement>,
}

impl Step<'_> {
    fn transform(
        &mut self,
        rule: Transformation,
        this: Expression,
        other: Expression,
    ) -> Option<(Expression, Expression)> {
        use Transformation as T;
        match rule {
            T::Decomposition(_) => {
                self.decompose(&this, &other);
                None
            }
            T::ImitationDecomposition(_) | T::Imitation(Relation::Joins) => {
                let imitation = self.imitate(&this, other.head(), other.arguments().len());
                self.decompose(&imitation, &other);
                Some((this, imitation))
            }
            T::Imitation(Relation::Reduces) | T::InputImitation => {
                let imitation = self.imitate(&other, this.head(), this.arguments().len());
                self.decompose(&this, &imitation);
                Some((other, imitation))
            }
            T::Binding | T::OutputBinding | T::NonProducedVariableElimination => Some((this, other)),
            T::InputBinding | T::ProducedVariableElimination => Some((other, this)),
            T::Operands => {
                let operands: Vec<Expression> = this.arguments().iter().map(|e| self.name_operand(e)).collect();
                self.relate(this.with_arguments(operands), other);
                None
            }
            // Elimination and Identity only drop the statement.
            _ => None,
        }
    }

    /// Narrowing and Mutation, which differ only in where `clause` comes from, and Imitation+Mutation.
    fn use_clause(
        &mut self,
        head: &Head,
        clause: Clause,
        this: Expression,
        other: Expression,
    ) -> Option<(Expression, Expression)> {
        let imitation = this.as_variable().map(|_| self.imitate(&this, head, clause.patterns.len()));
        let arguments = imitation.as_ref().unwrap_or(&this).arguments();
        self.new.extend(arguments.iter().cloned().zip(clause.patterns).map(|(e, t)| Statement::reduces(e, t)));
        self.new.extend(clause.conditions);
        self.relate(clause.result, other);
        Some((this, imitation?))
    }

    /// `head` applied to fresh variables, named after `x`.
    fn imitate(&mut self, x: &Expression, head: &Head, arity: usize) -> Expression {
        let name = x.as_variable().map_or("x", |x| x.name);
        Expression::new(head.clone(), (0..arity).map(|_| self.goal.fresh(name)).collect())
    }

    fn decompose(&mut self, this: &Expression, other: &Expression) {
        for (a, b) in this.arguments().iter().zip(other.arguments()) {
            self.relate(a.clone(), b.clone());
        }
    }

    fn name_operand(&mut self, operand: &Expression) -> Expression {
        if operand.is_ground() && operand.is_data() {
            return operand.clone();
        }
        let x = self.goal.fresh("v");
        self.new.push(Statement::joins(operand.clone(), x.clone()));
        x
    }

    /// Adds a statement of the kind of the one replaced, and the same way round.
    fn relate(&mut self, this: Expression, other: Expression) {
        let (left, right) = if self.flipped { (other, this) } else { (this, other) };
        self.new.push(Statement { left, relation: self.relation, right });
    }
}
