//! What can be asked of the search: a proof, the partial values of a goal, and whether a term approximates another.

use std::sync::Arc;

use foldhash::HashSet;

use super::build::Builder;
use super::graph::{Graph, Id, Instance};
use super::oracle::Oracle;
use super::search::{Bounds, Search, Snapshot};
use super::task::{Fit, Purpose, Task};
use crate::Error;
use crate::calculus::fold::{Visit, try_fold};
use crate::calculus::rewriting::{Calculus, Claim, Proof};
use crate::calculus::syntax::{Clause, Expression, Head, Variable};
use crate::limits::Limits;
use crate::table::builtin::{CONS, TUPLES};
use crate::table::{Goal, Primitive};
use crate::term::{Constraint, Solution, Term};

/// The effort spent on one constructor of a partial value before it is left as ⊥.
const OBSERVATION: Bounds = Bounds { length: 200_000, choices: u64::MAX, detours: 6, oracle_steps: 100_000_000 };

/// A GORC proof of `goal` under `answer`, if there is one.
pub fn prove(
    goal: &Goal,
    inputs: &[Arc<Term>],
    answer: &Solution,
    oracle: Oracle,
    limits: Limits,
) -> Result<Option<Proof>, Error> {
    let terms = inputs.iter().map(|term| &**term).chain(&answer.values);
    let claim: Claim = Claim { goal: Clause::of_goal(goal), arguments: terms.map(Expression::from_term).collect() };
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

/// The greatest partial values, to `depth`, of the variables of `goal`: of the one, or else of the tuple of them.
pub fn partial_values(
    goal: &Goal,
    inputs: &[Arc<Term>],
    depth: usize,
    oracle: Oracle,
    limits: Limits,
) -> Result<Vec<Term>, Error> {
    let arguments: Vec<Expression> = inputs.iter().map(|term| Expression::from_term(term)).collect();
    let mut search: Search = Search::new(Some(oracle), limits);
    let (instance, mut tasks): (Instance, Vec<Task>) = search.pose(&Claim { goal: Clause::of_goal(goal), arguments });
    let (root, depth): (Id, usize) = match (&instance.patterns[inputs.len()..], TUPLES.get(goal.variables.len())) {
        (&[only], _) => (only, depth),
        (all, Some(tuple)) => (search.graph.add(Head::Constructor(tuple), all.into()), depth.saturating_add(1)),
        _ => return Err(Error::Unsupported("a goal for partial values lists at most 12 variables".to_owned())),
    };
    tasks.extend([Task::Observe(root, depth), Task::Settle(0)]);
    let start: Snapshot = search.snapshot();
    let (mut values, mut seen): (Vec<Expression>, HashSet<Expression>) = (Vec::new(), HashSet::default());
    let mut bytes: usize = 0;
    search.bounds = OBSERVATION;
    search.explore(&tasks, u64::MAX, |search| {
        let value: Expression = search.truncated(root, depth, bytes)?;
        let key: Expression = if value.is_total() { search.context.normal_form(&value)? } else { value.clone() };
        if seen.insert(key.clone()) {
            bytes += value.size() * Expression::NODE_BYTES;
            values.push(key);
        }
        Ok(false)
    })?;
    search.restore(start);
    Ok(search.greatest(values)?.iter().map(Expression::to_term).collect())
}

/// Whether `larger ⊒ smaller` in the inequational calculus.
pub fn approximates(smaller: &Term, larger: &Term, limits: Limits) -> Result<bool, Error> {
    Search::new(None, limits).approximates(&Expression::from_term(smaller), &Expression::from_term(larger))
}

impl Search {
    /// An instance of the goal with the claim's arguments for its first variables, and the tasks that solve it.
    fn pose(&mut self, claim: &Claim) -> (Instance, Vec<Task>) {
        let arguments = claim.arguments.iter().map(|argument| self.graph.load(argument)).collect();
        let call: Id = self.graph.add(Head::Bottom, arguments);
        let instance: usize = self.graph.instantiate(&claim.goal, 0, call, None);
        (self.graph.instances[instance].clone(), self.premises(instance, Purpose::Match, 0))
    }

    /// `larger ⊒ smaller` just when `larger -> smaller`, which is a match with a wildcard for each ⊥.
    fn approximates(&mut self, smaller: &Expression, larger: &Expression) -> Result<bool, Error> {
        let start: Snapshot = self.snapshot();
        let source: Id = self.graph.load(larger);
        let wildcard = |graph: &mut Graph, head: &Head| (*head == Head::Bottom).then(|| graph.variable("_", true));
        let pattern: Id = self.graph.load_with(smaller, wildcard);
        let holds: bool = self.solve(&[Task::Match(Fit::new(source, pattern, Purpose::Match))])?;
        self.restore(start);
        Ok(holds)
    }

    /// The value of `root` with ⊥ for all that lies `depth` deep, and with its unknowns numbered.
    fn truncated(&mut self, root: Id, depth: usize, mut bytes: usize) -> Result<Expression, Error> {
        let mut unknowns: Vec<Id> = Vec::new();
        try_fold(
            self,
            (root, depth),
            |search, (id, depth)| {
                bytes += Expression::NODE_BYTES;
                search.context.meter.tick_holding(bytes)?;
                let id: Id = search.graph.resolve(id);
                let node = &search.graph[id];
                if depth == 0 || node.head.is_call() {
                    return Ok(Visit::Done(Expression::bottom()));
                } else if !node.flexible {
                    return Ok(Visit::Parts(
                        node.head.clone(),
                        node.arguments.iter().map(|&a| (a, depth - 1)).collect(),
                    ));
                }
                let number: usize = unknowns.iter().position(|&earlier| earlier == id).unwrap_or_else(|| {
                    unknowns.push(id);
                    unknowns.len() - 1
                });
                Ok(Visit::Done(Variable::unknown(number).expression()))
            },
            |_, head, arguments| Ok(Expression::new(head, arguments)),
        )
    }

    /// Leaves out each value that approximates another.
    fn greatest(&mut self, values: Vec<Expression>) -> Result<Vec<Expression>, Error> {
        let mut kept: Vec<Option<Expression>> = values.into_iter().map(Some).collect();
        for position in (0..kept.len()).rev() {
            let Some(value) = kept[position].take_if(|value| !value.is_total()) else { continue };
            let mut greatest: bool = true;
            for other in kept.iter().flatten() {
                self.context.meter.tick()?;
                if may_approximate(&value, other) && self.approximates(&value, other)? {
                    greatest = false;
                    break;
                }
            }
            kept[position] = greatest.then_some(value);
        }
        Ok(kept.into_iter().flatten().collect())
    }
}

/// A quick test that looks through free constructors only.
fn may_approximate(smaller: &Expression, larger: &Expression) -> bool {
    let mut open: Vec<(&Expression, &Expression)> = vec![(smaller, larger)];
    while let Some((smaller, larger)) = open.pop() {
        if smaller.head().is_free() {
            if smaller.head() != larger.head() {
                return false;
            }
            open.extend(smaller.arguments().iter().zip(larger.arguments()));
        }
    }
    true
}
