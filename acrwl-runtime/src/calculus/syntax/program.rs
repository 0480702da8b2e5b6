//! The clauses of a program, by the symbol that they define.

use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;

use super::{Clause, Expression, Facts, Head, application, prelude};
use crate::Error;
use crate::calculus::memory::Meter;
use crate::table::{Body, Function, Primitive};

/// Where a goal's rules come from.
#[derive(Clone, Debug)]
pub struct Source {
    /// The function that stands for the goal, which decides what `apply` has rules for.
    pub goal: &'static Function,
    pub facts: Arc<dyn Facts>,
}

/// The rules and linearized equations of every symbol met so far.
#[derive(Default)]
pub struct Program {
    clauses: HashMap<(Head, usize), Option<Arc<[Clause]>>>,
    source: Option<Source>,
}

impl Program {
    pub fn of_goal(source: &Source) -> Self {
        Self { source: Some(source.clone()), ..Self::default() }
    }

    /// A fact of an input, as the clause with this number.
    pub fn fact(&self, input: &Function, number: usize, meter: &mut Meter) -> Result<Option<Clause>, Error> {
        let Some(source) = &self.source else { return Ok(None) };
        let Some(terms) = source.facts.fact(input, number)? else { return Ok(None) };
        let mut patterns =
            terms.iter().map(|term| Expression::from_term(term, meter)).collect::<Result<Vec<_>, _>>()?;
        Ok(patterns.pop().map(|result| Clause { patterns, conditions: Vec::new(), result, variables: Vec::new() }))
    }

    /// As [`Facts::candidates`]. A call in what is `known` stands for anything.
    pub fn candidates(
        &self,
        input: &Function,
        known: &[Expression],
        positions: Range<usize>,
        meter: &mut Meter,
    ) -> Result<Vec<usize>, Error> {
        let Some(source) = &self.source else { return Ok(Vec::new()) };
        source.facts.candidates(input, &Expression::to_terms(known, meter)?, positions, &meter.limits_left())
    }

    /// The clauses whose left-hand side has `head` outermost, or nothing if clauses are not what defines `head`.
    /// Those of an input are not listed.
    pub fn clauses(&mut self, head: &Head, arity: usize) -> Option<Arc<[Clause]>> {
        if head.is_free() {
            return None;
        }
        let goal = self.source.as_ref().map(|source| source.goal);
        self.clauses.entry((head.clone(), arity)).or_insert_with(|| read(head, arity, goal).map(Arc::from)).clone()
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
