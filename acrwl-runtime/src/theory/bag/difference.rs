//! A multiset that a rule has just made, read as a few changes to the rope that the rule picked from.

use super::pick::pending_removal;
use crate::exchange::is_cell;
use crate::ground::{Difference, sorted};
use crate::machine::{Value, items};
use crate::table::{Constructor, Theory};

/// The rope that the resolved tail of a multiset is, or is going to be made from by removing elements.
#[inline(always)]
pub(crate) fn underlying_rope(tail: Value, cons: &Constructor) -> Option<Value> {
    Some(pending_removal(tail).map_or(tail, |[rope, ..]| rope)).filter(|&rope| sorted::is_filled(rope, cons))
}

/// The rope from which an open node differs, if it is a multiset that has a few ground elements in front of such a tail.
pub(crate) fn difference(mut multiset: Value, difference: &mut Difference) -> Option<Value> {
    let cons = Some(multiset.node_constructor()).filter(|cons| matches!(cons.theory, Theory::Multiset { .. }))?;
    while is_cell(multiset, cons) {
        difference.add(Some(multiset.field(0).resolved()).filter(|element| element.is_ground())?)?;
        multiset = multiset.field(1).resolved();
    }
    if let Some([rope, position, others]) = pending_removal(multiset) {
        difference.remove(position.as_count())?;
        for other in items(others) {
            difference.remove(other.as_count())?;
        }
        multiset = rope;
    }
    sorted::is_filled(multiset, cons).then_some(multiset)
}
