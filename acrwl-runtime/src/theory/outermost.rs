//! Cheap tests on outermost constructors, which rule out a match or an equation without evaluating anything.

use crate::machine::Value;
use crate::table::{Constructor, Theory};

/// Whether terms with these outermost constructors can be equal.
pub(crate) fn may_be_equal(a: &Constructor, b: &Constructor) -> bool {
    a == b || [a, b].iter().all(|constructor| constructor.theory.is_shapeless())
}

/// `false` if it is already plain that `value` cannot be read as `constructor` applied.
#[inline]
pub fn may_view(value: Value, constructor: &'static Constructor) -> bool {
    value.resolved().constructor().is_none_or(|head| may_be_equal(head, constructor))
}

/// `false` if `a == b` must fail, as seen from their outermost constructors and those fields that are single words.
#[inline(always)]
pub fn may_unify(a: Value, b: Value) -> bool {
    let a = a.followed();
    if a.is_reference() {
        return true;
    }
    let b = b.followed();
    if b.is_reference() {
        return true;
    }
    if a.is_node() && b.is_node() { may_unify_nodes(a, b) } else { a == b || !a.is_immediate() || !b.is_immediate() }
}

#[inline]
fn may_unify_nodes(a: Value, b: Value) -> bool {
    let Some(constructor) = a.shared_constructor(b).filter(|constructor| constructor.theory == Theory::Free) else {
        return true;
    };
    for index in 0..constructor.arity() {
        let x = a.field(index).followed_once();
        if !x.is_reference() && x.is_immediate() {
            let y = b.field(index).followed();
            if !y.is_reference() && x != y && !y.is_open() {
                return false;
            }
        }
    }
    true
}
