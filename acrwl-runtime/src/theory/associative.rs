//! Associative constructors. The ground form is a rope of two or more operands, in order.

use super::evaluated::unify_evaluated_by;
use super::operands::{NOTHING, joined, sequence, term_of};
use super::raise::or_raise;
use super::split::Split;
use super::try_ground;
use crate::exchange::{is_cell, leaves};
use crate::ground::{rope, sorted};
use crate::machine::{Block, Machine, Value, alternative, attempt, block, step};
use crate::table::Constructor;

static CUT_ROPE: Block = block!(cut_rope(rope, position));
static CUT: Block = block!(cut(term, before, after, operator));
static CUT_LEFT: Block = block!(cut_left(left, right, before, after, operator));
static CUT_RIGHT: Block = block!(cut_right(left, right, before, after, operator));
static UNIFY_CUT: Block = block!(unify_cut(returned, taken, rest, from_end));
static SURROUND: Block = block!(surround(returned, before, after));

pub(super) fn view(machine: &mut Machine, term: Value, split: Split) -> Value {
    let term = try_ground(machine, term);
    if term.is_open() {
        return cut(machine, term, NOTHING, NOTHING, Value::constant(term.node_constructor()));
    }
    match split {
        Split::Anywhere => cut_rope(machine, term, Value::count(1)),
        Split::AfterFirst => halves(machine, term, 1),
        Split::BeforeLast => halves(machine, term, term.rope_len() - 1),
    }
}

fn halves(machine: &mut Machine, rope: Value, position: usize) -> Value {
    let left = term_of(rope::slice(&mut machine.heap, rope, 0..position));
    let right = term_of(rope::slice(&mut machine.heap, rope, position..rope.rope_len()));
    machine.construct_algebraic(rope.rope_constructor(), [left, right])
}

fn cut_rope(machine: &mut Machine, rope: Value, position: Value) -> Value {
    let position = position.as_count();
    machine.charge(1);
    if position + 1 < rope.rope_len() {
        alternative!(machine, halves(machine, rope, position), CUT_ROPE[rope, Value::count(position + 1)]);
    }
    halves(machine, rope, position)
}

/// Each cut of `term` in two, with `before` and `after` around the halves.
fn cut(machine: &mut Machine, term: Value, before: Value, after: Value, operator: Value) -> Value {
    step!(machine, CUT[term, before, after, operator]);
    let term = attempt!(machine, machine.evaluate(term), CUT[term, before, after, operator]);
    let constructor: &'static Constructor = operator.as_static();
    if is_cell(term, constructor) {
        let (left, right) = (term.field(0), term.field(1));
        let view = machine.construct_algebraic(constructor, [left, right]);
        alternative!(machine, surround(machine, view, before, after), CUT_LEFT[left, right, before, after, operator]);
        return cut_left(machine, left, right, before, after, operator);
    }
    let view = attempt!(machine, super::view(machine, term, constructor, Split::Anywhere), SURROUND[before, after]);
    surround(machine, view, before, after)
}

fn cut_left(machine: &mut Machine, left: Value, right: Value, before: Value, after: Value, operator: Value) -> Value {
    let behind = joined(machine, operator.as_static(), right, after);
    alternative!(machine, cut(machine, left, before, behind, operator), CUT_RIGHT[left, right, before, after, operator]);
    cut_right(machine, left, right, before, after, operator)
}

fn cut_right(machine: &mut Machine, left: Value, right: Value, before: Value, after: Value, operator: Value) -> Value {
    let ahead = joined(machine, operator.as_static(), before, left);
    cut(machine, right, ahead, after, operator)
}

fn surround(machine: &mut Machine, view: Value, before: Value, after: Value) -> Value {
    let operator = view.node_constructor();
    let left = joined(machine, operator, before, view.field(0));
    let right = joined(machine, operator, view.field(1), after);
    machine.construct_algebraic(operator, [left, right])
}

unify_evaluated_by!(solve);

/// Takes one operand off `term`, from an end where it is not an unknown if there is one, and cuts `other` to match.
fn solve(machine: &mut Machine, term: Value, other: Value) -> Value {
    let operator = term.node_constructor();
    let operands = or_raise!(machine, leaves(machine, term, operator, false));
    let others = or_raise!(machine, leaves(machine, other, operator, false));
    machine.charge(operands.len() + others.len());
    let (last, other_last) = (operands.len() - 1, others.len() - 1);
    // Two operands that face each other at an end are equal if they are the same unknown, or both single.
    let is_single = |operand: Value| !operand.is_reference() && !sorted::is_filled(operand, operator);
    let must_pair = |a: Value, b: Value| other_last > 0 && (a == b || is_single(a) && is_single(b));
    if must_pair(operands[0], others[0]) {
        return unify_parts(machine, operator, (operands[0], &operands[1..]), (others[0], &others[1..]));
    }
    if must_pair(operands[last], others[other_last]) {
        return unify_parts(
            machine,
            operator,
            (operands[last], &operands[..last]),
            (others[other_last], &others[..other_last]),
        );
    }
    let from_end = operands[0].is_reference() && !operands[last].is_reference();
    let (taken, rest) = if from_end { (operands[last], &operands[..last]) } else { (operands[0], &operands[1..]) };
    let (rest, from_end) = (sequence(machine, operator, rest), Value::bool(from_end));
    let view = if other.is_ground() && !taken.is_reference() {
        let width = if is_single(taken) { 1 } else { taken.rope_len() };
        if width >= other.rope_len() {
            return Value::FAIL;
        }
        halves(machine, other, if from_end == Value::bool(true) { other.rope_len() - width } else { width })
    } else {
        attempt!(machine, view(machine, other, Split::Anywhere), UNIFY_CUT[taken, rest, from_end])
    };
    unify_cut(machine, view, taken, rest, from_end)
}

/// Unifies two operands, and then two sequences.
fn unify_parts(
    machine: &mut Machine,
    operator: &'static Constructor,
    a: (Value, &[Value]),
    b: (Value, &[Value]),
) -> Value {
    let [a, b] = [a, b].map(|(operand, rest)| {
        let rest = sequence(machine, operator, rest);
        machine.pair(operand, rest)
    });
    super::unify(machine, a, b)
}

/// The operand goes first: it fails soonest, and the rest may have endlessly many solutions.
fn unify_cut(machine: &mut Machine, view: Value, taken: Value, rest: Value, from_end: Value) -> Value {
    let near = usize::from(from_end == Value::bool(true));
    let (parts, halves) = (machine.pair(taken, rest), machine.pair(view.field(near), view.field(1 - near)));
    super::unify(machine, parts, halves)
}
