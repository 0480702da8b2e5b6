//! Runs a question on its engine, from the first answer to the end.

use tracing::Span;

use super::lncec::Lncec;
use super::question::{Engine, Question};
use super::text::Text;
use crate::calculus::{Derivation, Variant};
use crate::search::Recurrence;
use crate::stack::guarded;
use crate::table::Function;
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
    Compiled(Box<search::Solver>),
    Lncec(Box<Lncec>),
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
                let answer = || found.as_ref().map(|(solution, _)| Text(question.goal, solution));
                tracing::debug!(target: "acrwl", number = self.statistics().answers, answer = answer().map(tracing::field::display), "answer");
            }
            Ok(None) if matches!(self.state, State::Ended(_)) => {}
            Ok(None) => tracing::debug!(target: "acrwl", statistics = ?self.statistics(), "searched everything"),
            Err(error) => self.state.stop(question, error),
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
        self.state.statistics()
    }
}

fn span(question: &Question) -> Span {
    let Question { goal, engine, strategy, .. } = question;
    tracing::debug_span!(target: "acrwl", "query", file = goal.function.file, line = line(goal.function), ?engine, ?strategy)
}

/// That of its first rule.
fn line(function: &Function) -> Option<u32> {
    function.rules().first().map(|rule| rule.line)
}

impl State {
    fn statistics(&self) -> Statistics {
        match self {
            Self::Unstarted => Statistics::default(),
            Self::Compiled(solver) => solver.statistics(),
            Self::Lncec(lncec) => lncec.statistics(),
            Self::Ended(statistics) => *statistics,
        }
    }

    /// Frees the engine, and reports why.
    #[cold]
    fn stop(&mut self, question: &Question, error: &Error) {
        let statistics = self.statistics();
        let evidence =
            if let Self::Compiled(solver) = self { solver.take_evidence(question.bounds.memory) } else { None };
        *self = Self::Ended(statistics);
        let recurrence = evidence.and_then(|evidence| evidence.recurrence(error));
        let function = recurrence.as_ref().map(|recurrence| recurrence.function);
        let hint = recurrence.and_then(|Recurrence { cycle, .. }| cycle).map(|call| {
            format!(
                "`{call}` leads to itself; with `#[table]` on the function's signature, each call is worked out once"
            )
        });
        tracing::debug!(
            target: "acrwl",
            %error,
            ?statistics,
            function = function.map(|function| function.name),
            file = function.map(|function| function.file),
            line = function.and_then(line),
            hint,
            "stopped",
        );
    }

    fn start(question: &Question) -> Result<Self, Error> {
        let limits = question.limits();
        let variant = match question.engine {
            Engine::Lncec => Variant::Lncec,
            Engine::LncecBinding => Variant::Binding,
            Engine::Compiled => return Ok(Self::Compiled(Box::new(question.solver(limits)?))),
        };
        Ok(Self::Lncec(Box::new(Lncec::new(question, variant, limits)?)))
    }

    fn next(&mut self, question: &Question, wanted: bool) -> Result<Option<Option<Found>>, Error> {
        if matches!(self, Self::Unstarted) {
            *self = Self::start(question)?;
        }
        match self {
            Self::Compiled(solver) => Ok(match solver.advance()? {
                true if wanted => Some(Some((solver.solution()?, None))),
                true => Some(None),
                false => None,
            }),
            Self::Lncec(lncec) => Ok(lncec.next()?.map(|(solution, derivation)| Some((solution, Some(derivation))))),
            Self::Unstarted | Self::Ended(_) => Ok(None),
        }
    }
}
