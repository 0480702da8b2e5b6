//! The term model (section 5 of the paper): an expression denotes the partial terms `t` for which `e -> t`.

use std::sync::Arc;

use foldhash::HashMap;

use super::graph::{Id, Node};
use super::oracle::Oracle;
use super::search::{Bounds, Search};
use super::task::Task;
use crate::Error;
use crate::calculus::equality::collection_elements;
use crate::calculus::fold::{Visit, try_fold};
use crate::calculus::memory::{Held, Table, free_if_late, terms_bytes};
use crate::calculus::syntax::{Clause, Expression, Facts, Head, Program, Source, Variable};
use crate::limits::Limits;
use crate::table::Goal;
use crate::table::builtin::{CONS, NIL};
use crate::term::Term;

/// The effort spent on one constructor of a partial value before it is left as ⊥.
const OBSERVATION: Bounds = Bounds { length: 200_000, detours: 6, oracle_steps: 10_000_000, ..Bounds::NONE };

/// The greatest partial values of the variables of `goal`, each cut off at `depth`.
pub fn partial_values(
    goal: &Goal,
    inputs: &[Arc<Term>],
    facts: Arc<dyn Facts>,
    depth: usize,
    oracle: Oracle,
    limits: Limits,
) -> Result<Vec<Vec<Term>>, Error> {
    let mut search = Search::new(Some(oracle), limits);
    search.context.program = Program::of_goal(&Source { goal: goal.function, facts });
    let arguments = search.read_terms(inputs.iter().map(|term| &**term))?;
    let (instance, mut tasks) = search.pose(&Clause::of_written_goal(goal), &arguments)?;
    let variables = &instance.patterns[inputs.len()..];
    tasks.extend(variables.iter().map(|&variable| Task::Observe(variable, depth)).chain([Task::DecidePostponed(0)]));
    let start = search.snapshot();
    // Each is the list of the values of the variables.
    let (mut rows, mut seen) = (Vec::new(), Table::default());
    search.bounds = OBSERVATION;
    let explored = search.explore(&tasks, u64::MAX, |search| {
        let row = search.truncated(variables, depth)?;
        let row = if row.is_total() { search.context.normal_form(&row)? } else { row };
        if seen.insert(row.clone(), (), &mut search.context.meter)? {
            rows.push(row);
        }
        Ok(false)
    });
    if let Err(error) = explored {
        free_if_late((rows, seen), &search.context.meter);
        return Err(error);
    }
    drop(seen);
    search.restore(start);
    let mut written = Held::default();
    let greatest = search.greatest(rows)?;
    let write = |row: Expression| {
        let values: Vec<_> = collection_elements(&row).cloned().collect();
        let terms = Expression::to_terms(&values, &mut search.context.meter)?;
        written.add(terms_bytes(&terms) + size_of::<Vec<Term>>());
        Ok(terms)
    };
    greatest.into_iter().map(write).collect()
}

impl Search {
    pub fn observe(&mut self, id: Id, depth: usize) -> bool {
        self.path.length = 0;
        if depth == 0 {
            return true;
        }
        match self.evaluated(id) {
            Some(id) => self.then(self.graph[id].arguments.clone().into_iter().map(|a| Task::Observe(a, depth - 1))),
            None => self.attempt(Task::Force, [id, id], Task::Observe(id, depth), Task::Succeed),
        }
    }

    /// The list of the values of `roots`, with ⊥ for all that lies `depth` deep in one.
    fn truncated(&mut self, roots: &[Id], depth: usize) -> Result<Expression, Error> {
        let mut unknowns: HashMap<Variable, usize> = HashMap::default();
        let mut open = |search: &mut Self, (id, depth): (Id, usize)| {
            search.context.meter.tick()?;
            let Node { head, arguments, .. } = &search.graph[search.graph.resolve(id)];
            let next = unknowns.len();
            Ok(match head {
                _ if depth == 0 || head.is_call() => Visit::Done(Expression::bottom()),
                Head::Variable(x) => Visit::Done(Variable::unknown(*unknowns.entry(*x).or_insert(next)).expression()),
                _ => Visit::Parts(head.clone(), arguments.iter().map(|&argument| (argument, depth - 1)).collect()),
            })
        };
        let close = |_: &mut Self, head: Head, arguments: Vec<Expression>| Ok(Expression::new(head, arguments));
        let values: Vec<Expression> =
            roots.iter().map(|&root| try_fold(self, (root, depth), &mut open, close)).collect::<Result<_, Error>>()?;
        for [a, b] in self.open_disequalities()? {
            if a.variable_set().chain(b.variable_set()).any(|x| unknowns.contains_key(&x)) {
                return Err(Error::Unbound(
                    "a partial value cannot show the constraint `!=` on its unknowns".to_owned(),
                ));
            }
        }
        let nil = Expression::leaf(Head::Constructor(&NIL));
        Ok(values.into_iter().rfold(nil, |rest, value| Expression::new(Head::Constructor(&CONS), vec![value, rest])))
    }

    /// Leaves out each value that approximates another.
    fn greatest(&mut self, values: Vec<Expression>) -> Result<Vec<Expression>, Error> {
        let mut kept: Vec<Option<Expression>> = values.into_iter().map(Some).collect();
        for position in (0..kept.len()).rev() {
            let Some(value) = kept[position].take_if(|value| !value.is_total()) else { continue };
            let mut greatest = true;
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
    let mut open = vec![(smaller, larger)];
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
