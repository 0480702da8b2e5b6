//! Turns a choice between rules into a branch, where their conditions tell them apart.
//!
//! What all the alternatives start with is done once, in front of the choice. If they then test one value for
//! different cases, or the same operands for outcomes that exclude each other, a single test takes the place of the
//! choice. Each alternative keeps its own steps in their order, less some that it is sure to pass. One that is sure to
//! fail is dropped with whatever it would have done first.
//!
//! A call may have several values, and the rules would then take turns on them. [`Call::Shared`] keeps written order.
//!
//! The methods of [`Merger`] in these files call each other, since a branch may hold a choice again.

mod branches;
mod common;
mod known;

use super::code::{Atom, Call, Code, End, Fresh, Procedure, Routine, Sharing, Step};
use super::strictness::Summaries;
use crate::model::Program;
use known::{Alternative, Known, rules};

pub fn merge(program: &Program, summaries: &Summaries, procedure: &mut Procedure) {
    Merger { program, summaries, fresh: &mut procedure.fresh }.visit(&mut procedure.code, &Known::default());
}

struct Merger<'a> {
    program: &'a Program,
    summaries: &'a Summaries,
    fresh: &'a mut Fresh,
}

impl Merger<'_> {
    fn visit(&mut self, code: &mut Code, known: &Known) {
        let mut known = Known { evaluated: known.evaluated.clone(), ..Known::default() };
        for step in &mut code.steps {
            step.inner().into_iter().for_each(|inner| self.visit(inner, &Known::default()));
            known.note(step);
        }
        if let End::Or(_) = code.end {
            let mut codes = Vec::new();
            flatten(Code::ending(std::mem::replace(&mut code.end, End::Fail)), &known, &mut codes);
            let mut merged = if codes.len() <= Sharing::MOST_RULES {
                let number = |(code, index): (Code, u32)| Alternative {
                    rule: 1 << index,
                    code: with_last_test_as_step(code, self.fresh),
                };
                let alternatives = codes.into_iter().zip(0..).map(number).collect();
                self.choose(alternatives, known)
            } else {
                codes.iter_mut().for_each(|code| self.visit(code, &known));
                Code::ending(End::Or(codes))
            };
            code.steps.append(&mut merged.steps);
            code.end = merged.end;
        } else {
            let steps = std::mem::take(&mut code.steps);
            code.each_inner(&mut |branch| self.visit(branch, &known));
            code.steps = steps;
        }
    }

    /// Code with the values of all the alternatives, in their order.
    fn choose(&mut self, mut alternatives: Vec<Alternative>, mut known: Known) -> Code {
        alternatives.retain_mut(|alternative| known.simplify(&mut alternative.code));
        let mut steps: Vec<Step> = Vec::new();
        if let Some(admitted) = known.admitted.filter(|_| known.checked != rules(&alternatives)) {
            known.checked = rules(&alternatives);
            steps.push(Step::RequireRule(admitted, known.checked));
        }
        if alternatives.len() <= 1 {
            let Some(Alternative { mut code, .. }) = alternatives.pop() else { return Code::ending(End::Fail) };
            code = with_last_test_as_end(code);
            self.visit(&mut code, &known);
            steps.append(&mut code.steps);
            return Code::new(steps, code.end);
        }
        while self.take_common_step(&mut alternatives, &mut known, &mut steps) {}
        let end = self
            .by_case(&mut alternatives, &known, &mut steps)
            .or_else(|| self.by_claim(&alternatives, &known, &mut steps))
            .unwrap_or_else(|| {
                self.evaluate_early(&alternatives, &mut known, &mut steps);
                self.in_runs(alternatives, &known)
            });
        Code::new(steps, end)
    }

    /// A choice, in which neighbours that start with the same call share it.
    fn in_runs(&mut self, alternatives: Vec<Alternative>, known: &Known) -> End {
        let opening = |alternative: &Alternative| {
            let steps = &alternative.code.steps;
            let last = steps.iter().position(|step| matches!(step, Step::Call(..) | Step::Pick(_)))?;
            let opening = steps[..=last].iter().filter(|step| !known.is_idle(step)).cloned().collect();
            matches!(steps[last], Step::Call(_, Call::Function(..) | Call::Local(_)))
                .then(|| Code::new(opening, End::Fail).canonical())
        };
        let count = alternatives.len();
        let mut runs: Vec<(Option<Code>, Vec<Alternative>)> = Vec::new();
        for alternative in alternatives {
            let own = opening(&alternative);
            match runs.last_mut() {
                Some((shared, run)) if own.is_some() && *shared == own && run.len() + 1 < count => {
                    run.push(alternative)
                }
                _ => runs.push((own, vec![alternative])),
            }
        }
        End::Or(runs.into_iter().map(|(_, run)| self.choose(run, known.clone())).collect())
    }
}

/// Lists the alternatives of a choice, and of those that are only choices themselves.
fn flatten(code: Code, known: &Known, codes: &mut Vec<Code>) {
    let is_idle = |step: &Step| known.is_idle(step) && !matches!(step, Step::Trace(..));
    match code.end {
        End::Or(alternatives) if code.steps.iter().all(is_idle) => {
            alternatives.into_iter().for_each(|alternative| flatten(alternative, known, codes));
        }
        _ => codes.push(code),
    }
}

fn is_test(call: &Call) -> bool {
    matches!(call, Call::Routine(Routine::Unify | Routine::Differ, _))
}

fn with_last_test_as_step(mut code: Code, fresh: &mut Fresh) -> Code {
    if let End::Call(call) = &code.end
        && is_test(call)
    {
        code.steps.push(Step::Call(fresh.var(), call.clone()));
        code.end = End::Return(Atom::TRUE);
    }
    code
}

fn with_last_test_as_end(mut code: Code) -> Code {
    if code.end == End::Return(Atom::TRUE)
        && let Some(Step::Call(_, call)) =
            code.steps.pop_if(|step| matches!(step, Step::Call(_, call) if is_test(call)))
    {
        code.end = End::Call(call);
    }
    code
}
