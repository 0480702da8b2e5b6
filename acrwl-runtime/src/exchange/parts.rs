//! The parts of evaluated terms whose constructors have equations.

use smallvec::SmallVec;

use crate::Error;
use crate::ground::{rope, sorted};
use crate::machine::{Machine, Value};
use crate::table::{Constructor, Theory};

const LEAVES_BETWEEN_POLLS: usize = 1 << 16;

/// The position of the tail, for the constructor of a set or multiset.
#[inline(always)]
pub(crate) fn cell_tail(constructor: &Constructor) -> Option<usize> {
    match constructor.theory {
        Theory::Multiset { tail } | Theory::Set { tail } => Some(tail),
        Theory::Free
        | Theory::Commutative { .. }
        | Theory::Associative
        | Theory::AssociativeCommutative
        | Theory::Ground
        | Theory::General => None,
    }
}

/// Whether a resolved value is an open node of this constructor.
#[inline(always)]
pub(crate) fn is_cell(value: Value, constructor: &Constructor) -> bool {
    value.is_open() && value.node_constructor() == constructor
}

/// The elements of a set or multiset whose spine is evaluated, and what it ends in.
pub(crate) fn spine(
    machine: &Machine,
    mut collection: Value,
    cons: &Constructor,
) -> Result<(Vec<Value>, Value), Error> {
    let (len, end) = extent(collection, cons);
    if len >= LEAVES_BETWEEN_POLLS {
        machine.poll(len * size_of::<Value>())?;
    }
    let mut elements: Vec<Value> = Vec::with_capacity(len);
    collection = collection.resolved();
    while is_cell(collection, cons) {
        elements.push(collection.field(0).resolved());
        collection = collection.field(1).resolved();
    }
    if sorted::is_filled(collection, cons) {
        elements.extend(rope::elements(collection));
    }
    Ok((elements, end))
}

/// As [`spine`], with only the number of the elements.
pub(crate) fn extent(collection: Value, cons: &Constructor) -> (usize, Value) {
    let (mut cells, mut rest) = (0, collection.resolved());
    while is_cell(rest, cons) {
        (cells, rest) = (cells + 1, rest.field(1).resolved());
    }
    if sorted::is_filled(rest, cons) { (cells + rest.rope_len(), rest.rope_base()) } else { (cells, rest) }
}

/// The operands of an evaluated term of an associative constructor, left to right. With `open_ropes` unset, a ground
/// run of them stays one value.
pub(crate) fn leaves(
    machine: &Machine,
    term: Value,
    operator: &Constructor,
    open_ropes: bool,
) -> Result<sorted::Elements, Error> {
    let mut leaves = SmallVec::new();
    let mut pending: SmallVec<[Value; 16]> = smallvec::smallvec![term];
    let mut next_poll = LEAVES_BETWEEN_POLLS;
    while let Some(value) = pending.pop().map(Value::resolved) {
        let is_opened = open_ropes && sorted::is_filled(value, operator);
        let count = leaves.len().saturating_add(if is_opened { value.rope_len() } else { 1 });
        if count > next_poll {
            machine.poll(count.saturating_mul(size_of::<Value>()))?;
            next_poll = count.saturating_add(LEAVES_BETWEEN_POLLS);
        }
        if is_cell(value, operator) {
            pending.extend([value.field(1), value.field(0)]);
        } else if is_opened {
            leaves.extend(rope::elements(value));
        } else {
            leaves.push(value);
        }
    }
    Ok(leaves)
}

/// The fields that the element of a set or multiset stands for, as they are written.
pub(crate) fn written_fields(element: Value, cons: &Constructor) -> SmallVec<[Value; 4]> {
    if cons.arity() == 2 { smallvec::smallvec![element] } else { element.resolved().fields().collect() }
}
