//! Cheap tests that show an alternative to be hopeless, so that it needs neither a try nor a choice point.

use std::collections::HashSet;

use super::code::{Arm, Call, Check, Code, End, Init, Operation, Routine, Step, Var, for_known, vars};
use crate::model::Primitive;

const MOST_CHECKS: usize = 8;
const MOST_CASES: usize = 8;

/// The tests that `code` starts with, as far as they can be made without evaluating anything. Empty if there is none.
pub fn guard(code: &Code) -> Vec<Check> {
    let mut checks: Vec<Check> = Vec::new();
    // The variables that the code binds and the guard does not.
    let mut hidden: HashSet<Var> = HashSet::new();
    let mut is_at_end = true;
    for step in &code.steps {
        let sees = |operation: &Operation| !vars(&operation.operands).any(|var| hidden.contains(&var));
        let check = match step {
            Step::Force(_) => None,
            Step::Trace(rule, arguments) => Some(Check::Matched(*rule, arguments.clone())),
            Step::Arithmetic(var, operation) | Step::Let(var, Init::Lazily(operation)) if sees(operation) => {
                Some(Check::Compute(*var, *operation))
            }
            Step::Require(comparison) => sees(comparison).then_some(Check::Holds(*comparison)),
            Step::RequireView(var, id) if !hidden.contains(var) => Some(Check::View(*var, *id)),
            Step::Let(var, Init::Literal(expr)) => Some(Check::Literal(*var, expr.clone())),
            Step::Expect(var, arm) if !hidden.contains(var) => Some(Check::OneOf(*var, vec![arm.clone()])),
            Step::Call(_, call) if equality(call).is_some() => equality(call).filter(sees).map(Check::Holds),
            Step::Call(..) | Step::Pick(_) => {
                checks.extend(
                    algebraic(step).filter(|(var, _)| !hidden.contains(var)).map(|(var, id)| Check::View(var, id)),
                );
                is_at_end = false;
                break;
            }
            _ => None,
        };
        if !matches!(check, Some(Check::Compute(..) | Check::OneOf(..) | Check::Literal(..))) {
            hidden.extend(step.bound());
        }
        checks.extend(check);
        if checks.len() == MOST_CHECKS {
            is_at_end = false;
            break;
        }
    }
    match &code.end {
        End::Switch(var, arms) if is_at_end && !hidden.contains(var) && arms.len() <= MOST_CASES => {
            let cases = for_known(arms).iter().map(|arm| Arm { case: arm.case.clone(), fields: Vec::new(), body: () });
            checks.push(Check::OneOf(*var, cases.collect()));
        }
        End::Call(call) if is_at_end => {
            checks.extend(
                equality(call).filter(|test| !vars(&test.operands).any(|var| hidden.contains(&var))).map(Check::Holds),
            );
        }
        _ => {}
    }
    while checks.pop_if(|check| matches!(check, Check::Compute(..) | Check::Literal(..) | Check::Matched(..))).is_some()
    {
    }
    checks
}

fn equality(call: &Call) -> Option<Operation> {
    let (operator, operands) = match call {
        Call::Routine(Routine::Unify, operands) => (Primitive::Equal, operands),
        Call::Routine(Routine::Differ, operands) => (Primitive::NotEqual, operands),
        _ => return None,
    };
    Some(Operation { operator, operands: [operands[0], operands[1]] })
}

/// The variable that a step reads as an algebraic term, and the constructor.
fn algebraic(step: &Step) -> Option<(Var, crate::model::ConstructorId)> {
    match step {
        Step::Pick(pick) => Some((pick.collection, pick.cons)),
        Step::Call(_, Call::Routine(Routine::View(id, _), operands)) => Some((operands[0].var()?, *id)),
        _ => None,
    }
}
