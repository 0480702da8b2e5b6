//! Reads a GORC proof off the graph of a successful run.

use std::mem::take;

use super::graph::{Graph, Id, Instance, Node};
use crate::Error;
use crate::calculus::equality::{Context, Rewriting, Route, Turn};
use crate::calculus::fold::{Visit, try_fold};
use crate::calculus::memory::{Table, free_if_late};
use crate::calculus::rewriting::{Inference, Step, Steps};
use crate::calculus::syntax::{Expression, Head, Relation, Statement, Variable, brief};

/// The two ways to read a node.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Reading {
    /// As it stands in an instance of its rule: with its calls, and with values for its variables.
    Written(Id),
    /// As the partial term that it came to.
    Value(Id),
}

/// The left side of a statement.
enum Source {
    Node(Reading),
    Term(Expression),
}

/// The right side of a statement, and the way there.
enum Target {
    /// The value of the source.
    Own,
    /// A pattern that the value was matched against.
    Pattern(Id),
    /// A partial pattern, with the equations that are yet to be applied to fit it, the last first.
    Fitting(Id, Vec<usize>),
    /// A total term that is equal to the value.
    Equal(Route),
}

enum Problem {
    Reduce(Source, Target),
    Join(Id, Id),
    /// `t == t`
    Same(Expression),
    Assume(Statement),
}

type Plan = Visit<Problem, (Statement, Inference), usize>;

pub struct Builder<'s> {
    graph: &'s Graph,
    context: &'s mut Context,
    steps: Steps,
    readings: Table<Reading, Expression>,
    /// Equal expressions are made one, so that comparing them does not walk them.
    shared: Table<Expression, Expression>,
    /// The number for the next variable that the run has left unbound.
    next_variable: usize,
}

impl<'s> Builder<'s> {
    pub fn new(graph: &'s Graph, context: &'s mut Context, unknowns: usize) -> Self {
        Self {
            graph,
            context,
            steps: Steps::default(),
            readings: Table::default(),
            shared: Table::default(),
            next_variable: unknowns,
        }
    }

    /// Proves a condition, and gives the position of its last step.
    pub fn prove(&mut self, condition: (Id, Relation, Id)) -> Result<usize, Error> {
        try_fold(self, Self::condition(&condition), Self::plan, |builder, (statement, inference), premises| {
            builder.steps.add(Step { statement, inference, premises }, &mut builder.context.meter)
        })
    }

    pub fn into_steps(mut self) -> Steps {
        take(&mut self.steps)
    }

    fn condition(&(left, relation, right): &(Id, Relation, Id)) -> Problem {
        match relation {
            Relation::Joins => Problem::Join(left, right),
            Relation::Reduces => Problem::Reduce(Source::Node(Reading::Written(left)), Target::Pattern(right)),
        }
    }

    fn plan(&mut self, problem: Problem) -> Result<Plan, Error> {
        self.context.meter.tick()?;
        match problem {
            Problem::Assume(statement) => Ok(Visit::Parts((statement, Inference::Assumption), Vec::new())),
            Problem::Reduce(source, target) => self.plan_reduction(source, target),
            Problem::Same(term) => {
                let side = || Problem::Reduce(Source::Term(term.clone()), Target::Own);
                Ok(Visit::Parts((Statement::joins(term.clone(), term.clone()), Inference::Join), vec![side(), side()]))
            }
            Problem::Join(a, b) => {
                let statement = Statement::joins(self.read(Reading::Written(a))?, self.read(Reading::Written(b))?);
                // They meet at the value of the right side, which is often written there.
                let route = Route::between(self.read(Reading::Value(a))?, self.read(Reading::Value(b))?);
                let side = |id: Id, target: Target| Problem::Reduce(Source::Node(Reading::Written(id)), target);
                Ok(Visit::Parts(
                    (statement, Inference::Join),
                    vec![side(a, Target::Equal(route)), side(b, Target::Own)],
                ))
            }
        }
    }

    fn plan_reduction(&mut self, source: Source, target: Target) -> Result<Plan, Error> {
        let (left, value, node) = match source {
            Source::Term(term) => (term.clone(), term, None),
            Source::Node(reading @ (Reading::Written(id) | Reading::Value(id))) => {
                (self.read(reading)?, self.read(Reading::Value(id))?, Some(self.normal(reading)))
            }
        };
        let (right, target) = self.aim(value, target)?;
        let statement = Statement::reduces(left.clone(), right.clone());
        if let Some(known) = self.steps.proving(&statement) {
            return Ok(Visit::Done(known));
        }
        let arguments = match node {
            Some(Reading::Written(id)) => {
                self.graph[id].arguments.iter().map(|&a| Source::Node(Reading::Written(a))).collect()
            }
            Some(Reading::Value(id)) => {
                self.graph[id].arguments.iter().map(|&a| Source::Node(Reading::Value(a))).collect()
            }
            None => left.arguments().iter().cloned().map(Source::Term).collect(),
        };
        let (inference, premises) = match (node, target) {
            _ if right.is_bottom() => (Inference::Bottom, Vec::new()),
            _ if left.as_variable().is_some() => (Inference::RestrictedReflexivity, Vec::new()),
            (Some(Reading::Written(call)), target) if left.head().is_call() => {
                self.call(call, &statement, arguments, target)?
            }
            (_, Target::Equal(route)) => {
                let lost =
                    || Error::Unsupported(format!("no equations were found that lead to `{}`", brief(&statement)));
                follow(self.context.turn(route)?.ok_or_else(lost)?, arguments)
            }
            (_, Target::Fitting(pattern, mut equations)) => match equations.pop().map(|at| &self.graph.instances[at]) {
                Some(instance) => (
                    Inference::OuterMutation(instance.number),
                    outer(instance, arguments, Target::Fitting(pattern, equations)),
                ),
                None => (Inference::Decomposition, towards(arguments, &self.graph[pattern].arguments)),
            },
            (_, Target::Own | Target::Pattern(_)) => (Inference::Decomposition, to_own_values(arguments)),
        };
        Ok(Visit::Parts((statement, inference), premises))
    }

    /// The right side that `target` stands for, and the simplest way to it from `value`.
    fn aim(&mut self, value: Expression, target: Target) -> Result<(Expression, Target), Error> {
        let right = match &target {
            Target::Own => value.clone(),
            Target::Pattern(pattern) | Target::Fitting(pattern, _) => self.read(Reading::Written(*pattern))?,
            Target::Equal(route) => route.end().clone(),
        };
        let target = match target {
            _ if right == value => Target::Own,
            Target::Pattern(_) if right.is_total() => Target::Equal(Route::between(value, right.clone())),
            Target::Pattern(pattern) => {
                let last = self.graph[pattern].notes.instance;
                Target::Fitting(pattern, std::iter::successors(last, |&at| self.graph.instances[at].previous).collect())
            }
            other => other,
        };
        Ok((right, target))
    }

    fn call(
        &mut self,
        call: Id,
        statement: &Statement,
        arguments: Vec<Source>,
        target: Target,
    ) -> Result<(Inference, Vec<Problem>), Error> {
        let Node { notes, arguments: operands, .. } = &self.graph[call];
        if let Some(instance) = notes.instance.map(|position| &self.graph.instances[position]) {
            // Where a lemma has given the value, the rule's own may be another form of it.
            let own = self.read(Reading::Value(instance.result))?;
            let target = if own == self.read(Reading::Value(call))? || !statement.right.is_total() {
                target
            } else {
                Target::Equal(Route::between(own, statement.right.clone()))
            };
            return Ok((Inference::OuterReduction(instance.number), outer(instance, arguments, target)));
        }
        let result = Reading::Written(self.graph.resolve(call));
        let operands = operands.iter().map(|&operand| self.read(Reading::Value(operand))).collect::<Result<_, _>>()?;
        let assumed = Statement::reduces(statement.left.with_arguments(operands), self.read(result)?);
        if assumed == *statement {
            return Ok((Inference::Assumption, Vec::new()));
        }
        let mut premises = to_own_values(arguments);
        premises.extend([Problem::Assume(assumed), Problem::Reduce(Source::Node(result), target)]);
        Ok((Inference::OuterAssumption, premises))
    }

    /// A variable is written as its value, and a value is that of the node that it has come to.
    fn normal(&self, reading: Reading) -> Reading {
        match reading {
            Reading::Written(id) if !self.graph[id].flexible => reading,
            Reading::Written(id) | Reading::Value(id) => Reading::Value(self.graph.resolve(id)),
        }
    }

    fn read(&mut self, reading: Reading) -> Result<Expression, Error> {
        let graph = self.graph;
        try_fold(
            self,
            reading,
            |builder, reading| {
                builder.context.meter.poll()?;
                let reading = builder.normal(reading);
                let parts = |id: Id, read: fn(Id) -> Reading| {
                    Visit::Parts((reading, id), graph[id].arguments.iter().copied().map(read).collect())
                };
                Ok(match (builder.readings.get(&reading), reading) {
                    (Some(known), _) => Visit::Done(known.clone()),
                    (None, Reading::Written(id)) => parts(id, Reading::Written),
                    (None, Reading::Value(id)) if graph[id].notes.needed => parts(id, Reading::Value),
                    (None, Reading::Value(_)) => Visit::Done(builder.share(Expression::bottom())?),
                })
            },
            |builder, (reading, id), arguments| {
                let head = match graph[id].head {
                    Head::Variable(x) if graph[id].flexible => {
                        builder.next_variable += 1;
                        Head::Variable(Variable { number: builder.next_variable - 1, ..x })
                    }
                    ref head => head.clone(),
                };
                let expression = builder.share(Expression::new(head, arguments))?;
                builder.readings.insert(reading, expression.clone(), &mut builder.context.meter)?;
                Ok(expression)
            },
        )
    }

    fn share(&mut self, expression: Expression) -> Result<Expression, Error> {
        if let Some(known) = self.shared.get(&expression) {
            return Ok(known.clone());
        }
        self.shared.insert(expression.clone(), expression.clone(), &mut self.context.meter)?;
        Ok(expression)
    }
}

impl Drop for Builder<'_> {
    fn drop(&mut self) {
        free_if_late((take(&mut self.steps), take(&mut self.readings), take(&mut self.shared)), &self.context.meter);
    }
}

fn to_own_values(arguments: Vec<Source>) -> Vec<Problem> {
    arguments.into_iter().map(|source| Problem::Reduce(source, Target::Own)).collect()
}

fn towards(arguments: Vec<Source>, patterns: &[Id]) -> Vec<Problem> {
    arguments
        .into_iter()
        .zip(patterns)
        .map(|(source, &pattern)| Problem::Reduce(source, Target::Pattern(pattern)))
        .collect()
}

/// The premises of OR and OMUT.
fn outer(instance: &Instance, arguments: Vec<Source>, target: Target) -> Vec<Problem> {
    let mut premises = towards(arguments, &instance.patterns);
    premises.extend(instance.conditions.iter().map(Builder::condition));
    premises.push(Problem::Reduce(Source::Node(Reading::Written(instance.result)), target));
    premises
}

/// The step that takes `turn`.
fn follow(turn: Turn, arguments: Vec<Source>) -> (Inference, Vec<Problem>) {
    let along = |(source, route): (Source, Route)| Problem::Reduce(source, Target::Equal(route));
    let mut premises: Vec<Problem> = arguments.into_iter().zip(turn.arguments).map(along).collect();
    let Some(Rewriting { number, repeated, rest }) = turn.mutation else { return (Inference::Decomposition, premises) };
    premises.extend(repeated.into_iter().map(Problem::Same));
    premises.push(along((Source::Term(rest.start().clone()), rest)));
    (Inference::OuterMutation(number), premises)
}
