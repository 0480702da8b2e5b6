//! What can be asked of the search: for a proof, and whether one term or answer is below another.

use std::sync::Arc;

use foldhash::HashMap;

use super::build::Builder;
use super::graph::{Graph, Instance};
use super::lemmas::History;
use super::oracle::Oracle;
use super::search::Search;
use super::task::{Fit, Purpose, Task};
use crate::Error;
use crate::calculus::judge::Given;
use crate::calculus::memory::{Held, block};
use crate::calculus::rewriting::{Calculus, Claim, Proof};
use crate::calculus::syntax::{Clause, Expression, Facts, Head, Program, Source};
use crate::limits::Limits;
use crate::table::builtin::CONS;
use crate::table::{Goal, Primitive};
use crate::term::{Constraint, Solution, Term};

/// A GORC proof of `goal` under `answer`, if there is one.
pub fn prove(
    goal: &Goal,
    inputs: &[Arc<Term>],
    facts: Arc<dyn Facts>,
    answer: &Solution,
    history: Option<History<'_>>,
    oracle: Oracle,
    limits: Limits,
) -> Result<Option<Proof>, Error> {
    let mut search = Search::new(Some(oracle), limits);
    let source = Source { goal: goal.function, facts };
    search.context.program = Program::of_goal(&source);
    history.map_or(Ok(()), |history| search.learn(history))?;
    let arguments = search.read_terms(inputs.iter().map(|term| &**term).chain(&answer.values))?;
    search.granted = search.read_constraints(answer)?;
    let types = goal.variables.iter().map(|(_, written)| *written);
    let values = arguments[inputs.len()..].iter().cloned().zip(types).collect();
    let given = Given { values, constraints: search.granted.clone() };
    let claim = Claim { source, goal: Clause::of_written_goal(goal), arguments, given, trusted: Vec::new() };
    let (instance, mut tasks) = search.pose(&claim.goal, &claim.arguments)?;
    // The claim shows all of its arguments, needed or not.
    search.graph.need_all(instance.patterns.clone(), &mut search.context.meter)?;
    tasks.push(Task::DecidePostponed(0));
    if search.lemmas.is_some() {
        tasks.extend([Task::Justify(0), Task::DecidePostponed(0)]);
    }
    let mut proof = None;
    search.solve(&tasks, |search| {
        proof = search.read_proof(&claim, &instance)?;
        Ok(proof.is_some())
    })?;
    Ok(proof)
}

/// Whether `larger ⊒ smaller` in the inequational calculus.
pub fn approximates(smaller: &Term, larger: &Term, limits: Limits) -> Result<bool, Error> {
    let mut search = Search::new(None, limits);
    let terms = search.read_terms([smaller, larger])?;
    search.approximates(&terms[0], &terms[1])
}

/// Whether some values for the unknowns of `general` meet its constraints and make it equal to `special`.
pub fn is_instance(special: &Solution, general: &Solution, limits: Limits) -> Result<bool, Error> {
    if special.values.len() != general.values.len() {
        return Ok(false);
    }
    let mut search = Search::new(None, limits);
    search.granted = search.read_constraints(special)?;
    let values = search.read_terms(&general.values)?.into_iter().zip(search.read_terms(&special.values)?);
    let constraints = search.read_constraints(general)?.into_iter().map(|constraint| (constraint, true.into()));
    let (mut tasks, mut variables) = (Vec::new(), HashMap::default());
    for (open, fixed) in values.chain(constraints) {
        let open = search.graph.load_flexible(&open, &mut variables, &mut search.context.meter)?;
        tasks.push(Task::Join(open, search.load(&fixed)?));
    }
    tasks.push(Task::DecidePostponed(0));
    search.solve(&tasks, |_| Ok(true))
}

impl Search {
    /// The proof that a solution of `goal` gives, unless it would assume something false.
    fn read_proof(&mut self, claim: &Claim, goal: &Instance) -> Result<Option<Proof>, Error> {
        let variables = claim.arguments.iter().chain(&self.granted).flat_map(Expression::variables);
        let unknowns = variables.map(|x| x.number + 1).max().unwrap_or(0);
        if self.has_rearranged_lemma {
            // The equations that lead to a partial term suit the lemma's value, and not the rule's.
            self.graph.need_all_data();
        }
        let mut builder = Builder::new(&self.graph, &mut self.context, unknowns);
        let conclusions: Vec<_> = goal.conditions.iter().map(|&c| builder.prove(c)).collect::<Result<_, _>>()?;
        let steps = builder.into_steps();
        let proof = Proof::new(claim.clone(), Calculus::Gorc, steps, &conclusions, &mut self.context.meter)?;
        let premises = proof.steps().iter().map(|step| block(step.premises.capacity() * size_of::<usize>()));
        let _steps = Held::new(premises.fold(size_of_val(proof.steps()), usize::saturating_add));
        proof.vouched_for(self.context.meter.limits_left())
    }

    pub fn read_terms<'t>(&mut self, terms: impl IntoIterator<Item = &'t Term>) -> Result<Vec<Expression>, Error> {
        terms.into_iter().map(|term| Expression::from_term(term, &mut self.context.meter)).collect()
    }

    /// The constraints of `answer`, as calls that are true.
    pub fn read_constraints(&mut self, answer: &Solution) -> Result<Vec<Expression>, Error> {
        let as_call = |constraint: &Constraint| {
            // Nothing looks at which kind of collection it is.
            let (test, a, b) = match constraint {
                Constraint::NotEqual(a, b) => (Primitive::NotEqual, a, b),
                Constraint::In(a, b) => (Primitive::In(&CONS), a, b),
                Constraint::NotIn(a, b) => (Primitive::NotIn(&CONS), a, b),
            };
            Ok(Expression::new(Head::Primitive(test), self.read_terms([a, b])?))
        };
        answer.constraints.iter().map(as_call).collect()
    }

    /// An instance of `goal` with `arguments` for its first variables, and the tasks that solve it.
    pub fn pose(&mut self, goal: &Clause, arguments: &[Expression]) -> Result<(Instance, Vec<Task>), Error> {
        let arguments = arguments.iter().map(|argument| self.load(argument)).collect::<Result<_, _>>()?;
        let call = self.graph.add(Head::Bottom, arguments);
        let instance = self.graph.instantiate(goal, 0, call, None);
        Ok((self.graph.instances[instance].clone(), self.premises(instance, Purpose::Match, 0)))
    }

    /// `larger ⊒ smaller` just when `larger -> smaller`, which is a match with a wildcard for each ⊥.
    pub fn approximates(&mut self, smaller: &Expression, larger: &Expression) -> Result<bool, Error> {
        let start = self.snapshot();
        let source = self.load(larger)?;
        let wildcard = |graph: &mut Graph, head: &Head| (*head == Head::Bottom).then(|| graph.variable("_", true));
        let pattern = self.graph.load_with(smaller, &mut self.context.meter, wildcard)?;
        let holds = self.solve(&[Task::Match(Fit::new(source, pattern, Purpose::Match))], |_| Ok(true))?;
        self.restore(start);
        Ok(holds)
    }
}
