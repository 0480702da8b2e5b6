//! Keeping the written order of rules whose common test the compiler runs only once.
//!
//! If the test has one value, that changes nothing. If it has several, the rules would take turns on each value, where
//! written order gives the first rule all of them before the second has any. So a machine that [keeps
//! order](Machine::keeps_order) makes a *pass* over the values for each rule, once it sees that there may be several.
//! In a pass, a value comes in a record together with the rule that may use it. A set of rules is a number with a bit
//! for each.

use super::Machine;
use super::block::{Block, Closure, RETURN, alternative, attempt, block};
use super::layout::FRAME;
use super::value::Value;

static IN_PASS: Block = Block::record(2);
static FOR_RULE: Block = block!(for_rule(returned, rule));
static FIRST_VALUE: Block = block!(first_value(returned, rule, later, takes_cases));
/// Its last slot says whether the first pass has had a value. It is the only slot that ever changes, and backtracking
/// must not reset it. No other machine has a copy, since one that keeps order has no scouts.
static LATER_PASSES: Block = block!(later_passes(test, rules, is_due));
static PASSES: Block = block!(passes(test, rules));

impl Value {
    /// The set of all rules.
    pub const EVERY_RULE: Self = Self::small(-1);

    /// The value in what [`in_order`] gives.
    #[inline(always)]
    pub fn tested(self) -> Self {
        if self.tag() == FRAME { self.closure().get(0) } else { self }
    }

    /// The rules that may use what [`in_order`] gives.
    #[inline(always)]
    pub fn admitted(self) -> Self {
        if self.tag() == FRAME { self.closure().get(1) } else { Self::EVERY_RULE }
    }
}

/// What the rules want of a test.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// It only evaluates something early, so the later passes leave it out.
    Evaluation,
    /// They use its value.
    Value,
    /// They ask for cases of its value, in another order than an unknown would be given them.
    Cases,
}

/// The values of `test` for the `admitted` ones among `rules`.
pub fn in_order(machine: &mut Machine, test: Closure, admitted: Value, rules: i64, purpose: Purpose) -> Value {
    let again = |machine: &mut Machine| {
        if purpose != Purpose::Evaluation { test } else { machine.closure(&RETURN, [Value::holds()]) }
    };
    if admitted != Value::EVERY_RULE {
        let test = again(machine);
        return pass(machine, test, admitted);
    }
    let mark = machine.mark();
    let mut outcome = machine.enter(test, Value::NONE);
    let takes_cases = purpose == Purpose::Cases;
    if outcome != Value::SUSPEND && !(takes_cases && outcome.is_reference()) {
        machine.boundary = mark.boundary;
        return outcome;
    }
    let (first, others) = split_first(rules);
    let (again, is_due) = (again(machine).value(), Value::bool(outcome != Value::SUSPEND));
    let later = machine.closure(&LATER_PASSES, [again, others, is_due]).value();
    if outcome == Value::SUSPEND {
        machine.save_frame(&FIRST_VALUE, [first, later, Value::bool(takes_cases)]);
    } else {
        outcome = for_rule(machine, outcome, first);
    }
    machine.keep_frame(mark.trail, outcome, later)
}

fn split_first(rules: i64) -> (Value, Value) {
    (Value::small(rules & -rules), Value::small(rules & (rules - 1)))
}

fn for_rule(machine: &mut Machine, value: Value, rule: Value) -> Value {
    machine.closure(&IN_PASS, [value, rule]).value()
}

/// A test that was suspended has a value. It is the only one if the test has left no choice point and had none before.
fn first_value(machine: &mut Machine, value: Value, rule: Value, later: Value, takes_cases: Value) -> Value {
    const IS_DUE: usize = 2;
    if later.closure().get(IS_DUE) == Value::bool(false) && !(takes_cases == Value::bool(true) && value.is_reference())
    {
        machine.drop_hopeless_choices(|_, frame| frame == later);
        if machine.drop_if_newest(later) {
            return value;
        }
    }
    later.set_word(2 + IS_DUE, Value::bool(true));
    for_rule(machine, value, rule)
}

fn later_passes(machine: &mut Machine, test: Value, rules: Value, is_due: Value) -> Value {
    if is_due == Value::bool(true) { passes(machine, test, rules) } else { Value::FAIL }
}

fn passes(machine: &mut Machine, test: Value, mut rules: Value) -> Value {
    loop {
        let (first, others) = split_first(rules.as_small());
        if others == Value::small(0) {
            return pass(machine, test.closure(), first);
        }
        alternative!(machine, pass(machine, test.closure(), first), PASSES[test, others]);
        rules = others;
    }
}

fn pass(machine: &mut Machine, test: Closure, rule: Value) -> Value {
    let value = attempt!(machine, machine.enter(test, Value::NONE), FOR_RULE[rule]);
    for_rule(machine, value, rule)
}
