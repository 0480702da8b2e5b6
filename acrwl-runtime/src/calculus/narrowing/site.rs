//! The side conditions of the rules: which of them apply to one statement.

use std::sync::Arc;

use super::apply::{Move, Using};
use super::goal::Goal;
use super::survey::Survey;
use super::{Transformation, Variant};
use crate::Error;
use crate::calculus::equality::Context;
use crate::calculus::memory::{Held, block};
use crate::calculus::syntax::primitive::{Computed, compute};
use crate::calculus::syntax::{Clause, Expression, Head, Relation, Statement, Variable, brief};
use crate::table::{Body, Constructor, Function, Keeps, Primitive};

/// The price of a mutation that may be the only way to an answer.
const NEEDED: usize = 1;
/// The price of one that mostly leads to answers that are found without it too.
const REDUNDANT: usize = 4;

pub enum Prospect {
    Moves(Vec<Move>),
    /// No rule applies yet.
    Waiting,
    Stuck(Error),
}

/// One statement of a goal. `==` is symmetric, and is turned so that `this` is a call if either side is one, and
/// otherwise a variable if either side is one.
pub struct Site<'g> {
    goal: &'g Goal,
    survey: &'g Survey,
    variant: Variant,
    position: usize,
    relation: Relation,
    flipped: bool,
    this: &'g Expression,
    other: &'g Expression,
}

impl<'g> Site<'g> {
    pub fn new(goal: &'g Goal, survey: &'g Survey, variant: Variant, position: usize) -> Self {
        let Statement { left, relation, right } = &goal.statements[position];
        let rank = |side: &Expression| (side.head().is_call(), side.as_variable().is_some());
        let flipped = *relation == Relation::Joins && rank(right) > rank(left);
        let (this, other) = if flipped { (right, left) } else { (left, right) };
        Self { goal, survey, variant, position, relation: *relation, flipped, this, other }
    }

    fn by(&self, rule: Transformation) -> Move {
        use Transformation as T;
        let bound = match rule {
            T::Imitation(Relation::Reduces) | T::InputImitation | T::InputBinding | T::ProducedVariableElimination => {
                self.other
            }
            _ => self.this,
        };
        let produced = bound.as_variable().is_some_and(|x| self.survey.is_produced(x));
        Move { rule, position: self.position, flipped: self.flipped, produced, using: Using::Nothing, price: 0 }
    }

    /// The move, if no other could apply and it unfolds no call.
    pub fn only_move(&self) -> Option<Move> {
        let rule = self.plain_rule()?;
        let alone = match rule {
            Transformation::Decomposition(_) | Transformation::Imitation(Relation::Reduces) => {
                self.this.head().is_free()
            }
            Transformation::ImitationDecomposition(_) => self.other.head().is_free(),
            _ => true,
        };
        alone.then(|| self.by(rule))
    }

    /// The rule that applies without a rule or equation of the program. There is at most one worth trying.
    fn plain_rule(&self) -> Option<Transformation> {
        use Transformation as T;
        let (survey, binding) = (self.survey, self.variant == Variant::Binding);
        match (self.this.as_variable(), self.relation, self.other.as_variable()) {
            (_, Relation::Reduces, Some(x)) if !survey.is_used(x) => Some(T::Elimination),
            (_, Relation::Reduces, Some(_)) if binding && self.this.is_data() => Some(T::InputBinding),
            (None, Relation::Reduces, Some(x)) if self.this.head().is_constructor() && survey.is_demanded(x) => {
                Some(if binding { T::InputImitation } else { T::Imitation(Relation::Reduces) })
            }
            (Some(_), Relation::Reduces, None) if binding => Some(T::OutputBinding),
            (Some(x), Relation::Joins, _) if binding => self.binding_rule(x),
            (Some(_), relation, None) => Some(T::ImitationDecomposition(relation)),
            (None, relation, None) if self.this.head().is_constructor() && self.this.head() == self.other.head() => {
                Some(T::Decomposition(relation))
            }
            _ => None,
        }
    }

    /// Appendix A's rule for `x == other`.
    fn binding_rule(&self, x: Variable) -> Option<Transformation> {
        if self.survey.is_produced(x) {
            None
        } else if self.this == self.other {
            Some(Transformation::Identity)
        } else if self.other.head().algebraic().is_some() && self.is_circular() {
            // `x = c(…x…)` is no solved form and the appendix has no other rule for it, so section 6 steps in.
            Some(Transformation::ImitationDecomposition(Relation::Joins))
        } else if self.survey.is_evaluated(self.other) && !self.is_circular() {
            Some(Transformation::Binding)
        } else {
            self.other.head().is_constructor().then_some(Transformation::Imitation(Relation::Joins))
        }
    }

    fn is_circular(&self) -> bool {
        let x = self.this.as_variable();
        self.other.parts(|part| part.head().is_constructor() && !part.is_ground()).any(|part| part.as_variable() == x)
    }

    /// Every move for a statement whose turn has come.
    pub fn moves(&self, context: &mut Context) -> Result<Prospect, Error> {
        let (this, other, relation) = (self.this, self.other, self.relation);
        if *this.head() == Head::Primitive(Primitive::Apply) && self.survey.is_unknown(self.goal, &this.arguments()[0])
        {
            return Ok(Prospect::Stuck(Error::Unbound(format!("`{}` calls a function that is unknown", brief(this)))));
        }
        if let Some(input) = this.head().input() {
            return self.by_facts(input, context).map(Prospect::Moves);
        }
        if let Head::Function(Function { name, tabling: Some(tabling), .. }) = this.head()
            && tabling.keeps != Keeps::All
        {
            return lacks(format!("keeping only the best values of `{name}`"));
        }
        if this.head().is_call() {
            return match context.program.clauses(this.head(), this.arguments().len()) {
                Some(_) => Ok(Prospect::Moves(self.by_clauses(Transformation::Narrowing(relation), this, 0, context))),
                None => self.primitive(context),
            };
        }
        let mut moves: Vec<Move> = self.plain_rule().map(|rule| self.by(rule)).into_iter().collect();
        if this.as_variable().is_none() {
            let price = if other.as_variable().is_some() { REDUNDANT } else { NEEDED };
            moves.extend(self.by_clauses(Transformation::Mutation(relation), this, price, context));
        } else if let (Some(constructor), false) = (other.head().algebraic(), moves.is_empty()) {
            moves.extend(self.imitations_with_mutation(constructor, context));
        } else {
            return Ok(Prospect::Waiting);
        }
        if relation == Relation::Joins && (this.as_variable().is_none() || self.variant == Variant::Lncec) {
            let mutations = self.by_clauses(Transformation::Mutation(relation), other, REDUNDANT, context);
            moves.extend(mutations.into_iter().map(|mutation| Move { flipped: !self.flipped, ..mutation }));
        }
        Ok(Prospect::Moves(moves))
    }

    fn imitations_with_mutation(&self, constructor: &'static Constructor, context: &mut Context) -> Vec<Move> {
        let needed = self.relation == Relation::Joins && self.is_circular();
        let rule = Transformation::ImitationMutation(self.relation);
        let siblings = constructor.datatype.constructors.iter();
        let price = if needed { NEEDED } else { REDUNDANT };
        siblings.flat_map(|d| self.by_clauses_of(rule, &Head::Constructor(d), d.arity(), price, context)).collect()
    }

    /// Narrowing by each fact that an index cannot rule out. With any other, the goal would fail.
    fn by_facts(&self, input: &Function, context: &mut Context) -> Result<Vec<Move>, Error> {
        let Context { program, meter, .. } = context;
        let known = [self.this.arguments(), std::slice::from_ref(self.other)].concat();
        let numbers = program.candidates(input, &known, 0..usize::MAX, meter)?;
        let facts = numbers.into_iter().filter_map(|number| program.fact(input, number, meter).transpose());
        let narrowing = |fact: Clause| {
            let held = Held::buffer(&fact.patterns).and(Held::new(block(size_of::<(usize, usize, Clause, Held)>())));
            Move { using: Using::Fact(Arc::new((fact, held))), ..self.by(Transformation::Narrowing(self.relation)) }
        };
        facts.map(|fact| fact.map(narrowing)).collect()
    }

    fn by_clauses(&self, rule: Transformation, e: &Expression, price: usize, context: &mut Context) -> Vec<Move> {
        self.by_clauses_of(rule, e.head(), e.arguments().len(), price, context)
    }

    fn by_clauses_of(
        &self,
        rule: Transformation,
        head: &Head,
        arity: usize,
        price: usize,
        context: &mut Context,
    ) -> Vec<Move> {
        let count = context.program.clauses(head, arity).map_or(0, |clauses| clauses.len());
        (0..count)
            .map(|number| Move { using: Using::Clause(head.clone(), arity, number), price, ..self.by(rule) })
            .collect()
    }

    fn primitive(&self, context: &mut Context) -> Result<Prospect, Error> {
        let call = self.this;
        if let Head::Function(function) = call.head()
            && let Body::Search(form, _) = function.body
        {
            return lacks(format!("the search form `{}`, in `{}`", form.facts().name, function.name));
        }
        if !call.arguments().iter().all(|operand| self.survey.is_evaluated(operand)) {
            return Ok(Prospect::Moves(vec![self.by(Transformation::Operands)]));
        }
        if !call.is_ground() {
            let (head, call) = (call.head(), brief(call));
            return match head {
                Head::Primitive(Primitive::Equal) => lacks(format!("`==` as a `Bool` on unknowns, in `{call}`")),
                Head::Primitive(Primitive::NotEqual) => lacks(format!("the constraint `!=`, in `{call}`")),
                Head::Primitive(Primitive::NotIn(_)) => lacks(format!("the constraint `!in`, in `{call}`")),
                _ => Ok(Prospect::Stuck(Error::Unbound(format!("`{call}` needs ground operands, but has an unknown")))),
            };
        }
        let value = match (context.decide(call)?, compute(call, &mut context.meter)?) {
            (Some(value), _) if !context.is_unsure() => value,
            (_, Computed::Value(value)) => value,
            (_, Computed::Fault(error)) => return Ok(Prospect::Stuck(error)),
            (_, Computed::Otherwise) => {
                return lacks(format!("`{}`, whose operands have too many equal forms", brief(call)));
            }
        };
        Ok(Prospect::Moves(vec![Move { using: Using::Value(value), ..self.by(Transformation::Primitive) }]))
    }

    pub fn variable_elimination(&self) -> Move {
        self.by(match self.relation {
            Relation::Reduces => Transformation::ProducedVariableElimination,
            Relation::Joins if self.this == self.other => Transformation::Identity,
            Relation::Joins => Transformation::NonProducedVariableElimination,
        })
    }
}

fn lacks(what: String) -> Result<Prospect, Error> {
    Ok(Prospect::Stuck(Error::Unsupported(format!("LNCEC has no rule for {what}; use `Engine::Compiled`"))))
}
