//! Unifying terms whose outermost constructors the equations may change.

use super::forms::are_always_equal;
use super::mutation::view;
use crate::machine::{Block, Machine, Value, alternative, attempt, block};
use crate::theory;
use crate::theory::evaluated::unify_evaluated_by;
use crate::theory::fields::{VIEWED, detached, unify_viewed};
use crate::theory::outermost::may_be_equal;
use crate::theory::raise::or_raise;

static IMITATED: Block = block!(imitated(general, term));
static IMITATE: Block = block!(imitate_from(unknown, term, index));

unify_evaluated_by!(solve);

fn solve(machine: &mut Machine, term: Value, other: Value) -> Value {
    if !other.is_ground() && or_raise!(machine, are_always_equal(machine, term, other)) {
        return Value::holds();
    }
    let term = detached(machine, term);
    let view = attempt!(machine, view(machine, other, term.node_constructor()), VIEWED[term]);
    unify_viewed(machine, view, term)
}

/// Solves `unknown == term` where the term holds the unknown: tries each constructor that the two could start with.
pub(in crate::theory) fn imitate(machine: &mut Machine, unknown: Value, term: Value) -> Value {
    imitate_from(machine, unknown, term, Value::count(0))
}

fn imitate_from(machine: &mut Machine, unknown: Value, term: Value, index: Value) -> Value {
    let Some(head) = term.resolved().constructor() else {
        return Value::FAIL;
    };
    for &constructor in
        head.datatype.constructors.iter().skip(index.as_count()).filter(|other| may_be_equal(other, head))
    {
        let bound = |machine: &mut Machine| {
            let general = machine.most_general(unknown.followed(), constructor);
            attempt!(machine, machine.bind(unknown.followed(), general), IMITATED[general, term]);
            imitated(machine, general, term)
        };
        alternative!(machine, bound(machine), IMITATE[unknown, term, Value::count(constructor.index as usize + 1)]);
    }
    Value::FAIL
}

#[inline]
fn imitated(machine: &mut Machine, general: Value, term: Value) -> Value {
    theory::unify(machine, general, term)
}
