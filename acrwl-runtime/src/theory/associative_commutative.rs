//! Associative and commutative constructors. The ground form is a sorted rope of two or more operands.

use super::associative::{NOTHING, joined, sequence, term_of};
use super::equality::{VIEWED, unify_evaluated_by, unify_viewed};
use super::normal::try_ground;
use super::or_raise;
use super::view::Split;
use crate::Error;
use crate::exchange::{is_cell, leaves};
use crate::ground::rope;
use crate::ground::sorted::{self, Elements};
use crate::machine::{Block, Machine, RETURN, Value, alternative, attempt, block, items, step};
use crate::table::Constructor;

static SINGLE: Block = block!(single(term, others, operator));
static SINGLE_IN_ROPE: Block = block!(single_in_rope(rope, position, others));
static SINGLE_IN_UNKNOWN: Block = block!(single_in_unknown(unknown, others, operator));
static SHARE_ROPE: Block = block!(share_rope(rope, position, taken, shares));
static DEAL: Block = block!(deal(pending, left, right, operator));
static DEAL_RIGHT: Block = block!(deal_right(pending, left, right, operator));
static DEAL_SPLIT: Block = block!(deal_split(pending, left, right, operator));
static DEAL_HALVES: Block = block!(deal_halves(returned, pending, left, right));

pub(super) fn canonical(
    machine: &mut Machine,
    operator: &'static Constructor,
    parts: &[Value],
) -> Result<Value, Error> {
    let mut singles: Elements = Elements::new();
    let mut whole: Value = Value::nil();
    for &part in parts {
        if sorted::is_filled(part, operator) {
            whole = sorted::union(machine, operator, whole, part)?;
        } else {
            singles.push(part);
        }
    }
    sorted::add(machine, operator, whole, &mut singles)
}

pub(super) fn view(machine: &mut Machine, term: Value, split: Split) -> Value {
    let term: Value = try_ground(machine, term);
    let operator: Value =
        Value::constant(if term.is_open() { term.node_constructor() } else { term.rope_constructor() });
    if split == Split::AfterFirst {
        single(machine, term, NOTHING, operator)
    } else if term.is_open() {
        let pending: Value = machine.list(term.fields());
        deal(machine, pending, NOTHING, NOTHING, operator)
    } else {
        share_rope(machine, term, Value::count(0), Value::nil(), Value::count(1))
    }
}

/// Each single operand of `term` on the left, with its other operands and `others` on the right.
fn single(machine: &mut Machine, term: Value, others: Value, operator: Value) -> Value {
    step!(machine, SINGLE[term, others, operator]);
    let term: Value = attempt!(machine, machine.evaluate(term), SINGLE[term, others, operator]);
    let constructor: &'static Constructor = operator.as_static();
    if is_cell(term, constructor) {
        let (left, right): (Value, Value) = (term.field(0), term.field(1));
        let (beside_left, beside_right): (Value, Value) =
            (joined(machine, constructor, right, others), joined(machine, constructor, left, others));
        alternative!(machine, single(machine, left, beside_left, operator), SINGLE[right, beside_right, operator]);
        return single(machine, right, beside_right, operator);
    }
    if sorted::is_filled(term, constructor) {
        return single_in_rope(machine, term, Value::count(0), others);
    }
    if term.is_reference() {
        let whole: Value = machine.construct_algebraic(constructor, [term, others]);
        alternative!(machine, whole, SINGLE_IN_UNKNOWN[term, others, operator]);
    }
    machine.construct_algebraic(constructor, [term, others])
}

fn single_in_unknown(machine: &mut Machine, unknown: Value, others: Value, operator: Value) -> Value {
    let parts: Value = machine.most_general(unknown.followed(), operator.as_static());
    let rest: Value = joined(machine, operator.as_static(), parts.field(1), others);
    let view: Value = machine.construct_algebraic(operator.as_static(), [parts.field(0), rest]);
    attempt!(machine, machine.bind(unknown.followed(), parts), RETURN[view]);
    view
}

fn single_in_rope(machine: &mut Machine, rope: Value, position: Value, others: Value) -> Value {
    let position: usize = position.as_count();
    let view = |machine: &mut Machine| {
        let rest: Value = term_of(sorted::remove_at(&mut machine.heap, rope, position));
        let rest: Value = joined(machine, rope.rope_constructor(), rest, others);
        machine.construct_algebraic(rope.rope_constructor(), [rope::get(rope, position), rest])
    };
    machine.charge(1);
    let next: usize = sorted::next_distinct_position(rope, position);
    if next < rope.rope_len() {
        alternative!(machine, view(machine), SINGLE_IN_ROPE[rope, Value::count(next), others]);
    }
    view(machine)
}

/// Each part of a rope that it holds `shares` times over, on the left, with the other operands on the right. The list
/// `taken` has the operands chosen before `position`.
fn share_rope(machine: &mut Machine, rope: Value, position: Value, taken: Value, shares: Value) -> Value {
    let (mut position, mut taken): (usize, Value) = (position.as_count(), taken);
    while position < rope.rope_len() {
        step!(machine, SHARE_ROPE[rope, Value::count(position), taken, shares]);
        let next: usize = sorted::next_distinct_position(rope, position);
        if next - position < shares.as_count() {
            position = next;
            continue;
        }
        let more: Value = machine.cons(rope::get(rope, position), taken);
        let after: Value = Value::count(position + shares.as_count());
        alternative!(
            machine,
            share_rope(machine, rope, Value::count(next), taken, shares),
            SHARE_ROPE[rope, after, more, shares]
        );
        (position, taken) = (after.as_count(), more);
    }
    let mut left: Elements = items(taken).collect();
    if left.is_empty() || left.len() == rope.rope_len() {
        return Value::FAIL;
    }
    left.reverse();
    machine.charge(left.len());
    let operator: &'static Constructor = rope.rope_constructor();
    let right: Value = left
        .iter()
        .fold(rope, |rest, &operand| sorted::remove(&mut machine.heap, rest, operator, operand).unwrap_or(rest));
    let left: Value = rope::from_slice(&mut machine.heap, operator, Value::nil(), &left);
    machine.construct_algebraic(operator, [term_of(left), term_of(right)])
}

/// Deals the `pending` terms to the two sides: each goes whole to one of them, unevaluated, or is split between them.
fn deal(machine: &mut Machine, pending: Value, left: Value, right: Value, operator: Value) -> Value {
    step!(machine, DEAL[pending, left, right, operator]);
    if !pending.is_node() {
        let is_split: bool = left != NOTHING && right != NOTHING;
        return if is_split { machine.construct_algebraic(operator.as_static(), [left, right]) } else { Value::FAIL };
    }
    let more: Value = joined(machine, operator.as_static(), left, pending.field(0));
    alternative!(
        machine,
        deal(machine, pending.field(1), more, right, operator),
        DEAL_RIGHT[pending, left, right, operator]
    );
    deal_right(machine, pending, left, right, operator)
}

fn deal_right(machine: &mut Machine, pending: Value, left: Value, right: Value, operator: Value) -> Value {
    let more: Value = joined(machine, operator.as_static(), right, pending.field(0));
    alternative!(
        machine,
        deal(machine, pending.field(1), left, more, operator),
        DEAL_SPLIT[pending, left, right, operator]
    );
    deal_split(machine, pending, left, right, operator)
}

fn deal_split(machine: &mut Machine, pending: Value, left: Value, right: Value, operator: Value) -> Value {
    let halves: Value = super::view(machine, pending.field(0), operator.as_static(), Split::Anywhere);
    let halves: Value = attempt!(machine, halves, DEAL_HALVES[pending.field(1), left, right]);
    deal_halves(machine, halves, pending.field(1), left, right)
}

fn deal_halves(machine: &mut Machine, halves: Value, pending: Value, left: Value, right: Value) -> Value {
    let operator: &'static Constructor = halves.node_constructor();
    let left: Value = joined(machine, operator, left, halves.field(0));
    let right: Value = joined(machine, operator, right, halves.field(1));
    deal(machine, pending, left, right, Value::constant(operator))
}

unify_evaluated_by!(solve);

/// Cancels what the sides share, then gives one operand of `term` each part of `other` in turn.
fn solve(machine: &mut Machine, term: Value, other: Value) -> Value {
    let operator: &'static Constructor = term.node_constructor();
    let mut operands: Vec<Value> = or_raise!(machine, leaves(machine, term, operator, true)).into_vec();
    let mut others: Vec<Value> = or_raise!(machine, leaves(machine, other, operator, true)).into_vec();
    or_raise!(machine, super::bag::cancel(machine, &mut operands, &mut others));
    let is_rigid = |side: &[Value]| !side.iter().any(|operand| operand.is_reference());
    if operands.is_empty() || others.is_empty() {
        return Value::holds_if(operands.len() == others.len());
    }
    if is_rigid(&others) && operands.len() > others.len()
        || is_rigid(&operands) && others.len() > operands.len()
        || other.is_ground() && operands.iter().any(|operand| operand.is_ground())
    {
        return Value::FAIL;
    }
    let count = |operand: Value| operands.iter().filter(|&&same| same == operand).count();
    let alien: Option<usize> = operands.iter().position(|operand| !operand.is_reference());
    let chosen: usize = alien.or_else(|| (0..operands.len()).max_by_key(|&index| count(operands[index]))).unwrap_or(0);
    let shares: usize = count(operands[chosen]);
    let is_alone: bool = alien.is_none() && shares == operands.len();
    let taken: Value = operands.remove(chosen);
    let rest: Value = sequence(machine, operator, &operands);
    let other: Value = if other.is_ground() {
        term_of(rope::from_slice(&mut machine.heap, operator, Value::nil(), &others))
    } else {
        sequence(machine, operator, &others)
    };
    if rest == NOTHING || others.len() == 1 {
        let term: Value = joined(machine, operator, taken, rest);
        return super::unify(machine, term, other);
    }
    let term: Value = machine.construct_algebraic(operator, [taken, rest]);
    let view: Value = if alien.is_some() {
        view(machine, other, Split::AfterFirst)
    } else if !other.is_ground() {
        view(machine, other, Split::Anywhere)
    } else if is_alone {
        let share: Elements = others.iter().copied().step_by(shares).collect();
        let share: Value = term_of(rope::from_slice(&mut machine.heap, operator, Value::nil(), &share));
        let whole: Value = machine.construct_algebraic(operator, [taken, rest]);
        let (given, wanted): (Value, Value) = (machine.pair(taken, whole), machine.pair(share, other));
        return super::unify(machine, given, wanted);
    } else {
        share_rope(machine, other, Value::count(0), Value::nil(), Value::count(shares))
    };
    let view: Value = attempt!(machine, view, VIEWED[term]);
    unify_viewed(machine, view, term)
}
