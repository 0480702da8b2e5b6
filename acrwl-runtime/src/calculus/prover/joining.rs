//! Strict equality, and the binding of variables.

use super::graph::{Arguments, Id};
use super::search::{Progress, Search};
use super::task::{Fit, Purpose, Task};
use crate::calculus::memory::Visited;
use crate::calculus::syntax::{Expression, Head};
use crate::table::Theory;

/// Where a variable stands in a term.
#[derive(PartialEq)]
enum Occurrence {
    Nowhere,
    /// Only under constructors whose equations can make a term smaller.
    Absorbable,
    Fatal,
}

impl Search {
    pub fn join(&mut self, a: Id, b: Id) -> bool {
        let (Some(a), Some(b)) = (self.evaluated(a), self.evaluated(b)) else {
            let fact = self.fact_for(a, Some(b)).or_else(|| self.evaluated(a).and_then(|_| self.fact_for(b, Some(a))));
            return self.then(fact.into_iter().chain([Task::Force(a), Task::Force(b), Task::Join(a, b)]));
        };
        let flexible = self.graph[a].flexible || self.graph[b].flexible;
        let known = self.graph[a].notes.ground.is_some() && self.graph[b].notes.ground.is_some();
        if !flexible && self.clash(a, b) {
            false
        } else if flexible || known || a == b || self.theory(a) != Theory::Free {
            self.then([Task::Normalize(a), Task::Normalize(b), Task::Unify(a, b)])
        } else {
            self.decompose(Fit::new(a, b, Purpose::Join))
        }
    }

    pub fn unify(&mut self, a: Id, b: Id) -> Progress {
        let (a, b) = (self.graph.resolve(a), self.graph.resolve(b));
        let values = [a, b].map(|id| self.graph[id].notes.ground.clone());
        Ok(match &values {
            _ if a == b => true,
            [Some(a), Some(b)] => self.equal(a, b)?,
            _ if self.graph[a].flexible => self.solve_for(a, b),
            _ if self.graph[b].flexible => self.solve_for(b, a),
            _ if self.clash(a, b) => false,
            _ if self.graph.are_identical(a, b) => true,
            // Rearranging a ground side comes to an end.
            [_, Some(_)] => self.rearrange(Fit::new(b, a, Purpose::Join), 0)?,
            _ => self.rearrange(Fit::new(a, b, Purpose::Join), 0)?,
        })
    }

    pub fn equal(&mut self, a: &Expression, b: &Expression) -> Progress {
        Ok(self.context.equal(a, b)? || (self.context.is_unsure() && self.give_up()))
    }

    fn solve_for(&mut self, variable: Id, value: Id) -> bool {
        match self.occurrence(variable, value) {
            Occurrence::Nowhere => self.bind(variable, value),
            Occurrence::Absorbable => {
                self.then([Task::Guess { variable, like: value, from: 0 }, Task::Join(variable, value)])
            }
            Occurrence::Fatal => false,
        }
    }

    fn occurrence(&self, variable: Id, value: Id) -> Occurrence {
        let mut found = Occurrence::Nowhere;
        let mut open = vec![(value, false)];
        let mut visited = Visited::new();
        while let Some((id, absorbable)) = open.pop() {
            let id = self.graph.resolve(id);
            if id == variable && !absorbable {
                return Occurrence::Fatal;
            } else if id == variable {
                found = Occurrence::Absorbable;
            } else if self.graph[id].notes.ground.is_none()
                && visited.enter((id, absorbable), self.graph[id].arguments.len())
            {
                let shrinks = matches!(self.theory(id), Theory::Set { .. } | Theory::Ground | Theory::General);
                open.extend(self.graph[id].arguments.iter().map(|&argument| (argument, absorbable || shrinks)));
            }
        }
        found
    }

    pub fn guess(&mut self, variable: Id, like: Id, from: usize) -> bool {
        let Head::Constructor(constructor) = self.graph[like].head else { return false };
        let constructors = constructor.datatype.constructors;
        if from + 1 < constructors.len() {
            self.or_else(Task::Guess { variable, like, from: from + 1 });
        }
        let imitation = self.imitation(Head::Constructor(constructors[from]));
        self.bind(variable, imitation)
    }

    /// `head` applied to fresh variables. All of it counts as needed, since a variable stands for a total term.
    pub fn imitation(&mut self, head: Head) -> Id {
        let arity = if let Head::Constructor(constructor) = head { constructor.arity() } else { 0 };
        let arguments: Arguments = (0..arity).map(|_| self.graph.variable("x", false)).collect();
        let imitation = self.graph.add(head, arguments);
        let first = imitation - arity;
        (first..=imitation).for_each(|id| self.graph.need(id));
        imitation
    }

    /// Binds a flexible variable, and gives whether the constraints that were put off may still hold.
    pub fn bind(&mut self, variable: Id, value: Id) -> bool {
        self.commit();
        self.graph.annotate(variable).next = Some(value);
        !self.breaks_a_constraint()
    }
}
