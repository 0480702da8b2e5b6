//! Views of a sum whose left half a repeated variable says something about. Trying every half would take exponential
//! time. Each gives at least the views that can be of use, and the caller still tests the equality.

use super::view::{share_rope, view_with_key};
use crate::exchange::leaves;
use crate::ground::rope;
use crate::ground::sorted::{self, Elements};
use crate::machine::{Block, Machine, Value, alternative, attempt, block, step};
use crate::table::Constructor;
use crate::theory::look_ahead::try_hard_to_ground;
use crate::theory::operands::{sequence, term_of};
use crate::theory::outermost::may_view;
use crate::theory::raise::or_raise;
use crate::theory::split::Split;
use crate::theory::{self, normalize_fully, unify};

static WITH_PART: Block = block!(with_part(term, part, operator));
static PART_EVALUATED: Block = block!(part_evaluated(returned, term, operator));
static TAKE_OUT: Block = block!(take_out(term, operands, part, operator));
static TAKEN: Block = block!(taken(returned, operands, part, operator));
static SHARED: Block = block!(shared(term, other, copies, is_all, operator));
static WITH_HALF: Block = block!(with_half(returned, term));

/// The views whose left half may equal `part`.
pub fn view_with_part(machine: &mut Machine, term: Value, part: Value, operator: &'static Constructor) -> Value {
    with_part(machine, term, part, Value::constant(operator))
}

fn with_part(machine: &mut Machine, term: Value, part: Value, operator: Value) -> Value {
    let constructor: &'static Constructor = operator.as_static();
    let term = attempt!(machine, machine.evaluate(term), WITH_PART[term, part, operator]);
    if term.is_reference() || !may_view(term, constructor) {
        return theory::view(machine, term, constructor, Split::Anywhere);
    }
    let part = attempt!(machine, machine.evaluate(part), WITH_PART[term, part, operator]);
    if part.is_reference() {
        return theory::view(machine, term, constructor, Split::Anywhere);
    }
    if part.constructor() != Some(constructor) {
        return view_with_key(machine, term, part, constructor);
    }
    let part = attempt!(machine, normalize_fully(machine, part), PART_EVALUATED[term, operator]);
    part_evaluated(machine, part, term, operator)
}

/// The unknowns of the part go last and together, since they may take any of what is left.
fn part_evaluated(machine: &mut Machine, part: Value, term: Value, operator: Value) -> Value {
    let operands = or_raise!(machine, leaves(machine, part, operator.as_static(), true));
    machine.charge(operands.len());
    let (unknowns, mut operands): (Elements, Elements) =
        operands.into_iter().partition(|operand| operand.is_reference());
    if !unknowns.is_empty() {
        operands.push(sequence(machine, operator.as_static(), &unknowns));
    }
    let (term, operands) = (try_hard_to_ground(machine, term), machine.list(operands.into_iter()));
    take_out(machine, term, operands, part, operator)
}

/// The view with `part` on the left, once those of its `operands` that are left have been taken out of `term`.
fn take_out(machine: &mut Machine, mut term: Value, mut operands: Value, part: Value, operator: Value) -> Value {
    let constructor: &'static Constructor = operator.as_static();
    while operands.is_node() {
        step!(machine, TAKE_OUT[term, operands, part, operator]);
        let (whole, operand) = (term.resolved(), operands.field(0).resolved());
        let is_single = !operand.is_reference() && operand.constructor() != Some(constructor);
        if !is_single || !operand.is_ground() || !sorted::is_filled(whole, constructor) {
            let view = if is_single {
                view_with_key(machine, term, operand, constructor)
            } else {
                theory::view(machine, term, constructor, Split::Anywhere)
            };
            let view = attempt!(machine, view, TAKEN[operands, part, operator]);
            return taken(machine, view, operands, part, operator);
        }
        let Some(rest) = sorted::remove(machine, whole, constructor, operand) else { return Value::FAIL };
        (term, operands) = (term_of(rest), operands.field(1));
    }
    machine.construct_algebraic(constructor, [part, term])
}

fn taken(machine: &mut Machine, view: Value, operands: Value, part: Value, operator: Value) -> Value {
    let (rest, others) = (view.field(1), operands.field(1));
    attempt!(machine, unify(machine, view.field(0), operands.field(0)), TAKE_OUT[rest, others, part, operator]);
    take_out(machine, rest, others, part, operator)
}

/// The views whose left half `term` may hold `copies` times, and `other` too unless that is [`Value::ANY`]. With `is_all`,
/// the copies must make up all of `term`.
pub fn view_shared(
    machine: &mut Machine,
    term: Value,
    other: Value,
    operator: &'static Constructor,
    copies: usize,
    is_all: bool,
) -> Value {
    shared(machine, term, other, Value::count(copies), Value::bool(is_all), Value::constant(operator))
}

fn shared(machine: &mut Machine, term: Value, other: Value, copies: Value, is_all: Value, operator: Value) -> Value {
    let constructor: &'static Constructor = operator.as_static();
    let term = attempt!(machine, machine.evaluate(term), SHARED[term, other, copies, is_all, operator]);
    let term = if may_view(term, constructor) { try_hard_to_ground(machine, term) } else { term };
    if !sorted::is_filled(term, constructor) {
        return theory::view(machine, term, constructor, Split::Anywhere);
    }
    let other = if other == Value::ANY { other } else { try_hard_to_ground(machine, other) };
    or_raise!(machine, machine.poll(term.rope_len().saturating_mul(2 * size_of::<Value>())));
    let pool = pool(machine, term, copies.as_count(), other);
    if pool.is_empty() {
        return Value::FAIL;
    }
    let pool = rope::from_slice(&mut machine.heap, constructor, Value::nil(), &pool);
    let all = term_of(pool);
    if is_all == Value::bool(false) {
        alternative!(machine, with_less(machine, term, pool), WITH_PART[term, all, operator]);
    }
    with_part(machine, term, all, operator)
}

/// The largest part that a ground sum holds `copies` times, and `other` too if that is ground.
fn pool(machine: &mut Machine, term: Value, copies: usize, other: Value) -> Elements {
    let (mut pool, mut position) = (Elements::new(), 0);
    while position < term.rope_len() {
        machine.charge(1);
        let (operand, next) = (rope::get(term, position), sorted::next_distinct_position(machine, term, position));
        let mut count = (next - position) / copies;
        if sorted::is_filled(other, term.rope_constructor()) {
            let first = sorted::search(machine, other, operand);
            count = count.min(first.map_or(0, |first| sorted::next_distinct_position(machine, other, first) - first));
        }
        pool.extend(std::iter::repeat_n(operand, count));
        position = next;
    }
    pool
}

/// The views whose left half is a proper part of the rope `pool`.
fn with_less(machine: &mut Machine, term: Value, pool: Value) -> Value {
    let halves = share_rope(machine, pool, Value::count(0), Value::nil(), Value::count(1));
    let halves = attempt!(machine, halves, WITH_HALF[term]);
    with_half(machine, halves, term)
}

fn with_half(machine: &mut Machine, halves: Value, term: Value) -> Value {
    view_with_part(machine, term, halves.field(0), halves.node_constructor())
}
