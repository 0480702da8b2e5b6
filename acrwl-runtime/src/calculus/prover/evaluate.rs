//! Lazy evaluation of calls.

use std::sync::Arc;

use super::graph::{Id, Instance, Node};
use super::oracle::Reply;
use super::search::{Progress, Search};
use super::task::{Fit, Purpose, Task};
use crate::calculus::syntax::primitive::{self, Computed};
use crate::calculus::syntax::{Clause, Expression, Head, Relation};
use crate::table::{Body, Primitive, PrimitiveKind};

impl Search {
    /// What `id` has come to, if that has a constructor or variable outermost.
    pub fn evaluated(&mut self, id: Id) -> Option<Id> {
        let end = self.graph.resolve(id);
        if self.graph[end].head.is_call() || self.graph[end].head == Head::Bottom {
            return None;
        }
        if self.graph[id].notes.next.is_some_and(|next| next != end) {
            self.graph.annotate(id).next = Some(end);
        }
        self.graph.need(end);
        Some(end)
    }

    pub fn force(&mut self, id: Id) -> bool {
        if self.evaluated(id).is_some() {
            return true;
        }
        let call = self.graph.resolve(id);
        if let Some(fact) = self.fact_for(call, None) {
            return self.then([fact, Task::Force(call)]);
        }
        if self.needs_lemma(call) {
            let arguments = self.graph[call].arguments.clone().into_iter().map(Task::Normalize);
            return self.then(arguments.chain([Task::Lemma { call, from: 0 }, Task::Force(call)]));
        }
        let Node { head, arguments, .. } = &self.graph[call];
        let arguments = arguments.clone().into_iter();
        let mut tasks: Vec<Task> = match head {
            Head::Bottom => return false,
            Head::Primitive(Primitive::In(_) | Primitive::NotIn(_)) => arguments.skip(1).map(Task::Force).collect(),
            Head::Primitive(Primitive::Equal | Primitive::NotEqual) => arguments.map(Task::Force).collect(),
            _ if self.context.program.clauses(head, arguments.len()).is_none() => {
                arguments.map(Task::Normalize).collect()
            }
            _ => return self.then([Task::Reduce { call, from: 0 }, Task::Force(call)]),
        };
        tasks.extend([Task::Assume { call, from: 0 }, Task::Force(call)]);
        self.then(tasks)
    }

    pub fn normalize(&mut self, id: Id) -> bool {
        let Some(id) = self.evaluated(id) else { return self.then([Task::Force(id), Task::Normalize(id)]) };
        if self.graph[id].notes.ground.is_some() || self.graph[id].arguments.is_empty() {
            return self.seal(id);
        }
        self.then(self.graph[id].arguments.clone().into_iter().map(Task::Normalize).chain([Task::Seal(id)]))
    }

    pub fn seal(&mut self, id: Id) -> bool {
        if !self.graph[id].flexible && self.graph[id].notes.ground.is_none() {
            let ground = self.on_ground_arguments(id);
            self.graph.annotate(id).ground = ground;
        }
        true
    }

    /// The node with the values of its arguments, if they are known to be ground.
    fn on_ground_arguments(&self, id: Id) -> Option<Expression> {
        let ground = |argument: &Id| self.graph[self.graph.resolve(*argument)].notes.ground.clone();
        let arguments = self.graph[id].arguments.iter().map(ground).collect::<Option<_>>()?;
        Some(Expression::new(self.graph[id].head.clone(), arguments))
    }

    /// Evaluates whatever all the rules that may still apply would evaluate, and only then chooses among them.
    /// Otherwise each would evaluate it again, and nested calls would take exponential time.
    pub fn reduce(&mut self, call: Id, from: usize) -> bool {
        let clauses = self.clauses_of(call);
        let mut candidates =
            (from..clauses.len()).filter_map(|number| Some((number, self.demands(call, &clauses[number])?)));
        let Some((first, mut common)) = candidates.next() else { return false };
        let mut second: Option<usize> = None;
        for (number, demands) in candidates {
            second = second.or(Some(number));
            common.retain(|id| demands.contains(id));
            if common.is_empty() {
                break;
            }
        }
        if let Some(second) = second {
            if let Some(&needed) = common.first() {
                return self.then([Task::Force(needed), Task::Reduce { call, from: first }]);
            }
            self.or_else(Task::Reduce { call, from: second });
        }
        self.apply_clause(call, &clauses[first], first)
    }

    pub fn apply_clause(&mut self, call: Id, clause: &Clause, number: usize) -> bool {
        let instance = self.graph.instantiate(clause, number, call, None);
        let result = self.graph.instances[instance].result;
        let notes = self.graph.annotate(call);
        (notes.next, notes.instance) = (Some(result), Some(instance));
        let walks = matches!(self.graph[call].head, Head::Primitive(Primitive::Append(_) | Primitive::Elements(_)));
        let premises = self.premises(instance, if walks { Purpose::InOrder } else { Purpose::Match }, 0);
        self.then(premises)
    }

    pub fn clauses_of(&mut self, id: Id) -> Arc<[Clause]> {
        self.context.program.clauses(&self.graph[id].head, self.graph[id].arguments.len()).unwrap_or_default()
    }

    /// What has to hold for an instance to apply: its patterns match, and its conditions are met.
    pub fn premises(&mut self, instance: usize, purpose: Purpose, detours: usize) -> Vec<Task> {
        let Instance { patterns, redex, .. } = self.graph.instances[instance].clone();
        let pairs = self.graph[redex].arguments.clone().into_iter().zip(patterns);
        let mut tasks: Vec<Task> = pairs.filter_map(|(e, pattern)| self.pair(e, pattern, purpose, detours)).collect();
        tasks.extend(self.graph.instances[instance].conditions.iter().map(|&(left, relation, right)| match relation {
            Relation::Joins => Task::Join(left, right),
            Relation::Reduces => Task::Match(Fit::new(left, right, Purpose::Match)),
        }));
        tasks
    }

    /// The calls that `clause` is sure to evaluate, or nothing if it can already be seen not to match.
    fn demands(&self, call: Id, clause: &Clause) -> Option<Vec<Id>> {
        let mut strict: Vec<&Expression> = Vec::new();
        for side in
            clause.conditions.first().filter(|condition| condition.is_join()).into_iter().flat_map(|c| c.sides())
        {
            strict_variables(side, &mut strict);
        }
        let mut demands: Vec<Id> = Vec::new();
        let mut open: Vec<(&Expression, Id)> =
            clause.patterns.iter().zip(self.graph[call].arguments.clone()).rev().collect();
        while let Some((pattern, id)) = open.pop() {
            let id = self.graph.resolve(id);
            let node = &self.graph[id];
            if node.head.is_call() && (pattern.as_variable().is_none() || strict.contains(&pattern)) {
                demands.push(id);
            } else if pattern.head().conflicts_with(&node.head) {
                return None;
            } else if pattern.head().is_free() {
                open.extend(pattern.arguments().iter().zip(node.arguments.iter().copied()).rev());
            }
        }
        Some(demands)
    }

    pub fn assume(&mut self, call: Id, from: usize) -> Progress {
        if let Head::Primitive(test) = self.graph[call].head
            && test.facts().kind == PrimitiveKind::Predicate
        {
            return self.test(call, test, from);
        }
        let Some(ground) = self.on_ground_arguments(call).filter(Expression::is_ground) else { return Ok(false) };
        let value = match *ground.head() {
            Head::Function(function) if matches!(function.body, Body::Search(..)) => {
                match self.consultations.value(
                    function,
                    &ground,
                    from,
                    self.bounds.oracle_steps,
                    &mut self.context.meter,
                )? {
                    Reply::Value(value) => {
                        self.or_else(Task::Assume { call, from: from + 1 });
                        value
                    }
                    Reply::NoMore => return Ok(false),
                    Reply::OutOfSteps => return Ok(self.give_up()),
                }
            }
            _ => match (self.context.decide(&ground)?, primitive::compute(&ground, &mut self.context.meter)?) {
                (Some(value), _) | (None, Computed::Value(value)) => value,
                // An overflow leaves the call without a value.
                (None, Computed::Fault(_) | Computed::Otherwise) => return Ok(false),
            },
        };
        self.answer(call, &value)
    }

    pub fn answer(&mut self, call: Id, value: &Expression) -> Progress {
        let value = self.load(value)?;
        self.graph.annotate(call).next = Some(value);
        Ok(true)
    }
}

/// Adds the variables that must be evaluated before `e` can have a value.
fn strict_variables<'e>(e: &'e Expression, variables: &mut Vec<&'e Expression>) {
    use Primitive::{And, Equal, If, Not, NotEqual, Or, Size};
    let operands = match e.head() {
        Head::Variable(_) => return variables.push(e),
        Head::Primitive(And | Or | Not | If) => &e.arguments()[..1],
        Head::Primitive(Equal | NotEqual | Size(_)) => e.arguments(),
        head if primitive::is_computed(head) => e.arguments(),
        _ => &[],
    };
    operands.iter().for_each(|operand| strict_variables(operand, variables));
}
