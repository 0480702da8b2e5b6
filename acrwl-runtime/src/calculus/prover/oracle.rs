//! The values of search forms, which no rule gives.

use foldhash::HashMap;

use crate::Error;
use crate::calculus::syntax::Expression;
use crate::limits::Limits;
use crate::table::Function;
use crate::term::Term;

pub type Values = Box<dyn Iterator<Item = Result<Term, Error>>>;

/// Gives the values of a search form on ground arguments, in the same order each time.
pub type Oracle = fn(&'static Function, &[Term], Limits) -> Values;

/// What the oracle has said so far, by call.
pub struct Consultations {
    oracle: Option<Oracle>,
    calls: HashMap<Expression, Consultation>,
}

struct Consultation {
    values: Vec<Expression>,
    rest: Values,
    /// The steps that the oracle was allowed.
    steps: u64,
    out_of_steps: bool,
}

pub enum Reply {
    Value(Expression),
    NoMore,
    OutOfSteps,
}

impl Consultations {
    pub fn new(oracle: Option<Oracle>) -> Self {
        Self { oracle, calls: HashMap::default() }
    }

    /// The value of `call` at `position`, if the oracle comes to it within the steps of `limits`.
    pub fn value(
        &mut self,
        function: &'static Function,
        call: &Expression,
        position: usize,
        limits: Limits,
    ) -> Result<Reply, Error> {
        let Some(oracle) = self.oracle else { return Ok(Reply::NoMore) };
        let consult = || -> Consultation {
            let arguments: Vec<Term> = call.arguments().iter().map(Expression::to_term).collect();
            let rest: Values = Box::new(oracle(function, &arguments, limits.clone()).fuse());
            Consultation { values: Vec::new(), rest, steps: limits.steps, out_of_steps: false }
        };
        let known: &mut Consultation = self.calls.entry(call.clone()).or_insert_with(consult);
        if known.out_of_steps && known.steps < limits.steps {
            *known = consult();
        }
        while known.values.len() <= position {
            match known.rest.next() {
                Some(Ok(value)) => known.values.push(Expression::from_term(&value)),
                Some(Err(error @ (Error::Timeout | Error::Cancelled | Error::MemoryLimit))) => return Err(error),
                // Any other error is that of one branch, and the answer came from another.
                Some(Err(error)) => {
                    (known.rest, known.out_of_steps) = (Box::new(std::iter::empty()), error == Error::StepLimit)
                }
                None if known.out_of_steps => return Ok(Reply::OutOfSteps),
                None => return Ok(Reply::NoMore),
            }
        }
        Ok(Reply::Value(known.values[position].clone()))
    }
}
