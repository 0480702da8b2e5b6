//! Finds the cases of a function that take a few operations on numbers, for callers to work out in line.
//!
//! Most calls of a function that calls itself more than once end in such a case. A *formula* has no others: a call of
//! it on evaluated arguments is cheaper than its thunk, and need not stop a stream that runs ahead.

use super::code::{Arm, Atom, Call, Code, End, Procedure, Shortcut, Step, Var, for_known};
use super::producers::as_arithmetic;
use crate::model::FunctionId;

const MOST_STEPS: usize = 12;

/// Code that gives the function's value where that needs no allocation and no call, and else fails.
pub fn find(procedure: &mut Procedure) -> Option<Shortcut> {
    let mut code = extract(&procedure.code, &mut { MOST_STEPS }).filter(|_| procedure.focus.is_none())?;
    let is_formula = !can_fail(&mut code) && !procedure.parameters.is_empty();
    let is_wanted = is_formula || waiting_self_calls(&mut procedure.code, procedure.function) >= 2;
    is_wanted.then(|| Shortcut {
        function: procedure.function,
        parameters: procedure.parameters.clone(),
        code,
        is_formula,
    })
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

fn extract(code: &Code, room: &mut usize) -> Option<Code> {
    let mut steps: Vec<Step> = Vec::new();
    for step in &code.steps {
        match step {
            Step::Trace(..) | Step::Force(_) | Step::Arithmetic(..) | Step::Require(_) => steps.push(step.clone()),
            _ => steps.push(as_arithmetic(step)?),
        }
    }
    *room = room.checked_sub(steps.iter().filter(|step| !matches!(step, Step::Trace(..))).count() + 1)?;
    let mut branch = |code: &Code| extract(code, room).unwrap_or(Code::ending(End::Fail));
    let end = match &code.end {
        End::Return(_) => code.end.clone(),
        End::Force(var) => {
            steps.push(Step::Force(*var));
            End::Return(Atom::Var(*var))
        }
        End::If(comparison, branches) => End::If(*comparison, Box::new([branch(&branches[0]), branch(&branches[1])])),
        End::Switch(var, arms) => {
            let arm = |arm: &Arm<Code>| {
                arm.with(if arm.fields.is_empty() { branch(&arm.body) } else { Code::ending(End::Fail) })
            };
            End::Switch(*var, for_known(arms).iter().take(MOST_STEPS).map(arm).collect())
        }
        End::Call(call) => {
            // The function's own variables are numbered from zero, so this one is free.
            let result = Var(usize::MAX);
            steps.push(as_arithmetic(&Step::Call(result, call.clone()))?);
            End::Return(Atom::Var(result))
        }
        _ => return None,
    };
    let mut code = Code::new(steps, end);
    let mut is_useful = matches!(code.end, End::Return(_));
    code.each_inner(&mut |branch| is_useful |= branch.end != End::Fail);
    is_useful.then_some(code)
}
