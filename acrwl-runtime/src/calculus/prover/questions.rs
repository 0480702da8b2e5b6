//! What can be asked of the search: for a proof, and whether one term or answer is below another.

use std::sync::Arc;

use foldhash::HashMap;

use super::build::Builder;
use super::graph::{Arguments, Graph, Id, Instance};
use super::oracle::Oracle;
use super::search::{Search, Snapshot};
use super::task::{Fit, Purpose, Task};
use crate::Error;
use crate::calculus::rewriting::{Calculus, Claim, Proof};
use crate::calculus::syntax::{Clause, Expression, Head, Variable};
use crate::limits::Limits;
use crate::table::builtin::CONS;
use crate::table::{Goal, Primitive};
use crate::term::{Constraint, Solution, Term};

/// A GORC proof of `goal` under `answer`, if there is one.
pub fn prove(
    goal: &Goal,
    inputs: &[Arc<Term>],
    answer: &Solution,
    oracle: Oracle,
    limits: Limits,
) -> Result<Option<Proof>, Error> {
    let terms = inputs.iter().map(|term| &**term).chain(&answer.values);
    let claim: Claim =
        Claim { goal: Clause::of_written_goal(goal), arguments: terms.map(Expression::from_term).collect() };
    let mut search: Search = Search::new(Some(oracle), limits);
    search.granted = answer.constraints.iter().map(as_call).collect();
    let (instance, mut tasks): (Instance, Vec<Task>) = search.pose(&claim);
    // The claim shows all of its arguments, needed or not.
    search.graph.need_all(instance.patterns);
    tasks.push(Task::Settle(0));
    if !search.solve(&tasks)? {
        return Ok(None);
    }
    let variables = claim.arguments.iter().chain(&search.granted).flat_map(Expression::variables);
    let unknowns: usize = variables.map(|x| x.number + 1).max().unwrap_or(0);
    let mut builder: Builder<'_> = Builder::new(&search.graph, &mut search.context, unknowns);
    let conclusions: Vec<usize> =
        instance.conditions.into_iter().map(|c| builder.prove(c)).collect::<Result<_, _>>()?;
    Ok(Some(Proof::new(claim, Calculus::Gorc, builder.steps, &conclusions)))
}

fn as_call(constraint: &Constraint) -> Expression {
    // Nothing looks at which kind of collection it is.
    let (test, a, b): (Primitive, &Term, &Term) = match constraint {
        Constraint::NotEqual(a, b) => (Primitive::NotEqual, a, b),
        Constraint::In(a, b) => (Primitive::In(&CONS), a, b),
        Constraint::NotIn(a, b) => (Primitive::NotIn(&CONS), a, b),
    };
    Expression::new(Head::Primitive(test), vec![Expression::from_term(a), Expression::from_term(b)])
}

/// Whether `larger ⊒ smaller` in the inequational calculus.
pub fn approximates(smaller: &Term, larger: &Term, limits: Limits) -> Result<bool, Error> {
    Search::new(None, limits).approximates(&Expression::from_term(smaller), &Expression::from_term(larger))
}

/// Whether some values for the unknowns of `general` meet its constraints and make it equal to `special`.
pub fn is_instance(special: &Solution, general: &Solution, limits: Limits) -> Result<bool, Error> {
    let mut search: Search = Search::new(None, limits);
    search.granted = special.constraints.iter().map(as_call).collect();
    let values =
        general.values.iter().zip(&special.values).map(|(g, s)| (Expression::from_term(g), Expression::from_term(s)));
    let constraints = general.constraints.iter().map(|constraint| (as_call(constraint), Expression::from(true)));
    let mut variables: HashMap<Variable, Id> = HashMap::default();
    let graph: &mut Graph = &mut search.graph;
    let joins =
        values.chain(constraints).map(|(g, s)| Task::Join(graph.load_flexible(&g, &mut variables), graph.load(&s)));
    let tasks: Vec<Task> = joins.chain([Task::Settle(0)]).collect();
    Ok(special.values.len() == general.values.len() && search.solve(&tasks)?)
}

impl Search {
    /// An instance of the goal with the claim's arguments for its first variables, and the tasks that solve it.
    pub fn pose(&mut self, claim: &Claim) -> (Instance, Vec<Task>) {
        let arguments: Arguments = claim.arguments.iter().map(|argument| self.graph.load(argument)).collect();
        let call: Id = self.graph.add(Head::Bottom, arguments);
        let instance: usize = self.graph.instantiate(&claim.goal, 0, call, None);
        (self.graph.instances[instance].clone(), self.premises(instance, Purpose::Match, 0))
    }

    /// `larger ⊒ smaller` just when `larger -> smaller`, which is a match with a wildcard for each ⊥.
    pub fn approximates(&mut self, smaller: &Expression, larger: &Expression) -> Result<bool, Error> {
        let start: Snapshot = self.snapshot();
        let source: Id = self.graph.load(larger);
        let wildcard = |graph: &mut Graph, head: &Head| (*head == Head::Bottom).then(|| graph.variable("_", true));
        let pattern: Id = self.graph.load_with(smaller, wildcard);
        let holds: bool = self.solve(&[Task::Match(Fit::new(source, pattern, Purpose::Match))])?;
        self.restore(start);
        Ok(holds)
    }
}
