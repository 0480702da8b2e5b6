//! Finds the cases of a function that take a few operations on numbers, for callers to work out in line.
//!
//! Most calls of a function that calls itself more than once end in such a case. A *formula* has no others, and may
//! also look at fields. On evaluated arguments it is cheaper than its thunk, and need not stop a stream that runs ahead.

use super::code::{Arm, Atom, Call, Code, End, Procedure, Shortcut, Step, Var, for_known};
use super::producers::as_arithmetic;
use crate::model::FunctionId;

const MOST_STEPS: usize = 12;
/// With those of the formulas that it uses.
const MOST_STEPS_IN_FORMULA: usize = 40;
/// A formula may use those that the rounds before have found.
const ROUNDS: usize = 2;

/// By function: code that gives its value where that needs no allocation and no call, and else fails.
pub fn find(procedures: &mut [Procedure], functions: usize) -> Vec<Option<Shortcut>> {
    let mut found: Vec<Option<Shortcut>> = (0..functions).map(|_| None).collect();
    for _ in 0..ROUNDS {
        for procedure in procedures.iter().filter(|it| it.focus.is_none() && !it.parameters.is_empty()) {
            if let Some((code, size)) = formula(&procedure.code, &found) {
                found[procedure.function.0] = Some(shortcut(procedure, code, Some(size)));
            }
        }
    }
    for procedure in procedures.iter_mut().filter(|it| it.focus.is_none()) {
        if found[procedure.function.0].is_none()
            && waiting_self_calls(&mut procedure.code, procedure.function) >= 2
            && let Some(code) = (Extractor { formulas: None, room: MOST_STEPS }).extract(&procedure.code)
        {
            found[procedure.function.0] = Some(shortcut(procedure, code, None));
        }
    }
    found
}

fn shortcut(procedure: &Procedure, code: Code, formula_size: Option<usize>) -> Shortcut {
    Shortcut { function: procedure.function, parameters: procedure.parameters.clone(), code, formula_size }
}

/// All of `code` as a formula, and its size.
pub fn formula(code: &Code, base_cases: &[Option<Shortcut>]) -> Option<(Code, usize)> {
    let mut extractor = Extractor { formulas: Some(base_cases), room: MOST_STEPS_IN_FORMULA };
    let mut code = extractor.extract(code)?;
    (!can_fail(&mut code)).then_some((code, MOST_STEPS_IN_FORMULA - extractor.room))
}

fn can_fail(code: &mut Code) -> bool {
    let mut fails = code.end == End::Fail;
    code.each_inner(&mut |branch| fails |= can_fail(branch));
    fails
}

/// The calls of `function` whose results are waited for.
fn waiting_self_calls(code: &mut Code, function: FunctionId) -> usize {
    let is_it = |call: &Call| matches!(call, Call::Function(id, _) if *id == function);
    let is_waited_for = |step: &&Step| match step {
        Step::Call(_, Call::IfKnown(_, inner)) => matches!(&inner.end, End::Call(call) if is_it(call)),
        Step::Call(_, call) => is_it(call),
        _ => false,
    };
    let mut count = code.steps.iter().filter(is_waited_for).count();
    code.each_inner(&mut |inner| count += waiting_self_calls(inner, function));
    count
}

struct Extractor<'a> {
    /// Set if the code is to be a formula.
    formulas: Option<&'a [Option<Shortcut>]>,
    room: usize,
}

impl Extractor<'_> {
    fn extract(&mut self, code: &Code) -> Option<Code> {
        let mut steps: Vec<Step> = code.steps.iter().map(|step| self.step(step)).collect::<Option<_>>()?;
        self.spend(steps.iter().filter(|step| !matches!(step, Step::Trace(..))).count() + 1)?;
        let end = match &code.end {
            End::Return(_) => code.end.clone(),
            End::Force(var) => {
                steps.push(Step::Force(*var));
                End::Return(Atom::Var(*var))
            }
            End::If(comparison, branches) => {
                End::If(*comparison, Box::new(branches.each_ref().map(|it| self.branch(it))))
            }
            End::Switch(var, arms) if self.formulas.is_none() || arms.len() <= MOST_STEPS => {
                let arm = |arm: &Arm<Code>| {
                    let is_taken = arm.fields.is_empty() || self.formulas.is_some();
                    arm.with(if is_taken { self.branch(&arm.body) } else { Code::ending(End::Fail) })
                };
                End::Switch(*var, for_known(arms).iter().take(MOST_STEPS).map(arm).collect())
            }
            End::Call(call) => {
                // The function's own variables are numbered from zero, so this one is free.
                let result = Var(usize::MAX);
                steps.push(self.step(&Step::Call(result, call.clone()))?);
                End::Return(Atom::Var(result))
            }
            _ => return None,
        };
        let mut code = Code::new(steps, end);
        let mut is_useful = matches!(code.end, End::Return(_));
        code.each_inner(&mut |branch| is_useful |= branch.end != End::Fail);
        is_useful.then_some(code)
    }

    fn branch(&mut self, code: &Code) -> Code {
        self.extract(code).unwrap_or(Code::ending(End::Fail))
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        self.room = self.room.checked_sub(steps)?;
        Some(())
    }

    fn step(&mut self, step: &Step) -> Option<Step> {
        match step {
            Step::Trace(..) | Step::Force(_) | Step::Arithmetic(..) | Step::Require(_) => Some(step.clone()),
            Step::Expect(..) if self.formulas.is_some() => Some(step.clone()),
            // A formula gives up on a value that is not known.
            Step::Call(var, Call::IfKnown(_, code)) if code.is_plain_call() => {
                let End::Call(call) = &code.end else { return None };
                self.step(&Step::Call(*var, call.clone()))
            }
            Step::Call(_, Call::Function(id, _)) => {
                self.spend(self.formulas?[id.0].as_ref()?.formula_size?)?;
                Some(step.clone())
            }
            _ => as_arithmetic(step),
        }
    }
}
