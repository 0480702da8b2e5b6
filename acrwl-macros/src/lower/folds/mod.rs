//! Has a recursion over a set or multiset take its elements in one order, where it is proved that the others would only
//! repeat its values.
//!
//! Each module imports only from those before it: `term`, `world`, `operations`, `bindings`, `recursion`, `evaluation`,
//! `proof`. This one writes the code. It takes an element once for all the rules, which are then lowered as those of
//! any function. The code for every order stays, for the calls that have no element or do not meet the premise.

mod bindings;
mod evaluation;
mod operations;
mod proof;
mod recursion;
mod term;
#[cfg(test)]
mod tests;
mod world;

use evaluation::may_choose;
use proof::{Premise, Prover};
use recursion::{Clause, Opening, Recursion, Removal};

use super::code::{
    Atom, Call, Code, End, Evaluated, Init, Order, Pick, Procedure, Readiness, Rest, Routine, Step, Var,
};
use super::expressions::{Context, bool_arm};
use super::{terms, trees};
use crate::model::{Condition, ConstructorId, Expr, FunctionId, Primitive, Rule, Type, Variable};

pub fn take_one_order(context: &Context<'_>, procedures: &mut [Procedure]) {
    let prover = Prover::new(context);
    for procedure in procedures.iter_mut().filter(|procedure| procedure.focus.is_none()) {
        if let Some((premise, recursion)) = proved(context, &prover, procedure.function) {
            rewrite(context, &prover, procedure, &recursion, premise);
        }
    }
}

fn proved(context: &Context<'_>, prover: &Prover<'_>, function: FunctionId) -> Option<(Premise, Recursion)> {
    let positions = 0..context.program.function(function).parameters.len();
    let mut recursions = positions.filter_map(|position| Recursion::of(context.program, function, position));
    recursions.find_map(|recursion| Some((prover.premise(&recursion)?, recursion)))
}

fn readiness(prover: &Prover<'_>, recursion: &Recursion, premise: Premise) -> Readiness {
    let is_ground = premise == Premise::Ground || matches!(recursion.removal, Removal::Sometimes | Removal::Always);
    let evaluated = match recursion.removal {
        _ if recursion.rules.iter().any(Clause::takes_any) => Evaluated::Nothing,
        Removal::Always => Evaluated::Elements,
        _ if is_ground && prover.needs_whole(recursion) => Evaluated::Spine,
        _ => Evaluated::FirstCell,
    };
    Readiness { elements: recursion.width, is_ground, evaluated }
}

fn rewrite(
    context: &Context<'_>,
    prover: &Prover<'_>,
    procedure: &mut Procedure,
    recursion: &Recursion,
    premise: Premise,
) {
    let Recursion { position, cons, .. } = *recursion;
    let (types, parameters) = procedure.parameters.split_at(procedure.parameters.len() - recursion.is_unchanged.len());
    let (collection, fresh) = (parameters[position], &mut procedure.fresh);
    let is_inspected =
        |index: &usize| recursion.rules.iter().all(|it| !matches!(it.rule.patterns[*index], Expr::Variable(_)));
    let mut steps: Vec<Step> =
        (0..=position).filter(is_inspected).map(|index| Step::Force(parameters[index])).collect();
    let is_input = |index: &usize| match premise {
        Premise::Nothing => false,
        Premise::Opens => recursion.is_unchanged[*index] && is_opened_on(recursion, *index),
        Premise::Ground => *index != position,
    };
    let mut inputs = Atom::Constant(ConstructorId::NIL);
    for index in (0..parameters.len()).filter(is_input) {
        let list = fresh.var();
        steps.push(Step::Let(list, Init::Construct(ConstructorId::CONS, vec![Atom::Var(parameters[index]), inputs])));
        inputs = Atom::Var(list);
    }
    let fate = if recursion.only_walks() { Rest::Walked } else { Rest::Used };
    let (ground, key, order) = match premise {
        Premise::Opens if has_unsure_fronts(recursion, prover) => {
            (Atom::Constant(ConstructorId::NIL), Atom::Any, Order::FirstToOpen(fate))
        }
        Premise::Opens => (Atom::Constant(ConstructorId::NIL), inputs, Order::FirstToOpen(fate)),
        Premise::Nothing | Premise::Ground => (inputs, Atom::Any, Order::First(fate)),
    };

    let (mut picks, mut taken, mut rest): (Vec<Step>, Vec<Var>, Var) = (Vec::new(), Vec::new(), collection);
    for _ in 0..recursion.width {
        let (collection, element) = (std::mem::replace(&mut rest, fresh.var()), fresh.var());
        picks.push(Step::Pick(Pick {
            element,
            rest,
            collection,
            cons,
            key,
            is_certain: true,
            is_chained: false,
            order,
        }));
        taken.push(element);
    }
    let (numbers, rules): (Vec<usize>, Vec<Rule>) =
        recursion.steps().map(|(number, clause)| (number, step_rule(recursion, clause, premise))).unzip();
    let mut arguments = [&parameters[..position], &taken, &[rest], &parameters[position + 1..]].concat();
    if !recursion.is_linear() {
        let call = [types, &parameters[..position], &[rest], &parameters[position + 1..]].concat();
        let call = Call::Function(recursion.function, call.into_iter().map(Atom::Var).collect());
        let shared = fresh.var();
        picks.push(Step::Let(shared, Init::Thunk(Code::ending(End::Call(call)))));
        arguments.push(shared);
    }
    let mut one_order = trees::code(context, &rules, types.first().copied(), arguments, fresh);
    report_as_written(&mut one_order, &numbers, parameters);
    one_order.steps.splice(0..0, picks);

    let is_ready = fresh.var();
    let ready = Call::Routine(
        Routine::IsReady(cons, readiness(prover, recursion, premise)),
        vec![Atom::Var(collection), ground],
    );
    steps.extend([Step::Call(is_ready, ready), Step::Force(is_ready)]);
    let every_order = std::mem::replace(&mut procedure.code, Code::ending(End::Fail));
    procedure.code =
        Code::new(steps, End::Switch(is_ready, vec![bool_arm(true, one_order), bool_arm(false, every_order)]));
}

/// Whether the opening of some step looks at a parameter.
fn is_opened_on(recursion: &Recursion, index: usize) -> bool {
    recursion.steps().any(|(_, clause)| {
        let pattern = &clause.rule.patterns[index];
        let mentions = |expr: &Expr| terms::any(expr, &mut |part| part == pattern);
        !matches!(pattern, Expr::Variable(_)) || recursion.opening_work(clause).any(mentions)
    })
}

/// Whether an opening may have several outcomes, of which only some have a finite collection in front.
fn has_unsure_fronts(recursion: &Recursion, prover: &Prover<'_>) -> bool {
    recursion.steps().any(|(_, clause)| {
        let chooses = |expr: &Expr| may_choose(expr, &|function| prover.is_single_valued(function));
        let mut openings = recursion.openings(clause, &clause.rule.result).into_iter();
        openings.any(|opening| matches!(opening, Opening::Front(..)))
            && (!clause.rule.unknowns().is_empty() || recursion.opening_work(clause).any(chooses))
    })
}

/// A rule that has a parameter for each element, and one for the rest. If the recursion calls itself more than once, which
/// would take exponential time, a last parameter has the plain call. The proof has shown that to have one value at most.
fn step_rule(recursion: &Recursion, clause: &Clause, premise: Premise) -> Rule {
    let mut rule = clause.rule.clone();
    let elements = if clause.takes_any() { vec![new_variable(&mut rule)] } else { clause.elements.clone() };
    rule.patterns.splice(recursion.position..=recursion.position, elements.into_iter().chain([clause.tail.clone()]));
    if premise == Premise::Opens {
        rule.result = opened(recursion, clause, &clause.rule.result, &mut rule);
    }
    if !recursion.is_linear() {
        let shared = new_variable(&mut rule);
        let mut share = |part: &mut Expr| {
            if recursion.is_plain_call(clause, part) {
                *part = shared.clone();
            }
        };
        rule.body_mut().for_each(|expr| expr.each_part_mut(&mut share));
        rule.patterns.push(shared);
    }
    rule
}

/// It is never an unknown, so its type only has to promise nothing.
fn new_variable(rule: &mut Rule) -> Expr {
    rule.variables.push(Variable { name: "_".to_owned(), ty: Type::Parameter(0) });
    Expr::Variable(rule.variables.len() - 1)
}

/// An expression that does the opening of `expr`, and gives what [`Order::FirstToOpen`] wants.
fn opened(recursion: &Recursion, clause: &Clause, expr: &Expr, rule: &mut Rule) -> Expr {
    let pair = |front: Expr, value: Expr| Expr::Construct(ConstructorId::tuple(2), vec![front, value]);
    let constant = |id: ConstructorId| Expr::Construct(id, Vec::new());
    match recursion.opening(clause, expr) {
        Opening::Nothing => pair(constant(ConstructorId::NIL), expr.clone()),
        Opening::Test(test, [yes, no]) => {
            let branches =
                [(yes, ConstructorId::TRUE), (no, ConstructorId::FALSE)].map(|(branch, truth)| match branch {
                    Some(branch) => opened(recursion, clause, branch, rule),
                    None => pair(constant(ConstructorId::NIL), constant(truth)),
                });
            Expr::Primitive(Primitive::If, std::iter::once(test.clone()).chain(branches).collect())
        }
        Opening::Front(cons, front, back) => {
            let named = new_variable(rule);
            rule.conditions.push(Condition::Approximate(front.clone(), named.clone()));
            pair(named.clone(), Expr::Primitive(Primitive::Append(cons), vec![named, back.clone()]))
        }
    }
}

fn report_as_written(code: &mut Code, numbers: &[usize], parameters: &[Var]) {
    code.each_inner(&mut |inner| report_as_written(inner, numbers, parameters));
    for step in &mut code.steps {
        if let Step::Trace(rule, _) = step {
            *step = Step::Trace(numbers[*rule], parameters.to_vec());
        }
    }
}
