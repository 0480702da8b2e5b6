//! Unifying two nodes field by field, which is what most theories come down to once they have chosen a view.
//!
//! Open sums are best solved together with the rest of the equation. So where more fields are to follow (`IS_PART`),
//! a function may *hand back* its work instead of holding: it returns a list of the pairs still to be unified, last
//! first, and each caller adds its own. The outermost one passes the list to [`unify_handed_back`].

use super::{unify, unify_handed_back, unify_part};
use crate::machine::{Block, Machine, Value, attempt, block};

pub(super) static FIELDS: Block =
    Block::new(3, |machine, frame, returned| fields::<false>(machine, returned, frame.slots()));
pub(super) static FIELDS_OF_PART: Block =
    Block::new(3, |machine, frame, returned| fields::<true>(machine, returned, frame.slots()));
pub(super) static VIEWED: Block = block!(unify_viewed(returned, term));

/// Unifies the fields of two nodes as they stand, from a position on, given the `outcome` for the field before that.
/// Neither is an algebraic node that something else can reach.
fn fields<const IS_PART: bool>(machine: &mut Machine, mut outcome: Value, [a, b, from]: [Value; 3]) -> Value {
    let next_field = if IS_PART { &FIELDS_OF_PART } else { &FIELDS };
    let width = a.fields().len();
    for index in from.as_count()..width {
        if outcome.is_node() {
            return hand_back::<IS_PART>(machine, outcome, a, b, index);
        }
        let (x, y) = (a.field(index), b.field(index));
        if index + 1 == width {
            return if IS_PART { unify_part(machine, x, y) } else { unify(machine, x, y) };
        }
        outcome = attempt!(machine, unify_part(machine, x, y), next_field[a, b, Value::count(index + 1)]);
    }
    Value::holds()
}

/// Adds the fields of two nodes, `from` a position on, to the `pairs` that the field before has handed back.
#[cold]
#[inline(never)]
pub(super) fn hand_back<const IS_PART: bool>(
    machine: &mut Machine,
    pairs: Value,
    a: Value,
    b: Value,
    from: usize,
) -> Value {
    let pairs = a.fields().zip(b.fields()).skip(from).fold(pairs, |pairs, (x, y)| {
        let pair = machine.pair(x, y);
        machine.cons(pair, pairs)
    });
    if IS_PART { pairs } else { unify_handed_back(machine, pairs) }
}

pub(super) fn hand_back_pair<const IS_PART: bool>(machine: &mut Machine, a: Value, b: Value) -> Value {
    let pair = machine.pair(a, b);
    let pairs = machine.cons(pair, Value::nil());
    if IS_PART { pairs } else { unify_handed_back(machine, pairs) }
}

/// Unifies the fields of a view with those of `term`, which must come from [`detached`].
pub(super) fn unify_viewed(machine: &mut Machine, view: Value, term: Value) -> Value {
    fields::<false>(machine, Value::holds(), [term, view, Value::count(0)])
}

/// A copy of an open algebraic node that never gets a ground form, so that its fields stay where they are.
pub(super) fn detached(machine: &mut Machine, node: Value) -> Value {
    let fields: smallvec::SmallVec<[Value; 8]> = node.fields().collect();
    machine.apply(node.node_constructor(), &fields)
}
