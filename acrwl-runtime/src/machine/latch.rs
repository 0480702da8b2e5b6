//! A mark that backtracking does not take back.
//!
//! A copy of a machine has its own, and a scout that deepens its search may find one set by an earlier round. So a latch
//! may only rule out an alternative that the branch which sets it makes needless.

use super::Machine;
use super::block::Block;
use super::value::Value;

static LATCH: Block = Block::record(1);

impl Machine {
    /// A new latch, which is not set.
    pub(crate) fn latch(&mut self) -> Value {
        self.closure(&LATCH, [Value::bool(false)]).value()
    }
}

impl Value {
    /// It stores no pointer, so the collector need not hear of it.
    pub(crate) fn set_latch(self) {
        self.set_word(2, Self::bool(true));
    }

    pub(crate) fn is_latch_set(self) -> bool {
        self.closure().get(0) == Self::bool(true)
    }
}
