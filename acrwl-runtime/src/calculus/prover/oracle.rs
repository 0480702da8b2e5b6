//! The values of search forms, which no rule gives.

use std::rc::Rc;

use crate::Error;
use crate::calculus::memory::{Held, Meter, Stack, Table};
use crate::calculus::syntax::Expression;
use crate::limits::Limits;
use crate::table::Function;
use crate::term::Term;

/// A search for the values of one call.
pub trait Values {
    /// After an error or the last value, it is not asked again.
    fn next(&mut self) -> Result<Option<Term>, Error>;

    /// The bytes that it holds now.
    fn memory(&self) -> usize;
}

/// Gives the values of a search form on ground arguments, in the same order each time.
pub type Oracle = Rc<dyn Fn(&'static Function, &[Term], Limits) -> Box<dyn Values>>;

/// What the oracle has said so far, by call.
pub struct Consultations {
    oracle: Option<Oracle>,
    calls: Table<Expression, Consultation>,
}

#[derive(Default)]
struct Consultation {
    values: Stack<Expression>,
    rest: Rest,
}

/// What comes after the values that are known.
#[derive(Default)]
enum Rest {
    #[default]
    Unasked,
    Running(Box<Running>),
    /// So many steps were not enough.
    OutOfSteps(u64),
    Nothing,
}

struct Running {
    values: Box<dyn Values>,
    /// How many it has given.
    given: usize,
    limits: Limits,
    held: Held,
}

pub enum Reply {
    Value(Expression),
    NoMore,
    OutOfSteps,
}

impl Consultations {
    pub fn new(oracle: Option<Oracle>) -> Self {
        Self { oracle, calls: Table::default() }
    }

    /// The value of `call` at `position`, if the oracle comes to it within `steps`.
    pub fn value(
        &mut self,
        function: &'static Function,
        call: &Expression,
        position: usize,
        steps: u64,
        meter: &mut Meter,
    ) -> Result<Reply, Error> {
        let Some(oracle) = &self.oracle else { return Ok(Reply::NoMore) };
        if self.calls.get(call).is_none() {
            self.calls.insert(call.clone(), Consultation::default(), meter)?;
        }
        let known = self.calls.get_mut(call).expect("it has just been put in");
        let steps = steps.min(meter.limits().steps);
        while known.values.len() <= position {
            let kept = match std::mem::take(&mut known.rest) {
                Rest::Nothing => {
                    known.rest = Rest::Nothing;
                    return Ok(Reply::NoMore);
                }
                Rest::OutOfSteps(tried) if tried >= steps => {
                    known.rest = Rest::OutOfSteps(tried);
                    return Ok(Reply::OutOfSteps);
                }
                Rest::Running(running) => running.resume(meter),
                Rest::Unasked | Rest::OutOfSteps(_) => None,
            };
            let running = match kept {
                Some(running) => running,
                None => Running::start(oracle, function, call, steps, meter)?,
            };
            known.advance(running, has_one_value(function), meter)?;
        }
        Ok(Reply::Value(known.values[position].clone()))
    }
}

fn has_one_value(function: &Function) -> bool {
    !function.search().0.facts().is_stream
}

impl Consultation {
    /// Takes one more value from `running`, which may be one that is known.
    fn advance(&mut self, mut running: Box<Running>, is_last: bool, meter: &mut Meter) -> Result<(), Error> {
        let next = running.values.next();
        running.held = Held::new(running.values.memory());
        let value = match next {
            Ok(Some(value)) => value,
            Err(error @ (Error::Timeout | Error::Cancelled | Error::MemoryLimit)) => return Err(error),
            Err(Error::StepLimit) => {
                self.rest = Rest::OutOfSteps(running.limits.steps);
                return Ok(());
            }
            // Any other error is that of one branch, and the answer came from another.
            Ok(None) | Err(_) => {
                self.rest = Rest::Nothing;
                return Ok(());
            }
        };
        running.given += 1;
        let is_new = running.given > self.values.len();
        self.rest = if is_last { Rest::Nothing } else { Rest::Running(running) };
        if is_new {
            let _term = Held::buffer(&value.symbols);
            self.values.push(Expression::from_term(&value, meter)?);
        }
        Ok(())
    }
}

impl Running {
    fn start(
        oracle: &Oracle,
        function: &'static Function,
        call: &Expression,
        steps: u64,
        meter: &mut Meter,
    ) -> Result<Box<Self>, Error> {
        let arguments = Expression::to_terms(call.arguments(), meter)?;
        let left = meter.limits_left();
        // The margin lets the proof search grow for a while before this one has to start again.
        let limits = Limits { steps, memory: left.memory - left.memory / 8, ..left };
        let values = oracle(function, &arguments, limits.clone());
        Ok(Box::new(Self { values, given: 0, limits, held: Held::default() }))
    }

    /// Itself, unless the memory that it was promised has gone to others.
    fn resume(mut self: Box<Self>, meter: &Meter) -> Option<Box<Self>> {
        self.held = Held::default();
        (self.limits.memory <= meter.limits_left().memory).then_some(self)
    }
}
