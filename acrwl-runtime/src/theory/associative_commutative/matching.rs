//! Unifying a sum with a ground one.

use super::view::{share_rope, view};
use crate::exchange::leaves;
use crate::ground::rope;
use crate::ground::sorted::Elements;
use crate::machine::{Machine, Value, attempt};
use crate::theory::cancel::cancel;
use crate::theory::fields::{VIEWED, unify_viewed};
use crate::theory::operands::{NOTHING, joined, sequence, term_of};
use crate::theory::raise::or_raise;
use crate::theory::split::Split;
use crate::theory::unify;

/// Cancels what the sides share, then gives one operand of the evaluated, open `term` each part of `ground` in turn.
pub(super) fn solve(machine: &mut Machine, term: Value, ground: Value) -> Value {
    let operator = term.node_constructor();
    let mut operands = or_raise!(machine, leaves(machine, term, operator, true)).into_vec();
    let mut others = or_raise!(machine, leaves(machine, ground, operator, true)).into_vec();
    or_raise!(machine, cancel(machine, &mut operands, &mut others));
    if operands.is_empty() || others.is_empty() {
        return Value::holds_if(operands.len() == others.len());
    }
    if operands.len() > others.len()
        || others.len() > operands.len() && !operands.iter().any(|operand| operand.is_reference())
        || operands.iter().any(|operand| operand.is_ground())
    {
        return Value::FAIL;
    }
    let count = |operand: Value| operands.iter().filter(|&&same| same == operand).count();
    let alien = operands.iter().position(|operand| !operand.is_reference());
    let chosen =
        alien.or_else(|| (0..operands.len()).max_by_key(|&index| count(operands[index]))).expect("an operand is left");
    let shares = count(operands[chosen]);
    let is_alone = alien.is_none() && shares == operands.len();
    let taken = operands.remove(chosen);
    let rest = sequence(machine, operator, &operands);
    let ground = term_of(rope::from_slice(&mut machine.heap, operator, Value::nil(), &others));
    let term = joined(machine, operator, taken, rest);
    if rest == NOTHING {
        return unify(machine, term, ground);
    }
    if is_alone {
        let share: Elements = others.iter().copied().step_by(shares).collect();
        let share = term_of(rope::from_slice(&mut machine.heap, operator, Value::nil(), &share));
        let (given, wanted) = (machine.pair(taken, term), machine.pair(share, ground));
        return unify(machine, given, wanted);
    }
    let view = if alien.is_some() {
        view(machine, ground, Split::AfterFirst)
    } else {
        share_rope(machine, ground, Value::count(0), Value::nil(), Value::count(shares))
    };
    let view = attempt!(machine, view, VIEWED[term]);
    unify_viewed(machine, view, term)
}
