//! The checks on the steps that no rule of the calculi gives.

use foldhash::HashSet;

use super::{Assumption, Inference, Proof, Step};
use crate::Error;
use crate::calculus::equality::Context;
use crate::calculus::judge::{Given, Verdict, is_test, verdicts};
use crate::calculus::memory::Meter;
use crate::calculus::syntax::primitive::{Computed, compute, is_computed};
use crate::calculus::syntax::{Expression, Statement};
use crate::limits::Limits;
use crate::table::PrimitiveKind;

/// The position of each step that assumes the value of a test, with the verdict on it.
fn judge(steps: &[Step], given: &Given, limits: Limits) -> Result<Vec<(usize, Verdict)>, Error> {
    let is_judged = |step: &Step| step.inference == Inference::Assumption && is_test(step.statement.left.head());
    let positions: Vec<usize> = (0..steps.len()).filter(|&position| is_judged(&steps[position])).collect();
    let statements: Vec<&Statement> = positions.iter().map(|&position| &steps[position].statement).collect();
    Ok(positions.into_iter().zip(verdicts(&statements, given, limits)?).collect())
}

fn is_sorted(step: &Step) -> bool {
    step.inference == Inference::Assumption
        && step.statement.left.head().primitive_kind() == Some(PrimitiveKind::Sorted)
}

/// The verdict on the value of a primitive of that kind, on ground and total operands.
fn judge_sorted(Statement { left: call, right: value, .. }: &Statement, limits: Limits) -> Result<Verdict, Error> {
    let mut context = Context::new(Limits { steps: u64::MAX, ..limits });
    let Some(right) = context.decide(call)? else { return Ok(Verdict::ILL_TYPED) };
    Ok(match context.equal(&right, value)? {
        _ if context.is_unsure() => Verdict::Undecided,
        true => Verdict::Holds,
        false => Verdict::WRONG,
    })
}

impl Proof {
    /// Records what the checker will have to take on trust in a proof that has just been found. Gives nothing if one
    /// of its assumptions is false.
    pub(crate) fn vouched_for(mut self, limits: Limits) -> Result<Option<Self>, Error> {
        let searches = self.steps.iter().filter(|step| step.assumption() == Some(Assumption::Search));
        self.claim.trusted.extend(searches.map(|step| step.statement.clone()));
        let mut verdicts = judge(&self.steps, &self.claim.given, limits.clone())?;
        for (position, step) in self.steps.iter().enumerate().filter(|(_, step)| is_sorted(step)) {
            verdicts.push((position, judge_sorted(&step.statement, limits.clone())?));
        }
        for (position, verdict) in verdicts {
            match verdict {
                Verdict::Fails(_) => return Ok(None),
                Verdict::Undecided => self.claim.trusted.push(self.steps[position].statement.clone()),
                Verdict::Holds => {}
            }
        }
        Ok(Some(self))
    }
}

/// Checks the assumptions of one proof, in order.
pub struct Auditor<'p> {
    /// By position. Tests with variables in common are judged together, so all are judged at the start.
    verdicts: Result<Vec<(usize, Verdict)>, Error>,
    trusted: HashSet<&'p Statement>,
    /// The positions of the steps so far that have been taken on trust.
    pub unverified: Vec<usize>,
}

impl<'p> Auditor<'p> {
    pub fn new(proof: &'p Proof) -> Self {
        Self {
            verdicts: judge(&proof.steps, &proof.claim.given, Meter::unlimited().limits_left()),
            trusted: proof.claim.trusted.iter().collect(),
            unverified: Vec::new(),
        }
    }

    /// What is wrong with the assumption at `position`, if anything.
    pub fn audit(&mut self, position: usize, step: &Step) -> Result<(), String> {
        match self.verdict(position, step).map_err(|error| error.to_string())? {
            Verdict::Holds => Ok(()),
            Verdict::Undecided if self.trusted.contains(&step.statement) => {
                self.unverified.push(position);
                Ok(())
            }
            Verdict::Undecided => Err("it cannot be verified, and the proof as found did not assume it".to_owned()),
            Verdict::Fails(reason) => Err(reason.to_owned()),
        }
    }

    fn verdict(&self, position: usize, step: &Step) -> Result<Verdict, Error> {
        let Statement { left: call, right: value, .. } = &step.statement;
        let is_search = step.assumption() == Some(Assumption::Search);
        Ok(if !is_search && !is_test(call.head()) && !is_computed(call.head()) {
            Verdict::Fails("only a primitive or search form may be assumed")
        } else if !call.arguments().iter().all(Expression::is_data) {
            Verdict::Fails("its operands are not data terms")
        } else if !value.is_total() {
            Verdict::Fails("its value is not a total data term")
        } else if is_test(call.head()) {
            let verdicts = self.verdicts.as_ref().map_err(Error::clone)?;
            verdicts[verdicts.partition_point(|(at, _)| *at < position)].1
        } else if !call.is_ground() || !call.arguments().iter().all(Expression::is_total) {
            Verdict::UNKNOWN_OPERAND
        } else if is_search {
            Verdict::Undecided
        } else if is_sorted(step) {
            judge_sorted(&step.statement, Limits::default())?
        } else {
            // An altered step may have operands too large to write out.
            match compute(call, &mut Meter::new(Limits::default()))? {
                Computed::Value(computed) if computed == *value => Verdict::Holds,
                Computed::Value(_) | Computed::Fault(_) | Computed::Otherwise => Verdict::WRONG,
            }
        })
    }
}
