//! Where a rule only matches its own arguments, the rules of that `match` take its place.
//!
//! `len(xs) -> match xs { [] => 0, [_ | r] => 1 + len(r) }` so becomes the two rules of `len`, and every later pass
//! treats it as those. This is done only where the arguments are then still evaluated in the same order.

use super::inlining::{SMALL, adopted, is_trivial};
use crate::model::{Expr, FunctionId, Program, Rule, Source, Theory};

/// A function grows to at most so many rules. More may be a table of facts, which only a function's own rules can be.
const MOST_RULES: usize = 95;

pub fn unfold(program: &mut Program, called_once: &[bool]) {
    for id in program.own_functions().collect::<Vec<FunctionId>>() {
        if !(1..MOST_RULES).contains(&program.function(id).rules().len()) {
            continue;
        }
        let mut rules: Vec<(usize, Rule)> = program.function(id).rules().iter().cloned().enumerate().collect();
        let (mut position, mut is_changed) = (0, false);
        while position < rules.len() {
            match unfolded(program, &rules, position, called_once) {
                Some(new) => {
                    let number = rules[position].0;
                    rules.splice(position..=position, new.into_iter().map(|rule| (number, rule)));
                    is_changed = true;
                }
                None => position += 1,
            }
        }
        if is_changed {
            program.functions[id.0].compile_as(rules);
        }
    }
}

/// The rules that can stand for the one at `position`.
fn unfolded(program: &Program, rules: &[(usize, Rule)], position: usize, called_once: &[bool]) -> Option<Vec<Rule>> {
    let rule = &rules[position].1;
    let Expr::Call(id, operands) = &rule.result else { return None };
    let (callee, arguments) = (program.function(*id), Expr::written(operands));
    let arms = callee.rules();
    let is_worth_it = (called_once[id.0] || arms.iter().map(Rule::size).sum::<usize>() <= SMALL)
        && rules.len() + arms.len() <= MOST_RULES;
    if callee.source != Source::Match
        || !is_worth_it
        || !rule.conditions.is_empty()
        || !arguments.iter().all(is_trivial)
    {
        return None;
    }
    let is_inspected = |index: &usize| arms.iter().any(|arm| !matches!(arm.patterns[*index], Expr::Variable(_)));
    let inspected: Vec<usize> = (0..arguments.len()).filter(is_inspected).collect();
    let would_be_rebuilt = |&index: &usize| {
        arguments.iter().filter(|other| **other == arguments[index]).count() > 1
            && arms.iter().any(|arm| has_equations(program, &arm.patterns[index]))
    };
    let is_alone = rules
        .iter()
        .enumerate()
        .all(|(other, (_, it))| other == position || exclude(program, &rule.patterns, &it.patterns));
    let subjects: Vec<&Expr> = inspected.iter().map(|&index| &arguments[index]).collect();
    if !is_alone || !come_last(program, rule, &subjects) || inspected.iter().any(would_be_rebuilt) {
        return None;
    }
    let unfolded = |arm: &Rule| {
        let mut variables = rule.variables.clone();
        let mut arm = adopted(arm, operands, &mut variables);
        let patterns = std::mem::replace(&mut arm.patterns, rule.patterns.clone());
        let pattern_for =
            |variable: usize| inspected.iter().find(|&&index| arguments[index] == Expr::Variable(variable));
        arm.each_expr_mut(|expr| expr.substitute(&|variable| Some(patterns[*pattern_for(variable)?].clone())));
        arm.with_variables(&variables)
    };
    Some(arms.iter().map(unfolded).collect())
}

fn has_equations(program: &Program, pattern: &Expr) -> bool {
    pattern.all_parts().filter_map(Expr::constructor).any(|id| program.constructor(id).theory != Theory::Free)
}

/// Whether the subjects are variables of the rule's patterns, in their order and after all that those inspect.
fn come_last(program: &Program, rule: &Rule, subjects: &[&Expr]) -> bool {
    let parts: Vec<&Expr> = rule.patterns.iter().flat_map(Expr::all_parts).collect();
    let inspected = parts.iter().rposition(|part| !matches!(part, Expr::Variable(_))).map_or(0, |last| last + 1);
    let mut later = parts[inspected..].iter();
    subjects.iter().all(|subject| later.any(|part| part == subject))
        && !rule.patterns.iter().any(|it| has_equations(program, it))
}

/// Whether no arguments fit both lists of patterns.
fn exclude(program: &Program, one: &[Expr], other: &[Expr]) -> bool {
    let is_free = |id| program.constructor(id).theory == Theory::Free;
    one.iter().zip(other).any(|pair| match pair {
        (Expr::Variable(_), _) | (_, Expr::Variable(_)) => false,
        (Expr::Construct(a, left), Expr::Construct(b, right)) if a == b => is_free(*a) && exclude(program, left, right),
        (Expr::Chain(cons, left, left_tail), Expr::Chain(_, right, right_tail)) => {
            let is_ended = |tail: &Expr| matches!(tail, Expr::Construct(..));
            let differ_in_length =
                left.len() < right.len() && is_ended(left_tail) || right.len() < left.len() && is_ended(right_tail);
            is_free(*cons) && (differ_in_length || exclude(program, left, right))
        }
        (a, b) => a.constructor().zip(b.constructor()).map_or(a != b, |(a, b)| is_free(a) || is_free(b)),
    })
}
