//! The *key* of a pattern for an element or operand: what it will have to equal, with [`Value::ANY`] for the parts about
//! which nothing is known. Here a key and a value are evaluated only by speculation.

use super::outermost::may_be_equal;
use super::try_ground;
use crate::ground::equal;
use crate::machine::{Machine, Value};
use crate::table::Theory;

/// How many nodes of a key are compared with a value that is not ground.
const MOST_NODES: u32 = 16;

/// Evaluates the parts of a key where that is cheap, since each may save a long scan or a choice point.
#[inline]
pub(super) fn sharpen(machine: &mut Machine, key: Value) {
    let mut key = key.resolved();
    if key.is_thunk() {
        key = try_ground(machine, key);
    }
    if key.is_open() && key.node_constructor().theory == Theory::Free {
        let fields = (0..key.node_constructor().arity()).map(|index| key.field(index));
        for field in fields.filter(|field| field.is_reference() || field.is_open()) {
            try_ground(machine, field);
        }
    } else if key.is_open() {
        try_ground(machine, key);
    }
}

/// `true` only if a value cannot equal the key.
#[inline]
pub(super) fn disagrees(machine: &mut Machine, key: Value, value: Value) -> bool {
    key != Value::ANY && differs(machine, key, value, &mut { MOST_NODES })
}

fn differs(machine: &mut Machine, key: Value, value: Value, nodes: &mut u32) -> bool {
    let key = key.resolved();
    if key == Value::ANY || key.is_reference() || *nodes == 0 {
        return false;
    }
    *nodes -= 1;
    let value = machine.force_speculatively(value).resolved();
    if key.is_ground() && value.is_ground() {
        return !equal(machine, key, value);
    }
    match (key.constructor(), value.constructor()) {
        (Some(wanted), Some(own)) if !may_be_equal(wanted, own) => true,
        (Some(wanted), Some(_)) if wanted.theory == Theory::Free => {
            (0..wanted.arity()).any(|index| differs(machine, key.field(index), value.field(index), nodes))
        }
        _ => false,
    }
}
