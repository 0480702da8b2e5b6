//! Lazy matching modulo the equations.
//!
//! Every step applies a linearized equation, just as OMUT does. For the recognized theories only a few sequences of
//! them are tried at any one constructor, which is enough since the patterns of the equations are matched in the same
//! way: a swap that reaches into the tail brings any element to the front.

use super::graph::Id;
use super::search::{Progress, Search};
use super::task::{Fit, Purpose, Tail, Task};
use crate::calculus::equality::Shape::{self, RotateLeft, RotateRight, Swap};
use crate::calculus::equality::Shapes;
use crate::calculus::syntax::Head;
use crate::table::Theory;

/// The sequences of equations to try, one after another.
type Ways = &'static [&'static [Shape]];

const EITHER_ORDER: Ways = &[&[], &[Swap]];
const ANY_CUT: Ways = &[&[], &[RotateRight], &[RotateLeft]];
const ANY_SPLIT: Ways = &[
    &[],
    &[Swap],
    &[RotateRight],
    &[RotateLeft],
    &[RotateRight, Swap],
    &[RotateLeft, Swap],
    &[RotateRight, RotateLeft],
];
const ONE_ON_THE_LEFT: Ways = &[&[], &[Swap], &[RotateRight], &[Swap, RotateRight]];
const ONE_ON_THE_RIGHT: Ways = &[&[], &[Swap], &[RotateRight, Swap], &[Swap, RotateRight, Swap]];

impl Search {
    /// The task that relates a value to a part of a target. A variable of a pattern is bound at once.
    pub fn pair(&mut self, source: Id, target: Id, purpose: Purpose, detours: usize) -> Option<Task> {
        let node = &self.graph[target];
        if purpose != Purpose::Join && node.flexible && node.notes.next.is_none() {
            self.graph.annotate(target).next = Some(self.graph.resolve(source));
            return None;
        }
        // A closed pattern is total, and so is whatever it approximates.
        let is_join = purpose == Purpose::Join
            || matches!(node.head, Head::Variable(_))
            || (node.closed && node.head.algebraic().is_some());
        Some(if is_join {
            Task::Join(source, target)
        } else {
            Task::Match(Fit { detours, ..Fit::new(source, target, purpose) })
        })
    }

    pub fn match_pattern(&mut self, fit: Fit) -> Progress {
        match self.pair(fit.source, fit.target, fit.purpose, fit.detours) {
            Some(Task::Match(_)) => {}
            other => return Ok(self.then(other)),
        }
        let Some(source) = self.evaluated(fit.source) else {
            return Ok(self.then([Task::Force(fit.source), Task::Match(fit)]));
        };
        if self.graph[source].flexible {
            let imitation = self.imitation(self.graph[fit.target].head.clone());
            return Ok(self.bind(source, imitation) && self.decompose(Fit { source: imitation, ..fit }));
        }
        if self.theory(source) == Theory::General && fit.detours == 0 {
            // A total value has the same partial values as its least form, from which the way is shorter.
            let value = self.peek(source)?;
            let least = if value.is_total() && !value.has_named_variable() {
                self.context.normal_form(&value)?
            } else {
                value.clone()
            };
            if least.size() < value.size() {
                let again = Fit { source: self.load(&least)?, ..fit };
                return Ok(self.then([Task::Normalize(source), Task::Match(again), Task::Normalize(fit.target)]));
            }
        }
        Ok(!self.clash(source, fit.target) && self.rearrange(Fit { source, ..fit }, 0)?)
    }

    /// Whether no equations can give two evaluated nodes, neither of them flexible, the same symbol outermost.
    pub fn clash(&self, a: Id, b: Id) -> bool {
        let may_change = |id: Id| self.theory(id).is_shapeless();
        self.graph[a].head != self.graph[b].head && !(may_change(a) && may_change(b))
    }

    pub fn theory(&self, id: Id) -> Theory {
        self.graph[id].head.theory()
    }

    pub fn decompose(&mut self, fit: Fit) -> bool {
        self.pair_arguments(fit, |_| true)
    }

    pub fn pair_arguments(&mut self, fit: Fit, chosen: impl Fn(usize) -> bool) -> bool {
        let purpose = if fit.purpose == Purpose::Join { Purpose::Join } else { Purpose::Match };
        if purpose == Purpose::Match && fit.via.is_some() {
            self.graph.annotate(fit.target).instance = fit.via;
        }
        let pairs = self.graph.argument_pairs(fit.source, fit.target).into_iter().enumerate();
        let tasks: Vec<Task> = pairs
            .filter(|(position, _)| chosen(*position))
            .filter_map(|(_, (a, b))| self.pair(a, b, purpose, 0))
            .collect();
        self.then(tasks)
    }

    pub fn rearrange(&mut self, fit: Fit, from: usize) -> Progress {
        let theory = self.theory(fit.source);
        let (ways, inner) = match theory {
            Theory::Free => return Ok(self.decompose(fit)),
            _ if fit.purpose == Purpose::InOrder => return Ok(self.decompose(fit)),
            Theory::Ground => return self.rearrange_ground(fit, from),
            Theory::General => return Ok(self.rearrange_general(fit, from)),
            _ if self.shapes(fit.source).is_none() => return Ok(self.rearrange_general(fit, from)),
            Theory::Multiset { .. } | Theory::Set { .. } | Theory::Commutative { .. } => (EITHER_ORDER, Purpose::Pick),
            Theory::Associative => (ANY_CUT, Purpose::Match),
            Theory::AssociativeCommutative
                if fit.purpose == Purpose::Pick || self.has_single_operand(fit.target, 0) =>
            {
                (ONE_ON_THE_LEFT, Purpose::Pick)
            }
            Theory::AssociativeCommutative if self.has_single_operand(fit.target, 1) => {
                (ONE_ON_THE_RIGHT, Purpose::Pick)
            }
            Theory::AssociativeCommutative => (ANY_SPLIT, Purpose::Match),
        };
        if from + 1 < ways.len() {
            self.or_else(Task::Rearrange(fit, from + 1));
        }
        let mut tasks: Vec<Task> = Vec::new();
        let before = fit.source;
        let fit = ways[from].iter().fold(fit, |fit, shape| self.mutate_by_shape(fit, *shape, inner, &mut tasks));
        tasks.extend((ways[from] == [Swap]).then_some(Task::Swapped { before, after: fit.source }));
        tasks.push(match theory {
            Theory::Set { .. } if fit.purpose != Purpose::Pick => Task::SetTail(fit, Tail::Start),
            _ => Task::Decompose(fit),
        });
        Ok(self.then(tasks))
    }

    pub fn has_new_front(&self, before: Id, after: Id) -> bool {
        let tail = match self.theory(before) {
            Theory::Multiset { tail } | Theory::Set { tail } => Some(tail),
            _ => None,
        };
        let mut pairs = self.graph.argument_pairs(before, after).into_iter().enumerate();
        pairs.any(|(position, (a, b))| Some(position) != tail && !self.graph.are_identical(a, b))
    }

    fn has_single_operand(&self, target: Id, position: usize) -> bool {
        let operand = &self.graph[self.graph.resolve(self.graph[target].arguments[position])];
        !operand.flexible && operand.head != self.graph[target].head
    }

    /// An equation without variables only applies to a total value, which is then equal to one of its sides.
    fn rearrange_ground(&mut self, fit: Fit, from: usize) -> Progress {
        let sides = self.clauses_of(fit.target);
        if from < sides.len() {
            self.or_else(Task::Rearrange(fit, from + 1));
        }
        let Some(number) = from.checked_sub(1) else {
            return Ok(self.graph[fit.source].head == self.graph[fit.target].head && self.decompose(fit));
        };
        let arguments = sides[number].patterns.iter().map(|argument| self.load(argument)).collect::<Result<_, _>>()?;
        let side = self.graph.add(self.graph[fit.target].head.clone(), arguments);
        Ok(self.then([
            Task::Join(fit.source, side),
            Task::Decompose(Fit { source: side, ..fit }),
            Task::Normalize(fit.target),
        ]))
    }

    fn rearrange_general(&mut self, fit: Fit, from: usize) -> bool {
        let mut earlier = std::iter::successors(fit.via, |&instance| self.graph.instances[instance].previous);
        if from == 0
            && earlier.any(|instance| self.graph.are_identical(self.graph.instances[instance].redex, fit.source))
        {
            return false;
        }
        let clauses = self.clauses_of(fit.source);
        if from < clauses.len() {
            self.or_else(Task::Rearrange(fit, from + 1));
        }
        let Some(number) = from.checked_sub(1) else {
            return self.graph[fit.source].head == self.graph[fit.target].head && self.decompose(fit);
        };
        if fit.detours >= self.bounds.detours {
            return self.give_up();
        }
        let mut tasks: Vec<Task> = Vec::new();
        let fit = self.mutate(Fit { detours: fit.detours + 1, ..fit }, number, Purpose::Match, &mut tasks);
        self.then(tasks.into_iter().chain([Task::Rearrange(fit, 0)]))
    }

    pub fn mutate_by_shape(&mut self, fit: Fit, shape: Shape, inner: Purpose, tasks: &mut Vec<Task>) -> Fit {
        let shapes = self.shapes(fit.source).unwrap_or_default();
        let (_, number) =
            shapes.iter().find(|(usual, _)| *usual == shape).expect("`rearrange` has seen that it is there");
        self.mutate(fit, *number, inner, tasks)
    }

    fn shapes(&mut self, id: Id) -> Option<Shapes> {
        self.context.shapes(self.graph[id].head.algebraic()?)
    }

    /// Applies an equation to the source, provided that the tasks that it adds succeed.
    fn mutate(&mut self, fit: Fit, number: usize, inner: Purpose, tasks: &mut Vec<Task>) -> Fit {
        let clauses = self.clauses_of(fit.source);
        let instance = self.graph.instantiate(&clauses[number], number, fit.source, fit.via);
        tasks.extend(self.premises(instance, inner, fit.detours));
        let source = self.graph.instances[instance].result;
        self.graph.need(source);
        Fit { source, via: Some(instance), ..fit }
    }
}
