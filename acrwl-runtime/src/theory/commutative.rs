//! Constructors with two fields that may be swapped. The ground form has the lesser one first.

use smallvec::SmallVec;

use super::equality::{VIEWED, detached, unify_viewed};
use super::normal::try_ground;
use crate::ground::{compare, equal};
use crate::machine::{Block, Machine, Value, alternative, attempt, block};
use crate::table::{Constructor, Theory};

static SWAPPED: Block = block!(swapped(node));

pub(super) fn canonical(
    machine: &mut Machine,
    constructor: &'static Constructor,
    fields: &[Value],
    left: usize,
    right: usize,
) -> Value {
    let mut fields: SmallVec<[Value; 8]> = fields.into();
    if compare(machine, fields[left.min(right)], fields[left.max(right)]).is_gt() {
        fields.swap(left, right);
    }
    machine.canonical(constructor, &fields)
}

fn swappable(node: Value) -> (usize, usize) {
    match node.node_constructor().theory {
        Theory::Commutative { left, right } => (left, right),
        _ => (0, 0),
    }
}

pub(super) fn view(machine: &mut Machine, node: Value) -> Value {
    let node = detached(machine, node);
    let (left, right) = swappable(node);
    let (a, b) = (node.field(left).resolved(), node.field(right).resolved());
    if a == b || a.is_ground() && b.is_ground() && equal(machine, a, b) {
        return node;
    }
    alternative!(machine, node, SWAPPED[node]);
    swapped(machine, node)
}

fn swapped(machine: &mut Machine, node: Value) -> Value {
    let (left, right) = swappable(node);
    let mut fields: SmallVec<[Value; 8]> = node.fields().collect();
    fields.swap(left, right);
    machine.apply(node.node_constructor(), &fields)
}

/// Stays lazy, unless both sides are cheap to compare as ground terms.
pub(super) fn unify(machine: &mut Machine, a: Value, b: Value) -> Value {
    let (a, b) = (try_ground(machine, a), try_ground(machine, b));
    if a.is_ground() && b.is_ground() {
        return Value::holds_if(equal(machine, a, b));
    }
    let (term, other) = if a.is_ground() { (b, a) } else { (a, b) };
    let term = detached(machine, term.resolved());
    let view = attempt!(machine, view(machine, other.resolved()), VIEWED[term]);
    unify_viewed(machine, view, term)
}
