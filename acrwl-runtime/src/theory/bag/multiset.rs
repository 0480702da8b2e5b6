//! Unifying a multiset with a ground one, or with another that holds unknowns.

use super::cells::{rejoin, split_first};
use super::ends::unify_ends;
use super::removal::Removal;
use crate::exchange::is_cell;
use crate::ground::sorted;
use crate::machine::{Block, Machine, Value, alternative, attempt, block, step};
use crate::table::Constructor;
use crate::theory::{pick, try_ground, unify};

static PEEL: Block = block!(peel(cells, left, open, count, cons));
static PLACE: Block = block!(place(open, left, end, cons));
static PLACED: Block = block!(placed(returned, open, end, cons));
static PAIR_OFF: Block = block!(pair_off(left, untried, tried, spilled, ends));
/// The two ends, whether the right one may take elements, and the constructor.
static ENDS: Block = Block::record(4);

pub(super) fn match_ground(machine: &mut Machine, cells: Value, rope: Value) -> Value {
    peel(machine, cells, rope, Value::nil(), Value::count(0), Value::constant(rope.rope_constructor()))
}

/// Takes the ground elements of `cells` out of the ground multiset `left`, and lists the `count` others in `open`.
fn peel(
    machine: &mut Machine,
    mut cells: Value,
    mut left: Value,
    mut open: Value,
    mut count: Value,
    cons: Value,
) -> Value {
    let constructor: &'static Constructor = cons.as_static();
    loop {
        step!(machine, PEEL[cells, left, open, count, cons]);
        if count.as_count() > sorted::len(left, constructor) {
            return Value::FAIL;
        }
        cells = attempt!(machine, machine.evaluate(cells), PEEL[cells, left, open, count, cons]);
        let (head, tail) = if is_cell(cells, constructor) {
            if count.as_count() == sorted::len(left, constructor) {
                return Value::FAIL;
            }
            let tail = cells.field(1);
            (attempt!(machine, machine.evaluate(cells.field(0)), PEEL[cells, left, open, count, cons]), tail)
        } else if sorted::is_filled(cells, constructor) {
            split_first(machine, cells)
        } else {
            break;
        };
        let head = try_ground(machine, head);
        if !head.is_ground() {
            (open, count) = (machine.cons(head, open), Value::count(count.as_count() + 1));
        } else if let Some(smaller) = sorted::remove(machine, left, constructor, head) {
            left = smaller;
        } else {
            return Value::FAIL;
        }
        cells = tail;
    }
    if !cells.is_reference() && count.as_count() != sorted::len(left, constructor) {
        return Value::FAIL;
    }
    let in_order = rejoin(machine, open, Value::nil());
    place(machine, in_order, left, cells, cons)
}

/// Gives each of the `open` elements one of those `left`, and `end` the rest.
fn place(machine: &mut Machine, open: Value, left: Value, end: Value, cons: Value) -> Value {
    if !open.is_node() {
        return unify(machine, end, left);
    }
    let body = machine.closure(&PLACED, [open, end, cons]);
    pick(machine, left, cons.as_static(), open.field(0), body, Removal { is_certain: true, is_chained: false })
}

fn placed(machine: &mut Machine, element: Value, open: Value, end: Value, cons: Value) -> Value {
    let left = machine.rest;
    attempt!(machine, unify(machine, open.field(0), element), PLACE[open.field(1), left, end, cons]);
    place(machine, open.field(1), left, end, cons)
}

/// Unifies two evaluated multisets that share no element, each given by its elements and its end.
pub(super) fn unify_open(
    machine: &mut Machine,
    cons: &'static Constructor,
    (left, left_end): (&[Value], Value),
    (right, right_end): (&[Value], Value),
) -> Value {
    let grows = |end: Value| end.is_reference() && left_end != right_end;
    if !grows(left_end) && right.len() > left.len() || !grows(right_end) && left.len() > right.len() {
        return Value::FAIL;
    }
    let ends =
        machine.closure(&ENDS, [left_end, right_end, Value::bool(grows(right_end)), Value::constant(cons)]).value();
    let (left, right) = (machine.list(left.iter().copied()), machine.list(right.iter().copied()));
    pair_off(machine, left, right, Value::nil(), Value::nil(), ends)
}

/// Pairs the first of `left` with one of the `untried` elements of the other side, or spills it into that side's end.
fn pair_off(
    machine: &mut Machine,
    mut left: Value,
    mut untried: Value,
    mut tried: Value,
    mut spilled: Value,
    ends: Value,
) -> Value {
    let [left_end, right_end, may_spill, cons]: [Value; 4] = ends.closure().slots();
    while left.is_node() {
        step!(machine, PAIR_OFF[left, untried, tried, spilled, ends]);
        if untried.is_node() {
            let (partner, before) = (untried.field(0), tried);
            (untried, tried) = (untried.field(1), machine.cons(partner, tried));
            let paired = |machine: &mut Machine| {
                let outcome = unify(machine, left.field(0), partner);
                if outcome == Value::FAIL {
                    return outcome;
                }
                let others = rejoin(machine, before, untried);
                attempt!(machine, outcome, PAIR_OFF[left.field(1), others, Value::nil(), spilled, ends]);
                pair_off(machine, left.field(1), others, Value::nil(), spilled, ends)
            };
            alternative!(machine, paired(machine), PAIR_OFF[left, untried, tried, spilled, ends]);
        } else if may_spill != Value::bool(true) {
            return Value::FAIL;
        } else {
            (untried, tried) = (rejoin(machine, tried, Value::nil()), Value::nil());
            (left, spilled) = (left.field(1), machine.cons(left.field(0), spilled));
        }
    }
    unify_ends(machine, cons.as_static(), (left_end, untried), (right_end, spilled))
}
