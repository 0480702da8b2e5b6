//! Cheap tests that show an alternative to be hopeless, so that it needs neither a try nor a choice point.

use std::collections::HashSet;

use super::claims;
use super::code::{Arm, Call, Case, Check, Code, End, Init, Operation, Procedure, Routine, Step, Var, for_known, vars};
use crate::model::{ConstructorId, FunctionId, Primitive};

const MOST_CHECKS: usize = 16;
const MOST_CASES: usize = 12;

/// The tests that `code` starts with, as far as they can be made without a real call. Empty if there is none.
pub fn guard(code: &Code, opening: Option<&Opening>) -> Vec<Check> {
    checks(code, opening, HashSet::new(), &mut { MOST_CHECKS })
}

/// The case that the function at hand first demands of a parameter. A last call of itself fails without that, so
/// `member(x, [_ | rest]) :- member(x, rest)` needs no choice point at the last item.
pub struct Opening {
    function: FunctionId,
    position: usize,
    case: Case,
}

impl Opening {
    pub fn of(procedure: &Procedure) -> Option<Self> {
        let first = procedure.code.steps.iter().find(|step| !matches!(step, Step::Force(_) | Step::Offer(..)));
        let (Some(Step::Expect(var, arm)), None) = (first, procedure.focus) else { return None };
        let position = procedure.parameters.iter().position(|parameter| parameter == var)?;
        Some(Self { function: procedure.function, position, case: arm.case.clone() })
    }
}

/// The variables that `first` equates with something and that a `later` guard takes for a list. An equation would have to
/// look through such a list again for each alternative.
pub fn equated_lists(first: &[Check], later: &[Vec<Check>]) -> Vec<Var> {
    let is_list = |var: &Var| {
        let is_cell = |arm: &Arm<()>| arm.case == Case::Constructor(ConstructorId::CONS);
        later
            .iter()
            .flatten()
            .any(|check| matches!(check, Check::OneOf(own, arms) if own == var && arms.iter().any(is_cell)))
    };
    let equations = first.iter().filter_map(|check| match check {
        Check::Holds(Operation { operator: Primitive::Equal, operands }) => Some(operands),
        _ => None,
    });
    equations.flat_map(|operands| vars(operands)).filter(is_list).collect()
}

/// `hidden` has the variables that the code binds and the guard does not.
fn checks(code: &Code, opening: Option<&Opening>, mut hidden: HashSet<Var>, room: &mut usize) -> Vec<Check> {
    let mut checks: Vec<Check> = Vec::new();
    let mut is_at_end = true;
    for step in &code.steps {
        let check = check(step, &hidden);
        if !matches!(check, Some(Check::Compute(..) | Check::OneOf(..) | Check::Literal(..))) {
            hidden.extend(step.bound());
        }
        let is_free = matches!(check, None | Some(Check::Matched(..)));
        *room = room.saturating_sub(usize::from(!is_free));
        checks.extend(check);
        if *room == 0 || is_real_call(step) {
            is_at_end = false;
            break;
        }
    }
    if is_at_end {
        checks.extend(last_check(&code.end, opening, &hidden, room));
    }
    while checks.pop_if(|check| matches!(check, Check::Compute(..) | Check::Literal(..) | Check::Matched(..))).is_some()
    {
    }
    checks
}

fn is_real_call(step: &Step) -> bool {
    use Routine::{Differ, Equals, Normalize, Same, Unify};
    match step {
        Step::Call(_, Call::Routine(Unify | Differ | Equals | Same(_) | Normalize, _)) => false,
        _ => matches!(step, Step::Call(..) | Step::Pick(_)),
    }
}

fn is_seen(operation: &Operation, hidden: &HashSet<Var>) -> bool {
    !vars(&operation.operands).any(|var| hidden.contains(&var))
}

fn check(step: &Step, hidden: &HashSet<Var>) -> Option<Check> {
    let sees = |operation: &Operation| is_seen(operation, hidden);
    match step {
        Step::Trace(rule, arguments) => Some(Check::Matched(*rule, arguments.clone())),
        Step::Let(var, Init::Literal(expr)) => Some(Check::Literal(*var, expr.clone())),
        Step::Arithmetic(var, operation) | Step::Let(var, Init::Lazily(operation)) => {
            sees(operation).then_some(Check::Compute(*var, *operation))
        }
        Step::Call(var, Call::Routine(Routine::Equals | Routine::Same(_), operands)) => {
            let operation = Operation { operator: Primitive::Equal, operands: [operands[0], operands[1]] };
            sees(&operation).then_some(Check::Compute(*var, operation))
        }
        Step::Expect(var, arm) => (!hidden.contains(var)).then(|| Check::OneOf(*var, vec![arm.clone()])),
        _ => match algebraic(step) {
            Some((var, id)) => (!hidden.contains(&var)).then_some(Check::View(var, id)),
            None => claims::comparison(step).filter(sees).map(Check::Holds),
        },
    }
}

fn last_check(end: &End, opening: Option<&Opening>, hidden: &HashSet<Var>, room: &mut usize) -> Option<Check> {
    let mut branch = |code: &Code| if *room == 0 { Vec::new() } else { checks(code, opening, hidden.clone(), room) };
    match end {
        End::Fail => Some(Check::Any(Vec::new())),
        End::Switch(var, arms) if !hidden.contains(var) && for_known(arms).len() <= MOST_CASES => {
            let arms = for_known(arms);
            let bodies: Vec<Vec<Check>> = arms.iter().map(|arm| branch(&arm.body)).collect();
            if bodies.iter().all(Vec::is_empty) {
                let case = |arm: &Arm<Code>| Arm { case: arm.case.clone(), fields: Vec::new(), body: () };
                return Some(Check::OneOf(*var, arms.iter().map(case).collect()));
            }
            let way = |(arm, body): (&Arm<Code>, Vec<Check>)| after(Check::OneOf(*var, vec![arm.with(())]), body);
            Some(Check::Any(arms.iter().zip(bodies).map(way).collect()))
        }
        End::If(holds, branches) if is_seen(holds, hidden) => {
            let fails = Operation { operator: holds.operator.opposite()?, ..*holds };
            let [yes, no] = [branch(&branches[0]), branch(&branches[1])];
            (!yes.is_empty() || !no.is_empty())
                .then(|| Check::Any(vec![after(Check::Holds(*holds), yes), after(Check::Holds(fails), no)]))
        }
        End::Or(alternatives) => {
            let ways: Vec<Vec<Check>> = alternatives.iter().map(branch).collect();
            (!ways.iter().any(Vec::is_empty)).then_some(Check::Any(ways))
        }
        End::Call(Call::Function(id, arguments)) => {
            let Opening { position, case, .. } = opening.filter(|opening| opening.function == *id)?;
            let var = arguments[*position].var().filter(|var| !hidden.contains(var))?;
            Some(Check::OneOf(var, vec![Arm { case: case.clone(), fields: Vec::new(), body: () }]))
        }
        End::Call(call) => claims::comparison_by(call).filter(|test| is_seen(test, hidden)).map(Check::Holds),
        _ => None,
    }
}

pub fn after(first: Check, mut checks: Vec<Check>) -> Vec<Check> {
    checks.insert(0, first);
    checks
}

/// The variable that a step reads as an algebraic term, and the constructor.
fn algebraic(step: &Step) -> Option<(Var, ConstructorId)> {
    match step {
        Step::RequireView(var, id) => Some((*var, *id)),
        Step::Pick(pick) => Some((pick.collection, pick.cons)),
        Step::Call(_, Call::Routine(Routine::View(id, _), operands)) => Some((operands[0].var()?, *id)),
        _ => None,
    }
}

/// Whether an alternative of `function` has a test that takes a call, so that only a trial can show it to be hopeless.
/// `predicates` says for each function whether it can only be `true`.
pub fn tests_by_call(code: &Code, function: FunctionId, predicates: &[bool]) -> bool {
    let is_test = |call: &Call| match call {
        Call::Function(id, _) => predicates[id.0],
        // A guard can compare with a constant, but not two values with parts.
        Call::Routine(Routine::Differ, operands) => vars(operands).count() == 2,
        Call::Routine(routine, _) => routine.is_membership_condition(),
        Call::Facts(..) | Call::Local(_) | Call::Shared(..) => true,
        Call::IfKnown(..) => false,
    };
    let recurses = |call: &Call| matches!(call, Call::Function(id, _) if *id == function);
    let mut has_called = false;
    for step in &code.steps {
        match step {
            Step::Pick(_) => return false,
            Step::Call(_, call) if recurses(call) => return false,
            Step::Call(_, call) if is_test(call) => return true,
            Step::Expect(..) if has_called => return true,
            _ if has_called && claims::comparison(step).is_some() => return true,
            _ => has_called |= is_real_call(step),
        }
    }
    let inner = |code: &Code| tests_by_call(code, function, predicates);
    match &code.end {
        End::Call(call) => !recurses(call) && is_test(call),
        End::Switch(_, arms) => arms.iter().any(|arm| inner(&arm.body)),
        End::If(_, branches) => branches.iter().any(inner),
        End::Or(alternatives) => alternatives.iter().any(inner),
        _ => false,
    }
}
