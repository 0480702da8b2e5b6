//! Disequality and membership, which a proof assumes, but only once they are known to hold.

use super::graph::Id;
use super::search::{Progress, Search};
use super::task::{Evaluation, Postponed, Task};
use crate::Error;
use crate::calculus::syntax::{Expression, Head};
use crate::table::{Primitive, Theory};

/// The ways to be in a collection: as its first element, or later. At an unknown tail, each constraint is one more.
const FIRST: usize = 0;
const LATER: usize = 1;

/// How two values compare, as far as they are evaluated.
#[derive(Default)]
struct Comparison {
    differ: bool,
    /// The places where evaluation would tell more, and the evaluation that each needs.
    unevaluated: Vec<([Id; 2], Evaluation)>,
    /// The places where only the values of variables would.
    undecided: Vec<(Id, Id)>,
}

impl Search {
    /// Gives `==`, `!=`, `in` or `!in` a value, `true` first.
    pub fn test(&mut self, call: Id, test: Primitive, from: usize) -> Progress {
        let [a, b] = [0, 1].map(|position| self.graph.resolve(self.graph[call].arguments[position]));
        let is_constant = |id: Id| self.graph[id].head.is_free() && self.graph[id].arguments.is_empty();
        if matches!(test, Primitive::Equal | Primitive::NotEqual) && is_constant(a) && is_constant(b) {
            return self
                .answer(call, &((self.graph[a].head == self.graph[b].head) == (test == Primitive::Equal)).into());
        }
        let value = from == 0;
        if value {
            self.or_else(Task::Assume { call, from: 1 });
        }
        self.answer(call, &value.into())?;
        Ok(self.then([match (test, value) {
            (Primitive::Equal, true) | (Primitive::NotEqual, false) => Task::Join(a, b),
            (Primitive::Equal | Primitive::NotEqual, _) => Task::Differ { a, b, skipped: 0 },
            (Primitive::In(_), true) | (Primitive::NotIn(_), false) => Task::Member { call, collection: b, from: 0 },
            (Primitive::In(_) | Primitive::NotIn(_), _) => Task::Absent { call, collection: b },
            _ => unreachable!("no task makes {test:?} hold"),
        }]))
    }

    pub fn differ(&mut self, a: Id, b: Id, skipped: usize) -> Progress {
        let comparison = self.compare(a, b, skipped)?;
        if comparison.differ {
            return Ok(true);
        }
        if let Some(&(nodes, evaluate)) = comparison.unevaluated.get(skipped) {
            let (again, instead) = (Task::Differ { a, b, skipped }, Task::Differ { a, b, skipped: skipped + 1 });
            return Ok(self.attempt(evaluate, nodes, again, instead));
        }
        self.postponed.push(Postponed::Differ(a, b));
        Ok(!comparison.undecided.is_empty())
    }

    fn compare(&mut self, a: Id, b: Id, skipped: usize) -> Result<Comparison, Error> {
        let mut comparison = Comparison::default();
        let mut open = vec![(a, b)];
        while let Some((a, b)) = open.pop().filter(|_| !comparison.differ) {
            self.context.meter.tick()?;
            let (Some(a), Some(b)) = (self.evaluated(a), self.evaluated(b)) else {
                comparison.unevaluated.push(([a, b], Task::Force));
                continue;
            };
            let both_constructors = self.graph[a].head.is_constructor() && self.graph[b].head.is_constructor();
            if both_constructors && self.clash(a, b) {
                comparison.differ = true;
            } else if both_constructors && self.theory(a) == Theory::Free {
                open.extend(self.graph.argument_pairs(a, b).into_iter().rev());
            } else {
                let (left, right) = (self.peek(a)?, self.peek(b)?);
                if !left.is_total() || !right.is_total() {
                    comparison.unevaluated.push(([a, b], Task::Normalize));
                    // Only once full evaluation has been given up is it worth asking whether less would do.
                    if comparison.unevaluated.len() <= skipped {
                        let calls = self.graph.need_all(vec![a, b], &mut self.context.meter)?;
                        comparison
                            .unevaluated
                            .extend(calls.into_iter().map(|call| ([call, call], Task::Force as Evaluation)));
                        comparison.differ = self.are_incompatible(&left, &right)?;
                    }
                } else if !self.context.equal(&left, &right)? {
                    self.graph.need_all(vec![a, b], &mut self.context.meter)?;
                    comparison.differ = left.is_ground() && right.is_ground();
                    comparison.undecided.push((a, b));
                }
            }
        }
        Ok(comparison)
    }

    pub fn member(&mut self, call: Id, collection: Id, from: usize) -> Progress {
        let again = Task::Member { call, collection, from };
        let Some(cell) = self.evaluated(collection) else { return Ok(self.then([Task::Force(collection), again])) };
        let element = self.graph[call].arguments[0];
        let Head::Primitive(Primitive::In(cons) | Primitive::NotIn(cons)) = self.graph[call].head else {
            return Ok(false);
        };
        if self.graph[cell].flexible {
            let imitation = self.imitation(Head::Constructor(cons));
            return Ok(self.bind(cell, imitation) && self.then([again]));
        }
        Ok(match (&self.graph[cell].arguments.clone()[..], from) {
            (&[first, _], FIRST) => {
                self.or_else(Task::Member { call, collection, from: LATER });
                self.then([Task::Join(element, first)])
            }
            (&[_, rest], _) => self.then([Task::Member { call, collection: rest, from: FIRST }]),
            // Only the answer's constraints can put it in an unknown tail, or in one of the places before that.
            _ if self.granted.is_empty() => false,
            _ if from == FIRST => {
                let operands = self.graph[call].arguments.clone().into_iter().map(Task::Normalize);
                self.then(operands.chain([Task::Member { call, collection, from: LATER }]))
            }
            _ if self.peek(element)?.has_named_variable() => self.choose_member(call, collection, from)?,
            _ => self.is_granted_member(element, self.graph[call].arguments[1])?,
        })
    }

    /// Makes an element that is still open one that a constraint of the answer names, by the ways from `from` on.
    fn choose_member(&mut self, call: Id, collection: Id, from: usize) -> Progress {
        let is_membership = |at: &usize| matches!(self.granted[*at].head(), Head::Primitive(Primitive::In(_)));
        let Some(position) = (from - LATER..self.granted.len()).find(is_membership) else { return Ok(false) };
        self.or_else(Task::Member { call, collection, from: LATER + position + 1 });
        let named = self.load(&self.granted[position].arguments()[0].clone())?;
        Ok(self
            .then([Task::Join(self.graph[call].arguments[0], named), Task::Member { call, collection, from: LATER }]))
    }

    pub fn absent(&mut self, call: Id, collection: Id) -> bool {
        let again = Task::Absent { call, collection };
        let Some(cell) = self.evaluated(collection) else { return self.then([Task::Force(collection), again]) };
        let element = self.graph[call].arguments[0];
        match self.graph[cell].arguments[..] {
            [first, rest] => {
                self.then([Task::Differ { a: element, b: first, skipped: 0 }, Task::Absent { call, collection: rest }])
            }
            _ if self.graph[cell].head.is_constructor() => true,
            _ => {
                self.postponed.push(Postponed::Absent { call, tail: cell });
                self.then([Task::Normalize(element)])
            }
        }
    }

    pub fn breaks_a_constraint(&self) -> bool {
        self.postponed
            .iter_from(0)
            .any(|postponed| matches!(*postponed, Postponed::Differ(a, b) if self.graph.are_identical(a, b)))
    }

    /// Decides one constraint that was put off. To do so it may give a value to a variable that the goal leaves open,
    /// and then those before it have to be decided again.
    pub fn decide_postponed(&mut self, position: usize) -> Progress {
        let (next, again) = (Task::DecidePostponed(position + 1), Task::DecidePostponed(0));
        Ok(match self.postponed.get(position).copied() {
            None => true,
            Some(Postponed::Absent { call, tail }) => {
                let end = self.graph.resolve(tail);
                match self.graph[call].head {
                    Head::Primitive(Primitive::In(cons) | Primitive::NotIn(cons)) if self.graph[end].flexible => {
                        let empty = self.imitation(Head::Constructor(cons.datatype.constructors[0]));
                        self.bind(end, empty) && self.then([again])
                    }
                    _ if end != tail => self.then([Task::Absent { call, collection: end }, next]),
                    _ => self.is_granted_absent(self.graph[call].arguments[0], tail)? && self.then([next]),
                }
            }
            Some(Postponed::Differ(a, b)) => {
                let Comparison { differ, undecided, .. } = self.compare(a, b, 0)?;
                let mut sides = undecided.iter().flat_map(|&(a, b)| [(a, b), (b, a)]);
                match sides.find(|&(variable, like)| self.graph[variable].flexible && self.has_only_constants(like)) {
                    _ if differ => self.then([next]),
                    Some((variable, like)) => self.then([Task::Guess { variable, like, from: 0 }, again]),
                    None => !undecided.is_empty() && self.cannot_all_be_equal(&undecided)? && self.then([next]),
                }
            }
        })
    }

    /// The pairs of terms whose difference still rests on the values of variables.
    pub fn open_disequalities(&mut self) -> Result<Vec<[Expression; 2]>, Error> {
        let mut pairs: Vec<[Expression; 2]> = Vec::new();
        for position in 0..self.postponed.len() {
            if let Postponed::Differ(a, b) = self.postponed[position]
                && let Comparison { differ: false, undecided, .. } = self.compare(a, b, 0)?
            {
                pairs.extend(self.peek_pairs(&undecided)?);
            }
        }
        Ok(pairs)
    }

    fn has_only_constants(&self, id: Id) -> bool {
        matches!(self.graph[id].head, Head::Constructor(c)
            if c.function_value().is_none() && c.datatype.constructors.iter().all(|d| d.arity() == 0))
    }
}
