//! What the caller of [`view`](super::view()) says of the views that it can use.

use crate::machine::Value;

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
