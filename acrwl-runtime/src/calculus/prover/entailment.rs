//! Whether a constraint on the unknowns of an answer follows from those that the answer shows.

use foldhash::HashMap;

use super::graph::Id;
use super::search::{Bounds, Outcome, Progress, Search, Snapshot};
use super::task::Task;
use crate::Error;
use crate::calculus::equality::{collection_elements, collection_tail};
use crate::calculus::syntax::{Expression, Head, Variable};
use crate::table::Primitive;

/// Two terms may have infinitely many unifiers, so only those within these bounds are looked at.
const UNIFIER_STEPS: u64 = 20_000;
const UNIFIER_BOUNDS: Bounds = Bounds { length: 1_000, choices: 24, detours: 3, ..Bounds::NONE };

#[derive(PartialEq)]
enum Unifier {
    Found,
    NotFound,
    Impossible,
}

impl Search {
    /// Whether every way to make each pair equal breaks a constraint of the answer. A pair that holds a variable of
    /// the proof's own is left to differ by the choice of that.
    pub fn cannot_all_be_equal(&mut self, pairs: &[(Id, Id)]) -> Progress {
        let pairs = self.peek_pairs(pairs)?;
        if pairs.iter().flatten().flat_map(Expression::variable_set).any(|x| !x.is_unknown()) {
            return Ok(true);
        }
        Ok(self.look_for_unifier(&pairs)? != Unifier::Found)
    }

    /// Whether no values for the variables and the ⊥ of two partial terms make them equal.
    pub fn are_incompatible(&mut self, a: &Expression, b: &Expression) -> Progress {
        Ok(self.look_for_unifier(&[[a.clone(), b.clone()]])? == Unifier::Impossible)
    }

    /// Looks for values that make each pair equal and break no constraint of the answer.
    fn look_for_unifier(&mut self, pairs: &[[Expression; 2]]) -> Result<Unifier, Error> {
        let (state, bounds, cut_off): (Snapshot, Bounds, bool) = (self.snapshot(), self.bounds, self.cut_off);
        let mut variables: HashMap<Variable, Id> = HashMap::default();
        let mut load = |term: &Expression| self.graph.load_flexible(term, &mut variables, &mut self.context.meter);
        let (mut tasks, mut granted) = (Vec::new(), Vec::new());
        for [a, b] in pairs {
            tasks.push(Task::Join(load(a)?, load(b)?));
        }
        for constraint in &self.granted {
            let operands = constraint.arguments();
            granted.push((constraint.head().clone(), load(&operands[0])?, load(&operands[1])?));
        }
        (self.bounds, self.cut_off) = (UNIFIER_BOUNDS, false);
        let outcome = self.explore(&tasks, self.context.meter.steps.saturating_add(UNIFIER_STEPS), |search| {
            for (head, a, b) in &granted {
                let (a, b) = (search.peek(*a)?, search.peek(*b)?);
                let broken: bool = match head {
                    Head::Primitive(Primitive::NotEqual) => search.context.equal(&a, &b)?,
                    Head::Primitive(Primitive::NotIn(_)) => search.context.contains(&b, &a)?,
                    _ => a.is_ground() && b.is_ground() && !search.context.contains(&b, &a)?,
                };
                if broken {
                    return Ok(false);
                }
            }
            Ok(true)
        })?;
        let unifier: Unifier = match outcome {
            Outcome::Stopped => Unifier::Found,
            Outcome::Finished if !self.cut_off => Unifier::Impossible,
            _ => Unifier::NotFound,
        };
        self.restore(state);
        (self.bounds, self.cut_off) = (bounds, cut_off);
        Ok(unifier)
    }

    /// Whether the answer says that `element` is in `collection`, or in a part of it.
    pub fn is_granted_member(&mut self, element: Id, collection: Id) -> Progress {
        let collection = self.peek(collection)?;
        for part in self.granted_collections(element, true)? {
            let tail: &Expression = collection_tail(&part);
            let mut within: bool = tail.as_variable().is_none() || tail == collection_tail(&collection);
            for member in collection_elements(&part) {
                within &= self.context.contains(&collection, member)?;
            }
            if within {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the answer says that `element` is not in the unknown `tail`, or `element` can be chosen so.
    pub fn is_granted_absent(&mut self, element: Id, tail: Id) -> Progress {
        let (value, tail) = (self.peek(element)?, self.peek(tail)?);
        let is_open: bool = value.variable_set().any(|x| !x.is_unknown());
        // No collection is inside one of its own elements.
        let holds_tail: bool = value.variable_set().any(|x| tail.as_variable() == Some(x));
        Ok(is_open
            || holds_tail
            || self.granted_collections(element, false)?.iter().any(|c| *collection_tail(c) == tail))
    }

    /// The collections that the answer says `element` is in, or is not in.
    fn granted_collections(&mut self, element: Id, member: bool) -> Result<Vec<Expression>, Error> {
        let element = self.peek(element)?;
        let mut collections: Vec<Expression> = Vec::new();
        for constraint in &self.granted {
            let relevant: bool = match constraint.head() {
                Head::Primitive(Primitive::In(_)) => member,
                Head::Primitive(Primitive::NotIn(_)) => !member,
                _ => false,
            };
            if relevant && self.context.equal(&constraint.arguments()[0], &element)? {
                collections.push(constraint.arguments()[1].clone());
            }
        }
        Ok(collections)
    }
}
