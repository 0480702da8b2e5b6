//! What the caller of [`pick`](super::pick()) says of the rest that it wants.

use crate::machine::Value;

/// How the rest of a set relates to the element picked. A multiset always loses exactly that one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Removal {
    /// The rule goes on to demand that the rest does not hold the element.
    pub is_certain: bool,
    /// The collection is the rest of the pick before, which nothing else uses.
    pub is_chained: bool,
}

impl Removal {
    pub(super) fn value(self) -> Value {
        Value::count(usize::from(self.is_certain) | usize::from(self.is_chained) << 1)
    }

    pub(super) fn of(value: Value) -> Self {
        Self { is_certain: value.as_count() & 1 != 0, is_chained: value.as_count() & 2 != 0 }
    }
}
