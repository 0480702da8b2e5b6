//! Evaluates an argument before the call where the function would do just that first, so that it needs no thunk.
//!
//! With choices, failure and unknowns about, it matters *when* an argument is evaluated. So a function's summary is the
//! sequence of arguments that it forces before it does anything else that could be observed. Branching on an argument
//! is not such a thing unless that is an unknown, which the call checks when it runs.

use std::collections::HashMap;

use super::code::{
    Arm, Atom, Call, Case, Code, Early, End, Fresh, Init, Operation, Procedure, Routine, Step, Var, for_known,
};
use super::expressions::push_evaluation;
use crate::model::{OnWords, Program};

/// Summaries that still change after so many rounds are all given up.
const MOST_ROUNDS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Then {
    /// It returns, having done nothing else.
    Returns,
    /// Nothing is known of what comes next.
    Unknown,
    /// No way for it to return has been found yet.
    Recurses,
}

#[derive(Clone, Debug, PartialEq)]
struct Summary {
    forced: Vec<usize>,
    then: Then,
}

/// Stands among the forced arguments for a [`Call::Shared`]. One that comes after it is evaluated once for each rule
/// where the order of answers counts.
const SHARED: usize = usize::MAX;

impl Summary {
    const UNKNOWN: Self = Self { forced: Vec::new(), then: Then::Unknown };

    /// What holds of either of two branches.
    fn meet(self, other: Self) -> Self {
        let common = self.forced.iter().zip(&other.forced).take_while(|(a, b)| a == b).count();
        if self == other || other.then == Then::Recurses && common == other.forced.len() {
            self
        } else if self.then == Then::Recurses && common == self.forced.len() {
            other
        } else {
            Self { forced: self.forced[..common].to_vec(), then: Then::Unknown }
        }
    }
}

/// Gives for each function the argument that it forces first, if there is one.
pub fn evaluate_strict_arguments(program: &Program, procedures: &mut [Procedure]) -> Vec<Option<usize>> {
    let Summaries(summaries) = Summaries::of(program, procedures);
    for procedure in procedures {
        rewrite(&mut procedure.code, &summaries);
    }
    summaries.iter().map(|summary| summary.forced.iter().copied().find(|&index| index != SHARED)).collect()
}

/// By function.
pub struct Summaries(Vec<Summary>);

impl Summaries {
    pub fn of(program: &Program, procedures: &[Procedure]) -> Self {
        Self(summarize(program, procedures))
    }

    /// The variables from outside that some code forces before it does anything else, in their order.
    pub fn forced_by(&self, program: &Program, code: &Code, fresh: &Fresh) -> Vec<Var> {
        let parameters: Vec<Var> = code.free_variables().into_iter().collect();
        let mut summarizer =
            Summarizer { program, summaries: &self.0, parameters: &parameters, fresh, inits: HashMap::new() };
        summarizer.code(code, Vec::new()).forced.into_iter().map_while(|index| parameters.get(index).copied()).collect()
    }
}

fn summarize(program: &Program, procedures: &[Procedure]) -> Vec<Summary> {
    let plain = || procedures.iter().filter(|procedure| procedure.focus.is_none());
    let mut summaries = vec![Summary::UNKNOWN; program.functions.len()];
    plain().for_each(|procedure| summaries[procedure.function.0].then = Then::Recurses);
    // A function that never returns must not pass for one that goes on to force every argument.
    let mut is_endless = vec![false; summaries.len()];
    let mut order: Vec<&Procedure> = plain().collect();
    for _ in 0..MOST_ROUNDS {
        let mut is_changed = false;
        for procedure in &order {
            let Procedure { parameters, fresh, .. } = procedure;
            let mut summarizer =
                Summarizer { program, summaries: &summaries, parameters, fresh, inits: HashMap::new() };
            let mut summary = summarizer.code(&procedure.code, Vec::new());
            if is_endless[procedure.function.0] {
                summary.then = Then::Unknown;
            }
            is_changed |= summary != summaries[procedure.function.0];
            summaries[procedure.function.0] = summary;
        }
        if !is_changed {
            let waiting: Vec<usize> = (0..summaries.len()).filter(|&id| summaries[id].then == Then::Recurses).collect();
            if waiting.is_empty() {
                return summaries;
            }
            waiting.into_iter().for_each(|id| is_endless[id] = true);
        }
        // Whichever way the program is written, every other round meets callees before callers.
        order.reverse();
    }
    vec![Summary::UNKNOWN; summaries.len()]
}

/// Follows code for as long as it only forces arguments and computes.
struct Summarizer<'a> {
    program: &'a Program,
    summaries: &'a [Summary],
    parameters: &'a [Var],
    fresh: &'a Fresh,
    /// How each variable is built; `None` for one that is evaluated.
    inits: HashMap<Var, Option<&'a Init>>,
}

/// The arguments forced so far, or the summary if nothing more can be said.
type Progress = Result<Vec<usize>, Summary>;

fn stop(forced: Vec<usize>) -> Progress {
    Err(Summary { forced, then: Then::Unknown })
}

fn with(mut forced: Vec<usize>, index: usize) -> Vec<usize> {
    if !forced.contains(&index) {
        forced.push(index);
    }
    forced
}

fn go_on(summary: Summary) -> Progress {
    if summary.then == Then::Returns { Ok(summary.forced) } else { Err(summary) }
}

/// Overflow is let pass: it can only make a difference between two errors, or an error and no value.
fn cannot_go_wrong(operation: &Operation) -> bool {
    let divides = matches!(operation.operator.facts().on_words, Some(OnWords::Arithmetic { divides: true, .. }));
    !divides || matches!(operation.operands[1], Atom::Int(divisor) if divisor != 0)
}

impl<'a> Summarizer<'a> {
    fn code(&mut self, code: &'a Code, forced: Vec<usize>) -> Summary {
        let progress = code.steps.iter().try_fold(forced, |forced, step| self.step(step, forced));
        let progress: Progress = progress.and_then(|forced| self.end(&code.end, forced));
        progress.map_or_else(|summary| summary, |forced| Summary { forced, then: Then::Returns })
    }

    fn step(&mut self, step: &'a Step, forced: Vec<usize>) -> Progress {
        match step {
            Step::Trace(..) | Step::RequireRule(..) => Ok(forced),
            Step::Let(_, Init::Unknown(_)) => stop(forced),
            Step::Let(var, init) => {
                self.inits.insert(*var, Some(init));
                Ok(forced)
            }
            Step::Force(var) => self.force(Atom::Var(*var), forced),
            Step::Arithmetic(var, operation) if cannot_go_wrong(operation) => {
                self.inits.insert(*var, None);
                Ok(forced)
            }
            Step::Expect(_, arm) if self.is_exhaustive(std::slice::from_ref(arm)) => Ok(forced),
            Step::Call(var, call) => {
                self.inits.insert(*var, None);
                self.call(call, forced)
            }
            _ => stop(forced),
        }
    }

    fn end(&mut self, end: &'a End, forced: Vec<usize>) -> Progress {
        let branches: Vec<&'a Code> = match end {
            End::Return(_) => return Ok(forced),
            End::Force(var) => return self.force(Atom::Var(*var), forced),
            End::Call(call) => return self.call(call, forced),
            End::Switch(_, arms) if self.is_exhaustive(for_known(arms)) => {
                for_known(arms).iter().map(|arm| &arm.body).collect()
            }
            End::If(_, branches) => branches.iter().collect(),
            _ => return stop(forced),
        };
        let summaries = branches.into_iter().map(|branch| self.code(branch, forced.clone()));
        summaries.reduce(Summary::meet).map_or(stop(Vec::new()), go_on)
    }

    fn is_exhaustive<Body>(&self, arms: &[Arm<Body>]) -> bool {
        matches!(arms[0].case, Case::Constructor(id)
            if self.program.datatype(self.program.constructor(id).datatype).constructors.len() == arms.len())
    }

    fn parameter(&self, var: Var) -> Option<usize> {
        self.parameters.iter().position(|&parameter| parameter == var)
    }

    /// Whether comparing with this evaluates no further.
    fn is_flat(&self, atom: Atom) -> bool {
        atom.var().is_none_or(|var| self.fresh.is_flat(var))
    }

    fn force(&mut self, atom: Atom, forced: Vec<usize>) -> Progress {
        let Some(var) = atom.var() else { return Ok(forced) };
        if let Some(index) = self.parameter(var) {
            return Ok(with(forced, index));
        }
        // A thunk is followed once: shared ones could make that take exponential time.
        match self.inits.remove(&var) {
            Some(init @ (None | Some(Init::Literal(_) | Init::Construct(..) | Init::Tested(_)))) => {
                self.inits.insert(var, init);
                Ok(forced)
            }
            Some(Some(Init::Atom(atom))) => self.force(*atom, forced),
            Some(Some(Init::Thunk(code) | Init::Argument(code))) => go_on(self.code(code, forced)),
            Some(Some(Init::Lazily(operation))) => {
                let forced = operation.operands.iter().try_fold(forced, |forced, &atom| self.force(atom, forced))?;
                let is_equality = matches!(operation.operator.facts().on_words, Some(OnWords::Equality { .. }));
                if cannot_go_wrong(operation) && !is_equality { Ok(forced) } else { stop(forced) }
            }
            _ => stop(forced),
        }
    }

    fn call(&mut self, call: &'a Call, forced: Vec<usize>) -> Progress {
        match call {
            Call::Function(id, arguments) => {
                let callee = &self.summaries[id.0];
                let forced = callee.forced.iter().try_fold(forced, |forced, &index| match index {
                    SHARED => Ok(with(forced, SHARED)),
                    _ => self.force(arguments[index], forced),
                })?;
                go_on(Summary { forced, then: callee.then })
            }
            Call::Routine(Routine::Equals | Routine::Same(_), operands)
                if operands.iter().any(|&operand| self.is_flat(operand)) =>
            {
                Ok(forced)
            }
            Call::Local(code) => go_on(self.code(code, forced)),
            Call::Shared(_, code) => go_on(self.code(code, with(forced, SHARED))),
            _ => stop(forced),
        }
    }
}

fn rewrite(code: &mut Code, summaries: &[Summary]) {
    code.each_inner(&mut |inner| rewrite(inner, summaries));
    for step in std::mem::take(&mut code.steps) {
        if let Step::Call(_, call) = &step {
            evaluate_before(call, &mut code.steps, summaries);
        }
        code.steps.push(step);
    }
    if let End::Call(call) = &code.end {
        evaluate_before(call, &mut code.steps, summaries);
    }
}

fn evaluate_before(call: &Call, steps: &mut Vec<Step>, summaries: &[Summary]) {
    let Call::Function(id, arguments) = call else { return };
    let mut early = Early { known: Vec::new(), reorders: false };
    for &index in &summaries[id.0].forced {
        early.reorders |= index == SHARED;
        let Some(argument) = arguments.get(index).and_then(|argument| argument.var()) else { continue };
        let is_it = |step: &Step| matches!(step, Step::Let(var, Init::Argument(_)) if *var == argument);
        if let Some(Step::Let(var, Init::Argument(code))) =
            steps.iter().rposition(is_it).map(|position| steps.remove(position))
        {
            if early.known.is_empty() && !early.reorders {
                push_evaluation(steps, var, code);
            } else {
                steps.push(Step::Call(var, Call::IfKnown(early.clone(), Box::new(code))));
            }
        }
        early.known.push(Atom::Var(argument));
    }
}
