//! Calling compiled rules by their entry, as other programs and the searches do.

use std::any::Any;

use crate::machine::{Block, Machine, Value};
use crate::table::Function;

/// Calls a function by its entry.
#[inline(always)]
pub fn call<const N: usize>(machine: &mut Machine, entry: &'static Block, arguments: [Value; N]) -> Value {
    let closure = machine.closure(entry, arguments);
    machine.enter(closure, Value::NONE)
}

/// The tables are shared with the calculi, which know nothing of blocks, and so hold the entry as `dyn Any`.
pub(crate) fn entry_of(function: &'static Function) -> &'static Block {
    let native: &'static dyn Any = function.native;
    native.downcast_ref().expect("the compiler makes a block the native code of every function")
}
