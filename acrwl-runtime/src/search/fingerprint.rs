//! A cheap hash of the start of an answer.

use crate::machine::Value;
use crate::table::{Theory, builtin};

const MOST_NODES: u32 = 64;

/// The same for all evaluated values that are equal up to the equations and the names of their unknowns, in whatever form
/// they are. So it takes in only free constructors and single words. It does not depend on addresses.
pub(super) fn fingerprint(value: Value) -> u64 {
    add(0, value, &mut { MOST_NODES })
}

/// The `budget` also bounds the depth of the recursion.
fn add(mut hash: u64, mut value: Value, budget: &mut u32) -> u64 {
    loop {
        value = value.resolved();
        if !value.is_node() {
            return add_word(hash, value);
        }
        let constructor = value.node_constructor();
        if constructor == &builtin::CONS && *budget > 0 {
            *budget -= 1;
            (hash, value) = (add_field(hash, value.field(0), budget), value.field(1));
            continue;
        }
        if constructor.theory != Theory::Free || *budget == 0 {
            return hash;
        }
        *budget -= 1;
        hash = mixed(hash, constructor.index.into());
        for index in 0..constructor.arity() - 1 {
            hash = add_field(hash, value.field(index), budget);
        }
        value = value.field(constructor.arity() - 1);
    }
}

#[inline(always)]
fn add_field(hash: u64, field: Value, budget: &mut u32) -> u64 {
    let field = field.followed();
    if field.is_small() { mixed(hash, field.small_rank() as u64) } else { add(hash, field, budget) }
}

#[inline(always)]
fn add_word(hash: u64, value: Value) -> u64 {
    match value.as_constant() {
        Some(constant) if constant.theory == Theory::Free => mixed(hash, constant.index.into()),
        None if value.is_immediate() => mixed(hash, value.small_rank() as u64),
        _ => hash,
    }
}

#[inline(always)]
fn mixed(hash: u64, word: u64) -> u64 {
    (hash.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
