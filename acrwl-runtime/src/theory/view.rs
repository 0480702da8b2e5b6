//! Reading a value as a given algebraic constructor applied, in every way that the equations allow.

use super::{associative, associative_commutative, commutative, general};
use crate::machine::{Block, Machine, RETURN, Value, attempt, block};
use crate::table::{Constructor, Theory};

static VIEW: Block = block!(resume(value, constructor, split));

/// Which views of an associative term the caller can use. Others may still be given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Split {
    /// All of them.
    Anywhere,
    /// Those whose left field is a single operand.
    AfterFirst,
    /// Those whose right field is a single operand.
    BeforeLast,
}

impl Split {
    pub(super) fn value(self) -> Value {
        Value::count(self as usize)
    }

    pub(super) fn of(value: Value) -> Self {
        [Self::Anywhere, Self::AfterFirst, Self::BeforeLast][value.as_count()]
    }
}

/// Whether terms with these outermost constructors can be equal.
pub(crate) fn may_be_equal(a: &Constructor, b: &Constructor) -> bool {
    a == b || [a, b].iter().all(|constructor| matches!(constructor.theory, Theory::Ground | Theory::General))
}

/// `false` if it is already plain that `value` cannot be read as `constructor` applied.
#[inline]
pub fn may_view(value: Value, constructor: &'static Constructor) -> bool {
    value.resolved().constructor().is_none_or(|head| may_be_equal(head, constructor))
}

/// Each node of `constructor` that equals `value`, of which only the fields may be used. It evaluates no more than it
/// needs. Sets and multisets have [`pick`](super::pick) instead.
pub fn view(machine: &mut Machine, value: Value, constructor: &'static Constructor, split: Split) -> Value {
    let value = attempt!(machine, machine.evaluate(value), VIEW[value, Value::constant(constructor), split.value()]);
    if value.is_reference() {
        let general = machine.most_general(value, constructor);
        let view = super::equality::detached(machine, general);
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
        _ => general::view(machine, value, constructor),
    }
}

fn resume(machine: &mut Machine, value: Value, constructor: Value, split: Value) -> Value {
    view(machine, value, constructor.as_static(), Split::of(split))
}
