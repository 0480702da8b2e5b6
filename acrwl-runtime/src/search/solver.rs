//! The engine as queries see it: a goal and its inputs go in, and answers come out, each once.

use std::sync::Arc;

use smallvec::SmallVec;

use super::form::COLLECT;
use super::key_stream::KeyStream;
use super::recurrence::Evidence;
use super::schedule::Schedule;
use super::seen::SeenAnswers;
use super::shown_types::shown_types;
use super::{Statistics, Strategy};
use crate::Error;
use crate::call::entry_of;
use crate::constraint::{decision_for, solution};
use crate::exchange::{cell_tail, load};
use crate::input::Inputs;
use crate::limits::Limits;
use crate::literal::{evaluate_now, freeze_value};
use crate::machine::{Frozen, Input, Machine, RETURN, Value};
use crate::table::{Function, Goal, Theory};
use crate::term::{Lemma, Solution, Symbol, Term};
use crate::trace::{Call, Watch, is_tracing_rules};

/// A Rust value with more symbols than this is sorted and indexed before the search, if it holds a set or multiset.
const LARGE_INPUT: usize = 64;
/// One with more than this, and without equations, is kept from the collector.
const HUGE_INPUT: usize = 1 << 16;
/// Where duplicates are allowed, each so many answers that must be remembered slow the scouts down once more.
const REMEMBERED_PER_RESTRAINT: usize = 64;

/// One search for the answers of a goal.
pub struct Solver {
    schedule: Schedule,
    /// An error from setting up, for the first [`Self::advance`].
    failure: Option<Error>,
    duplicates: bool,
    answers: Option<Box<SeenAnswers>>,
    key_stream: KeyStream,
    /// The list of values in the answer just found.
    values: Value,
    /// Set while a subscriber would hear why the search has stopped.
    watch: Option<(Watch, Inputs)>,
    /// What the machines point into.
    _inputs: Vec<Arc<Frozen>>,
}

impl Solver {
    pub fn new(
        goal: &'static Goal,
        inputs: &[Input],
        facts: Inputs,
        strategy: Strategy,
        duplicates: bool,
        limits: Limits,
    ) -> Self {
        let watch =
            tracing::enabled!(target: "acrwl", tracing::Level::DEBUG).then(|| (Watch::sampling(), facts.clone()));
        let solver = Self::start(facts, strategy, duplicates, limits, |machine, frozen| {
            machine.watch = watch.as_ref().map(|(watch, _)| watch.clone());
            machine.attend_watch(0);
            let mut arguments: SmallVec<[Value; 8]> =
                inputs.iter().map(|input| bring_in(machine, input, frozen)).collect::<Result<_, _>>()?;
            let types = goal.variables.iter().map(|(_, ty)| ty.within(&goal.types));
            arguments.extend(types.clone().map(|ty| machine.unknown_typed(ty)));
            let variables = machine.list(arguments[inputs.len()..].iter().copied());
            machine.push_frame(&RETURN, &[variables]);
            machine.push_frame(decision_for(types), &[variables]);
            if goal.function.takes_types {
                arguments.insert(0, Value::of_type(&goal.types));
            }
            machine.push_frame(entry_of(goal.function), &arguments);
            Ok(())
        });
        Self { key_stream: KeyStream::of(goal), watch, ..solver }
    }

    /// A search for the values of `function` on ground `arguments`. Each solution has one value.
    pub fn of_call(function: &'static Function, arguments: &[Term], facts: Inputs, limits: Limits) -> Self {
        Self::start(facts, Strategy::Fair, false, limits, |machine, _| {
            machine.push_frame(&COLLECT, &[]);
            push_call(machine, function, arguments)
        })
    }

    /// A depth-first search that evaluates a call to its outermost constructor. Its solutions have no values.
    pub(super) fn watching(call: &Call, watch: Watch, facts: Inputs, limits: Limits) -> Self {
        Self::start(facts, Strategy::DepthFirst, true, limits, |machine, _| {
            (machine.watch, machine.tracing) = (Some(watch), true);
            machine.push_frame(&RETURN, &[Value::nil()]);
            push_call(machine, call.function, &call.arguments)
        })
    }

    /// What has been seen of the search, if it has been watched. `memory` is its limit.
    pub fn take_evidence(&mut self, memory: usize) -> Option<Evidence> {
        self.watch.take().map(|(watch, facts)| Evidence { samples: watch.take_samples(), facts, memory })
    }

    fn start(
        facts: Inputs,
        strategy: Strategy,
        duplicates: bool,
        limits: Limits,
        set_up: impl FnOnce(&mut Machine, &mut Vec<Arc<Frozen>>) -> Result<(), Error>,
    ) -> Self {
        let mut machine = Machine::acquire(&limits, is_tracing_rules());
        machine.inputs = facts;
        let mut inputs: Vec<Arc<Frozen>> = Vec::new();
        let failure = set_up(&mut machine, &mut inputs).err();
        let schedule = Schedule::new(machine, strategy, limits);
        Self {
            schedule,
            failure,
            duplicates,
            answers: None,
            key_stream: KeyStream::default(),
            values: Value::NONE,
            watch: None,
            _inputs: inputs,
        }
    }

    /// Searches on to the next answer; `false` if there is none. After an error it must not be called again.
    pub fn advance(&mut self) -> Result<bool, Error> {
        if let Some(error) = self.failure.take() {
            return Err(error);
        }
        while let Some(values) = self.schedule.next_answer()? {
            self.values = values;
            if self.admit()? {
                self.schedule.statistics.answers += 1;
                return Ok(true);
            }
        }
        Ok(false)
    }

    #[inline]
    fn admit(&mut self) -> Result<bool, Error> {
        let level = self.schedule.innermost();
        let by_scout = level.is_scouting();
        if self.answers.is_none()
            && !by_scout
            && (self.duplicates || level.main.machine.choice_count() == 0 || self.key_stream.vouches(&mut level.main))
        {
            return Ok(true);
        }
        if by_scout && self.key_stream.has_passed(level, &mut self.values)? {
            return Ok(false);
        }
        let machine = &mut level.worker().machine;
        let answers = self.answers.get_or_insert_default();
        let is_admitted = answers.admit(machine, &mut self.values, self.duplicates, by_scout)?;
        if self.duplicates && !by_scout {
            // Nothing has been remembered.
            return Ok(is_admitted);
        }
        if self.duplicates {
            level.restraint = (1 + answers.len() / REMEMBERED_PER_RESTRAINT).pow(2) as u64;
        }
        self.schedule.outside_bytes = answers.bytes();
        Ok(is_admitted)
    }

    /// The answer just found, as it prints: elements sorted, least forms, unknowns numbered by first appearance.
    pub fn solution(&mut self) -> Result<Solution, Error> {
        let machine = &mut self.schedule.innermost().worker().machine;
        self.values = evaluate_now(machine, self.values)?;
        solution(machine, self.values)
    }

    /// Searches, from the start, until it finds `answer` or ends. Gives the rows that its tables have by then, in the
    /// order in which they came.
    pub fn history(mut self, answer: &Solution) -> Result<impl Iterator<Item = Result<Lemma, Error>> + use<>, Error> {
        self.schedule.tabling.keep_history();
        while self.advance()? && self.solution()? != *answer {}
        Ok((0..).map_while(move |number| {
            let mut machine = self.schedule.innermost().main.machine.acquire_another();
            let lemma = self.schedule.tabling.lemma(&mut machine, number);
            machine.release();
            lemma
        }))
    }

    pub fn statistics(&self) -> Statistics {
        self.schedule.current_statistics()
    }
}

fn bring_in(machine: &mut Machine, input: &Input, frozen: &mut Vec<Arc<Frozen>>) -> Result<Value, Error> {
    let value = match input {
        Input::Frozen(value) => Arc::clone(value),
        Input::Term(term) => match apart(machine, term)? {
            Some(value) => Arc::new(value),
            None => return load(machine, term, &mut Vec::new()),
        },
    };
    frozen.push(Arc::clone(&value));
    Ok(value.value())
}

/// A Rust value in a heap of its own, if that pays.
fn apart(machine: &mut Machine, term: &Term) -> Result<Option<Frozen>, Error> {
    let constructors = term.symbols.iter().filter_map(|it| if let Symbol::Apply(it) = it { Some(*it) } else { None });
    let mut algebraic = constructors.filter(|constructor| constructor.theory != Theory::Free).peekable();
    if term.symbols.len() > HUGE_INPUT && algebraic.peek().is_none() {
        machine.load_apart(term, |machine| load(machine, term, &mut Vec::new())).map(Some)
    } else if term.symbols.len() > LARGE_INPUT && algebraic.any(|constructor| cell_tail(constructor).is_some()) {
        freeze_term(term, &machine.limits)
    } else {
        Ok(None)
    }
}

fn push_call(machine: &mut Machine, function: &'static Function, arguments: &[Term]) -> Result<(), Error> {
    let mut values = load_all(machine, arguments)?;
    if function.takes_types {
        values.insert(0, Value::of_type(shown_types(function.parameters, arguments)));
    }
    machine.push_frame(entry_of(function), &values);
    Ok(())
}

fn load_all(machine: &mut Machine, terms: &[Term]) -> Result<Vec<Value>, Error> {
    let mut unknowns: Vec<Value> = Vec::new();
    terms.iter().map(|term| load(machine, term, &mut unknowns)).collect()
}

/// Values in any of their equal forms, as [`Solver::solution`] would give them.
pub fn canonical(values: &[Term], limits: Limits) -> Result<Solution, Error> {
    let mut machine = Machine::acquire(&limits, false);
    let values = load_all(&mut machine, values)?;
    let values = machine.list(values.into_iter());
    let values = evaluate_now(&mut machine, values)?;
    let solution = solution(&mut machine, values);
    machine.release();
    solution
}

fn freeze_term(term: &Term, limits: &Limits) -> Result<Option<Frozen>, Error> {
    freeze_value(limits, |machine| load(machine, term, &mut Vec::new()))
}

/// Makes a ground term ready for many queries.
pub fn freeze(term: &Term, limits: Limits) -> Result<Frozen, Error> {
    freeze_term(term, &limits)?
        .ok_or_else(|| Error::Unsupported("a value with endlessly many equal forms cannot be prepared".to_owned()))
}
