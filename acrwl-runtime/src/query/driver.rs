//! Runs a question on its engine, from the first answer to the end.

use std::collections::HashSet;

use smallvec::SmallVec;
use tracing::Span;

use super::{Engine, Question};
use crate::calculus::{self, Derivation, Variant};
use crate::limits::Limits;
use crate::machine::Input;
use crate::stack::guarded;
use crate::table::{Body, Goal};
use crate::term::Solution;
use crate::{Error, Statistics, search};

/// An answer, with its derivation if the engine gives one.
pub(super) type Found = (Solution, Option<Derivation>);

pub(super) struct Driver {
    state: State,
    /// Set while an engine runs. If it is still set at the next call, a panic has unwound through the engine.
    busy: bool,
    span: Span,
}

enum State {
    Unstarted,
    Compiled(search::Solver),
    Literal(Box<Literal>),
    Ended(Statistics),
}

impl Driver {
    pub fn new() -> Self {
        Self { state: State::Unstarted, busy: false, span: Span::none() }
    }

    /// Searches on to the next answer, and builds it if it is `wanted`.
    pub fn next(&mut self, question: &Question, wanted: bool) -> Result<Option<Option<Found>>, Error> {
        if std::mem::replace(&mut self.busy, true) {
            self.end();
        }
        if matches!(self.state, State::Unstarted) {
            self.span = span(question);
        }
        let entered = self.span.enter();
        // An answer is large to move, so it does not go through the guard.
        let mut found = None;
        let outcome = guarded(|| self.state.next(question, wanted).map(|next| found = next)).map(|()| found);
        match &outcome {
            Ok(Some(found)) => {
                let answer = || found.as_ref().map(|(solution, _)| super::answer::Text(question.goal, solution));
                tracing::debug!(target: "acrwl", number = self.statistics().answers, answer = answer().map(tracing::field::display), "answer");
            }
            Ok(None) if matches!(self.state, State::Ended(_)) => {}
            Ok(None) => tracing::debug!(target: "acrwl", statistics = ?self.statistics(), "searched everything"),
            Err(error) => tracing::debug!(target: "acrwl", %error, statistics = ?self.statistics(), "stopped"),
        }
        drop(entered);
        self.busy = false;
        if !matches!(outcome, Ok(Some(_))) {
            self.end();
        }
        outcome
    }

    /// Frees the engine, and keeps its counts.
    pub fn end(&mut self) {
        self.state = State::Ended(self.statistics());
        self.span = Span::none();
    }

    pub fn statistics(&self) -> Statistics {
        match &self.state {
            State::Unstarted => Statistics::default(),
            State::Compiled(run) => run.statistics(),
            State::Literal(literal) => literal.statistics(),
            State::Ended(statistics) => *statistics,
        }
    }
}

fn span(question: &Question) -> Span {
    let Question { goal, engine, strategy, .. } = question;
    tracing::debug_span!(target: "acrwl", "query", file = goal.function.file, line = line(goal), ?engine, ?strategy)
}

fn line(goal: &Goal) -> Option<u32> {
    if let Body::Rules(rules) = &goal.function.body { rules.get().first().map(|rule| rule.line) } else { None }
}

impl State {
    fn start(question: &Question) -> Result<Self, Error> {
        let limits = question.limits();
        let variant = match question.engine {
            Engine::Lncec => Variant::Lncec,
            Engine::LncecBinding => Variant::Binding,
            Engine::Compiled => {
                let mut inputs: SmallVec<[Input; 4]> = SmallVec::new();
                for input in &question.inputs {
                    inputs.push(input.input(&limits)?);
                }
                let Question { goal, strategy, duplicates, .. } = question;
                return Ok(Self::Compiled(search::Solver::new(goal, &inputs, *strategy, *duplicates, limits)));
            }
        };
        let run = calculus::Narrower::new(question.goal, &question.terms(), variant, limits.clone())?;
        Ok(Self::Literal(Box::new(Literal {
            run,
            limits,
            seen: (!question.duplicates).then(HashSet::default),
            seen_bytes: 0,
            answers: 0,
        })))
    }

    fn next(&mut self, question: &Question, wanted: bool) -> Result<Option<Option<Found>>, Error> {
        if matches!(self, Self::Unstarted) {
            *self = Self::start(question)?;
        }
        match self {
            Self::Compiled(run) => Ok(match run.advance()? {
                true if wanted => Some(Some((run.solution()?, None))),
                true => Some(None),
                false => None,
            }),
            Self::Literal(literal) => Ok(literal.next()?.map(Some)),
            Self::Unstarted | Self::Ended(_) => Ok(None),
        }
    }
}

/// While a hash table grows it has up to 24 buckets, old and new, for every 7 entries.
const SEEN_ENTRY_BYTES: usize = (size_of::<Solution>() + 1) * 24 / 7;

/// A run of one of the paper's calculi, which repeat their answers and give them in any form.
struct Literal {
    run: calculus::Narrower,
    limits: Limits,
    seen: Option<HashSet<Solution, foldhash::fast::FixedState>>,
    /// What the answers in `seen` take, with their share of its table.
    seen_bytes: usize,
    answers: u64,
}

impl Literal {
    fn next(&mut self) -> Result<Option<Found>, Error> {
        while let Some((values, derivation)) = self.run.next(self.seen_bytes)? {
            let held = self.memory().saturating_add(calculus::terms_bytes(&values));
            let memory = self.limits.memory.checked_sub(held).ok_or(Error::MemoryLimit)?;
            let solution = search::canonical(&values, Limits { memory, ..self.limits.clone() })?;
            drop(values);
            if self.is_new(&solution)? {
                self.answers += 1;
                return Ok(Some((solution, Some(derivation))));
            }
        }
        Ok(None)
    }

    /// Remembers the answer, unless duplicates are allowed.
    fn is_new(&mut self, solution: &Solution) -> Result<bool, Error> {
        let Some(seen) = &mut self.seen else { return Ok(true) };
        if seen.contains(solution) {
            return Ok(false);
        }
        let bytes = calculus::terms_bytes(&solution.values).saturating_add(SEEN_ENTRY_BYTES);
        self.seen_bytes = self.seen_bytes.saturating_add(bytes);
        self.limits.check(self.run.steps(), self.run.memory().saturating_add(self.seen_bytes))?;
        Ok(seen.insert(solution.clone()))
    }

    fn memory(&self) -> usize {
        self.run.memory().saturating_add(self.seen_bytes)
    }

    fn statistics(&self) -> Statistics {
        Statistics { steps: self.run.steps(), answers: self.answers, memory: self.memory(), ..Statistics::default() }
    }
}
