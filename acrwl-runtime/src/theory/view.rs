//! Reading a value as a given algebraic constructor applied, in every way that the equations allow.

use super::fields::detached;
use super::outermost::may_view;
use super::split::Split;
use super::{associative, associative_commutative, commutative, general};
use crate::machine::{Block, Machine, RETURN, Value, attempt, block};
use crate::table::{Constructor, Theory};

static VIEW: Block = block!(resume(value, constructor, split));

/// Each node of `constructor` that equals `value`, of which only the fields may be used. It evaluates no more than it
/// needs. Sets and multisets have [`pick`](super::pick) instead.
pub fn view(machine: &mut Machine, value: Value, constructor: &'static Constructor, split: Split) -> Value {
    let value = attempt!(machine, machine.evaluate(value), VIEW[value, Value::constant(constructor), split.value()]);
    if value.is_reference() {
        let general = machine.most_general(value, constructor);
        let view = detached(machine, general);
        attempt!(machine, machine.bind(value, general), RETURN[view]);
        return view;
    }
    if !may_view(value, constructor) {
        return Value::FAIL;
    }
    match constructor.theory {
        Theory::Commutative { .. } => commutative::view(machine, value),
        Theory::Associative => associative::view(machine, value, split),
        Theory::AssociativeCommutative => associative_commutative::view(machine, value, split),
        Theory::Ground | Theory::General => general::view(machine, value, constructor),
        Theory::Free | Theory::Multiset { .. } | Theory::Set { .. } => {
            unreachable!("`{}` is matched by its fields or by `pick`", constructor.name)
        }
    }
}

fn resume(machine: &mut Machine, value: Value, constructor: Value, split: Value) -> Value {
    view(machine, value, constructor.as_static(), Split::of(split))
}
