//! Reading a sum as two halves, for a pattern. It evaluates no operand that the pattern does not need.

use smallvec::SmallVec;

use crate::exchange::is_cell;
use crate::ground::Key;
use crate::ground::rope::{self, Cursor};
use crate::ground::sorted::{self, Elements};
use crate::machine::{Block, Machine, RETURN, Value, alternative, attempt, block, items, step};
use crate::table::Constructor;
use crate::theory::fields::detached;
use crate::theory::keys::{disagrees, sharpen};
use crate::theory::look_ahead::try_sorted;
use crate::theory::operands::{NOTHING, joined, sequence, term_of};
use crate::theory::split::Split;
use crate::theory::{self, try_ground};

static SINGLE: Block = block!(single(term, others, key, operator));
static SINGLE_IN_ROPE: Block = block!(single_in_rope(rope, position, others, key));
static WITH_KEY: Block = block!(with_key(term, key, operator));
static SINGLE_IN_UNKNOWN: Block = block!(single_in_unknown(unknown, others, operator));
static SHARE_ROPE: Block = block!(share_rope(rope, position, taken, shares));
static DEAL: Block = block!(deal(pending, left, right, operator));
static DEAL_RIGHT: Block = block!(deal_right(pending, left, right, operator));
static DEAL_SPLIT: Block = block!(deal_split(pending, left, right, operator));
static DEAL_HALVES: Block = block!(deal_halves(returned, pending, left, right));

/// A longer sum is not searched for repeated unknowns. That can only cost redundant views.
const MOST_OPERANDS_SCANNED: usize = 64;

pub(in crate::theory) fn view(machine: &mut Machine, term: Value, split: Split) -> Value {
    let term = try_ground(machine, term);
    if !term.is_open() {
        return match split {
            Split::AfterFirst => single(machine, term, NOTHING, Value::ANY, Value::constant(term.rope_constructor())),
            Split::Anywhere | Split::BeforeLast => {
                share_rope(machine, term, Value::count(0), Value::nil(), Value::count(1))
            }
        };
    }
    let operator = Value::constant(term.node_constructor());
    if let Some(operands) = operands_with_repeats(term) {
        return view_with_repeats(machine, &operands, operator.as_static(), split);
    }
    if split == Split::AfterFirst {
        return single(machine, term, NOTHING, Value::ANY, operator);
    }
    let pending = machine.list(term.fields());
    deal(machine, pending, NOTHING, NOTHING, operator)
}

/// The views whose left half is a single operand, but for some that are known not to unify with `key`.
pub fn view_with_key(machine: &mut Machine, term: Value, key: Value, operator: &'static Constructor) -> Value {
    with_key(machine, term, key, Value::constant(operator))
}

fn with_key(machine: &mut Machine, term: Value, key: Value, operator: Value) -> Value {
    let term = attempt!(machine, machine.evaluate(term), WITH_KEY[term, key, operator]);
    if key == Value::ANY || term.constructor() != Some(operator.as_static()) {
        return theory::view(machine, term, operator.as_static(), Split::AfterFirst);
    }
    sharpen(machine, key);
    let term = try_sorted(machine, term);
    if let Some(operands) = term.is_open().then(|| operands_with_repeats(term)).flatten() {
        return view_with_repeats(machine, &operands, operator.as_static(), Split::AfterFirst);
    }
    single(machine, term, NOTHING, key, operator)
}

/// The operands of an open sum as they stand, if one unknown is among them twice.
fn operands_with_repeats(term: Value) -> Option<Elements> {
    let mut operands = Elements::new();
    let mut pending: SmallVec<[Value; 16]> = smallvec::smallvec![term];
    let mut has_repeats = false;
    while let Some(part) = pending.pop().map(Value::resolved) {
        if operands.len() + pending.len() >= MOST_OPERANDS_SCANNED {
            return None;
        }
        if is_cell(part, term.node_constructor()) {
            pending.extend(part.fields().rev());
        } else {
            has_repeats |= part.is_unknown() && operands.contains(&part);
            operands.push(part);
        }
    }
    has_repeats.then_some(operands)
}

/// Taking the copies of an unknown apart one by one would give views that are instances of each other.
fn view_with_repeats(machine: &mut Machine, operands: &[Value], operator: &'static Constructor, split: Split) -> Value {
    let is_among = |operand: Value, others: &[Value]| operand.is_unknown() && others.contains(&operand);
    let (mut repeats, mut others) = (Elements::new(), Elements::new());
    for (index, &operand) in operands.iter().enumerate() {
        let is_repeat = is_among(operand, &operands[..index])
            || split != Split::AfterFirst && is_among(operand, &operands[index + 1..]);
        if is_repeat { &mut repeats } else { &mut others }.push(operand);
    }
    let repeated = sequence(machine, operator, &repeats);
    if split == Split::AfterFirst {
        let distinct = sequence(machine, operator, &others);
        return single(machine, distinct, repeated, Value::ANY, Value::constant(operator));
    }
    if others.is_empty() {
        let halves = machine.most_general(repeats[0], operator);
        let view = detached(machine, halves);
        attempt!(machine, theory::unify(machine, halves, repeated), RETURN[view]);
        return view;
    }
    let others = sequence(machine, operator, &others);
    let pending = machine.list([repeated, others].into_iter());
    deal(machine, pending, NOTHING, NOTHING, Value::constant(operator))
}

/// Each single operand of `term` on the left, with its other operands and `others` on the right.
fn single(machine: &mut Machine, term: Value, others: Value, key: Value, operator: Value) -> Value {
    step!(machine, SINGLE[term, others, key, operator]);
    let term = attempt!(machine, machine.evaluate(term), SINGLE[term, others, key, operator]);
    let constructor: &'static Constructor = operator.as_static();
    if is_cell(term, constructor) {
        let (left, right) = (term.field(0), term.field(1));
        let (beside_left, beside_right) =
            (joined(machine, constructor, right, others), joined(machine, constructor, left, others));
        alternative!(machine, single(machine, left, beside_left, key, operator), SINGLE[right, beside_right, key, operator]);
        return single(machine, right, beside_right, key, operator);
    }
    if sorted::is_filled(term, constructor) {
        let first = Key::of(machine, key).first(machine, term);
        return first
            .map_or(Value::FAIL, |first| single_in_rope(machine, term, Value::count(first.position), others, key));
    }
    if disagrees(machine, key, term) {
        return Value::FAIL;
    }
    if term.is_reference() {
        let whole = machine.construct_algebraic(constructor, [term, others]);
        alternative!(machine, whole, SINGLE_IN_UNKNOWN[term, others, operator]);
    }
    machine.construct_algebraic(constructor, [term, others])
}

fn single_in_unknown(machine: &mut Machine, unknown: Value, others: Value, operator: Value) -> Value {
    let parts = machine.most_general(unknown.followed(), operator.as_static());
    let rest = joined(machine, operator.as_static(), parts.field(1), others);
    let view = machine.construct_algebraic(operator.as_static(), [parts.field(0), rest]);
    attempt!(machine, machine.bind(unknown.followed(), parts), RETURN[view]);
    view
}

fn single_in_rope(machine: &mut Machine, rope: Value, position: Value, others: Value, key: Value) -> Value {
    let position = position.as_count();
    let view = |machine: &mut Machine| {
        let rest = term_of(sorted::remove_at(&mut machine.heap, rope, position));
        let rest = joined(machine, rope.rope_constructor(), rest, others);
        machine.construct_algebraic(rope.rope_constructor(), [rope::get(rope, position), rest])
    };
    machine.charge(1);
    let wanted = Key::of(machine, key);
    let next = Cursor::at(rope, position).and_then(|cursor| sorted::next_distinct(machine, rope, cursor));
    if let Some(next) = next.and_then(|next| wanted.next(machine, rope, next)) {
        alternative!(machine, view(machine), SINGLE_IN_ROPE[rope, Value::count(next.position), others, key]);
    }
    view(machine)
}

/// Each part of a rope that it holds `shares` times over, on the left, with the other operands on the right. The list
/// `taken` has the operands chosen before `position`.
pub(super) fn share_rope(machine: &mut Machine, rope: Value, position: Value, taken: Value, shares: Value) -> Value {
    let (mut position, mut taken) = (position.as_count(), taken);
    while position < rope.rope_len() {
        step!(machine, SHARE_ROPE[rope, Value::count(position), taken, shares]);
        let next = sorted::next_distinct_position(machine, rope, position);
        if next < position + shares.as_count() {
            position = next;
            continue;
        }
        let more = machine.cons(rope::get(rope, position), taken);
        let after = Value::count(position + shares.as_count());
        alternative!(
            machine,
            share_rope(machine, rope, Value::count(next), taken, shares),
            SHARE_ROPE[rope, after, more, shares]
        );
        (position, taken) = (after.as_count(), more);
    }
    let mut left: Elements = items(taken).collect();
    if left.is_empty() || left.len() >= rope.rope_len() {
        return Value::FAIL;
    }
    left.reverse();
    machine.charge(left.len());
    let operator = rope.rope_constructor();
    // An operand is not found again only if the order of an opaque type is inconsistent.
    let right =
        left.iter().fold(rope, |rest, &operand| sorted::remove(machine, rest, operator, operand).unwrap_or(rest));
    let left = rope::from_slice(&mut machine.heap, operator, Value::nil(), &left);
    machine.construct_algebraic(operator, [term_of(left), term_of(right)])
}

/// Deals the `pending` terms to the two sides: each goes whole to one of them, unevaluated, or is split between them.
fn deal(machine: &mut Machine, pending: Value, left: Value, right: Value, operator: Value) -> Value {
    step!(machine, DEAL[pending, left, right, operator]);
    if !pending.is_node() {
        let is_split = left != NOTHING && right != NOTHING;
        return if is_split { machine.construct_algebraic(operator.as_static(), [left, right]) } else { Value::FAIL };
    }
    let more = joined(machine, operator.as_static(), left, pending.field(0));
    alternative!(
        machine,
        deal(machine, pending.field(1), more, right, operator),
        DEAL_RIGHT[pending, left, right, operator]
    );
    deal_right(machine, pending, left, right, operator)
}

fn deal_right(machine: &mut Machine, pending: Value, left: Value, right: Value, operator: Value) -> Value {
    let more = joined(machine, operator.as_static(), right, pending.field(0));
    alternative!(
        machine,
        deal(machine, pending.field(1), left, more, operator),
        DEAL_SPLIT[pending, left, right, operator]
    );
    deal_split(machine, pending, left, right, operator)
}

fn deal_split(machine: &mut Machine, pending: Value, left: Value, right: Value, operator: Value) -> Value {
    let halves = theory::view(machine, pending.field(0), operator.as_static(), Split::Anywhere);
    let halves = attempt!(machine, halves, DEAL_HALVES[pending.field(1), left, right]);
    deal_halves(machine, halves, pending.field(1), left, right)
}

fn deal_halves(machine: &mut Machine, halves: Value, pending: Value, left: Value, right: Value) -> Value {
    let operator = halves.node_constructor();
    let left = joined(machine, operator, left, halves.field(0));
    let right = joined(machine, operator, right, halves.field(1));
    deal(machine, pending, left, right, Value::constant(operator))
}
