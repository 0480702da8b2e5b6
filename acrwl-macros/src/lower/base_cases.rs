//! Finds the base cases of functions that call themselves more than once. Most of their calls end there, and a caller
//! that tests for them in line saves the call.

use super::code::{Atom, Call, Code, End, Procedure, Shortcut, Step};
use super::producers::as_arithmetic;
use crate::model::FunctionId;

const MOST_STEPS: usize = 10;

/// Code that gives the function's value where that needs no allocation and no call, and else fails.
pub fn find(procedure: &mut Procedure) -> Option<Shortcut> {
    if procedure.is_focused || waiting_self_calls(&mut procedure.code, procedure.function) < 2 {
        return None;
    }
    let code: Code = extract(&procedure.code, &mut { MOST_STEPS })?;
    Some(Shortcut { function: procedure.function, parameters: procedure.parameters.clone(), code })
}

/// The calls of `function` whose results are waited for.
fn waiting_self_calls(code: &mut Code, function: FunctionId) -> usize {
    let is_it = |call: &Call| matches!(call, Call::Function(id, _) if *id == function);
    let is_waited_for = |step: &&Step| match step {
        Step::Call(_, Call::IfKnown(_, inner)) => matches!(&inner.end, End::Call(call) if is_it(call)),
        Step::Call(_, call) => is_it(call),
        _ => false,
    };
    let mut count: usize = code.steps.iter().filter(is_waited_for).count();
    code.each_inner(&mut |inner| count += waiting_self_calls(inner, function));
    count
}

fn extract(code: &Code, room: &mut usize) -> Option<Code> {
    let mut steps: Vec<Step> = Vec::new();
    for step in &code.steps {
        match step {
            Step::Trace(..) => {}
            Step::Force(_) | Step::Arithmetic(..) | Step::Require(_) => steps.push(step.clone()),
            _ => steps.push(as_arithmetic(step)?),
        }
    }
    *room = room.checked_sub(steps.len() + 1)?;
    let mut branch = |code: &Code| extract(code, room).unwrap_or(Code::ending(End::Fail));
    let end: End = match &code.end {
        End::Return(_) => code.end.clone(),
        End::Force(var) => {
            steps.push(Step::Force(*var));
            End::Return(Atom::Var(*var))
        }
        End::If(comparison, branches) => End::If(*comparison, Box::new([branch(&branches[0]), branch(&branches[1])])),
        End::Switch(var, arms) => End::Switch(
            *var,
            arms.iter().filter(|arm| arm.fields.is_empty()).map(|arm| arm.with(branch(&arm.body))).collect(),
        ),
        _ => return None,
    };
    let mut code: Code = Code::new(steps, end);
    let mut is_useful: bool = matches!(code.end, End::Return(_));
    code.each_inner(&mut |branch| is_useful |= branch.end != End::Fail);
    is_useful.then_some(code)
}
