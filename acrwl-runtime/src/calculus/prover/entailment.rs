//! Whether a constraint on the unknowns of an answer seems to follow from those that the answer shows.
//!
//! This guides the search, and errs towards yes. The judge has the last word on each proof that is found.

use foldhash::HashMap;

use super::graph::Id;
use super::search::{Bounds, Outcome, Progress, Search};
use super::task::Task;
use crate::Error;
use crate::calculus::equality::collection_tail;
use crate::calculus::judge::is_member;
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
        if pairs.iter().flatten().any(Expression::has_named_variable) {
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
        let (state, bounds, cut_off) = (self.snapshot(), self.bounds, self.cut_off);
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
                let broken = match head {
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
        let unifier = match outcome {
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
        let (element, collection) = (self.peek(element)?, self.peek(collection)?);
        is_member(&element, &collection, &self.granted, &mut self.context)
    }

    /// Whether the answer says that `element` is not in the unknown `tail`, or `element` can be chosen so.
    pub fn is_granted_absent(&mut self, element: Id, tail: Id) -> Progress {
        let (value, tail) = (self.peek(element)?, self.peek(tail)?);
        // No collection is inside one of its own elements.
        if value.has_named_variable() || value.variable_set().any(|x| tail.as_variable() == Some(x)) {
            return Ok(true);
        }
        for constraint in &self.granted {
            if let (Head::Primitive(Primitive::NotIn(_)), [absent, part]) = (constraint.head(), constraint.arguments())
                && *collection_tail(part) == tail
                && self.context.equal(absent, &value)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
