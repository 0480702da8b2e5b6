//! Answers that need not be remembered, since a stream has stored them already.
//!
//! In a goal with the condition `reach(…) == s` or `plan(…) == (…, s)`, where `s` is a listed variable, different states
//! give different answers. So while that stream's choice point is the only one, an answer cannot come again from the
//! main machine. A scout runs the stream afresh, perhaps in another order, so its answers are looked up in the main one.

use super::level::Level;
use super::worker::Worker;
use crate::Error;
use crate::literal::evaluate_now;
use crate::machine::{Value, items};
use crate::table::{Body, Condition, Expr, Form, Function, Goal, Notation, Rule};
use crate::table::{evaluated, may_call};

/// A stream is recognized through so many functions that only pass its values on.
const MOST_WRAPPERS: usize = 4;

#[derive(Default)]
pub(super) struct KeyStream {
    goal: Option<&'static Goal>,
    /// The last form that was looked at, and the position among the goal's variables of the one that gets its states.
    variable: Option<(&'static Function, Option<usize>)>,
    /// The number of the last state that has had an answer which was not remembered.
    passed: Option<usize>,
}

impl KeyStream {
    pub fn of(goal: &'static Goal) -> Self {
        Self { goal: Some(goal), ..Self::default() }
    }

    /// Whether the answer that the main worker has just found may be forgotten.
    #[inline]
    pub fn vouches(&mut self, main: &mut Worker) -> bool {
        let (1, Some((0, reach))) = (main.machine.choice_count(), main.children.streams().next()) else {
            return false;
        };
        // A stream with no alternative below it keeps its place until the search ends, so `passed` stays with it.
        if self.variable.is_none_or(|(form, _)| form != reach.form) {
            self.variable = Some((reach.form, self.goal.and_then(|goal| state_variable(goal, reach.form))));
        }
        let is_key = matches!(self.variable, Some((_, Some(_))));
        self.passed = is_key.then(|| reach.wanted());
        is_key
    }

    /// Whether a scout's answer is for a state that the main machine is done with. `values` may move.
    pub fn has_passed(&self, level: &mut Level, values: &mut Value) -> Result<bool, Error> {
        let (Some(passed), Some((_, Some(variable)))) = (self.passed, self.variable) else {
            return Ok(false);
        };
        *values = evaluate_now(&mut level.worker().machine, *values)?;
        let (scout, Some(main)) = level.worker_and_waiting_children() else { return Ok(false) };
        let (Some((_, reach)), Some(state)) = (main.streams().next(), items(*values).nth(variable)) else {
            return Ok(false);
        };
        Ok(reach.number_of(&scout.machine, state)?.is_some_and(|number| number <= passed))
    }
}

/// The position of the listed variable that every state of `form` is made equal to, if the goal calls it just there.
#[cold]
fn state_variable(goal: &Goal, form: &'static Function) -> Option<usize> {
    let rule = only_rule(goal.function)?;
    let joins = rule.conditions.iter().filter_map(|condition| match condition {
        Condition::Join(a, b) => Some([(a, b), (b, a)]),
        Condition::Approximate(..) | Condition::Holds(_) => None,
    });
    let (_, mut state) = joins.flatten().find(|(call, _)| is_sole_call(rule, call, form, MOST_WRAPPERS))?;
    if form.search().0 == Form::Plan {
        let Expr::Construct(pair, parts) = state else { return None };
        state = parts.last().filter(|_| pair.notation == Notation::Tuple)?;
    }
    let Expr::Variable(state) = state else { return None };
    let listed = &rule.patterns[rule.patterns.len() - goal.variables.len()..];
    listed.iter().position(|pattern| matches!(pattern, Expr::Variable(variable) if variable == state))
}

/// Whether the values of `call` are those of `form`, and nothing else in its rule leads to that form.
fn is_sole_call(rule: &Rule, call: &Expr, form: &'static Function, wrappers: usize) -> bool {
    let Expr::Call(function, arguments) = call else { return false };
    let passes_on = |inner: &Rule| wrappers > 0 && is_sole_call(inner, &inner.result, form, wrappers - 1);
    let others = evaluated(rule).filter(|other| !std::ptr::eq(*other, call)).chain(arguments);
    (*function == form || only_rule(function).is_some_and(passes_on)) && !may_call(others, |callee| callee == form)
}

fn only_rule(function: &Function) -> Option<&Rule> {
    let Body::Rules(rules) = &function.body else { return None };
    if let [rule] = &rules.get()[..] { Some(rule) } else { None }
}
