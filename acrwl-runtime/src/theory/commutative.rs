//! Constructors with two fields that may be swapped. The ground form has the lesser one first.

use smallvec::SmallVec;

use super::fields::{VIEWED, detached, unify_viewed};
use super::try_ground;
use crate::ground::equal;
use crate::machine::{Block, Machine, Value, alternative, attempt, block};
use crate::table::Theory;

static SWAPPED: Block = block!(swapped(node));

fn swappable(node: Value) -> (usize, usize) {
    let constructor = node.node_constructor();
    let Theory::Commutative { left, right } = constructor.theory else {
        unreachable!("`{}` is not commutative", constructor.name)
    };
    (left, right)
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
