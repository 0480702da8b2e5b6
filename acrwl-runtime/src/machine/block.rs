//! Blocks: pieces of native code that a thunk or frame can stand for, and the rules for writing one.
//!
//! A block is a function of the machine and some values, its *slots*, which [`block!`] wraps as a static. It returns
//! one of three things:
//!
//! - A value. That of a thunk must be forced already; a condition gives `Value::holds()`.
//! - `FAIL`. It need not tidy up, since backtracking undoes all its changes to the heap.
//! - `SUSPEND`, once it has saved the rest of its work as a frame. A tail call has no rest, and just passes a signal
//!   on.
//!
//! `any_item`, at the end of this file, is a small block that uses all three macros.
//!
//! # The macros
//!
//! Each may return from the function. It then saves a frame of the block and slots that it is given, and that block
//! must do **all** that the function had left to do.
//!
//! - [`attempt!`] goes round every call that can give a signal and is no tail call. The call is finished by its own
//!   frames, and the block then gets its value as `returned`. A block without `returned` goes on after the call, or
//!   repeats it where that is harmless, as forcing is. The slots are computed after the call, only if it gave a signal.
//! - [`step!`] goes in every loop or recursion whose length depends on the data: the machine can collect, check
//!   its limits and empty the native stack only when code suspends. The block gets no `returned`, and must not redo
//!   what was done.
//! - [`alternative!`] takes all the work of the first alternative, up to the function's result, and a block that does
//!   the same as the code after it. Its slots are computed while the first alternative's changes are in force, so they
//!   must be values from before. The function suspends even on success, since a choice point needs its callers' frames.
//!
//! # What may be held
//!
//! | across | may be held |
//! |---|---|
//! | an allocation, or a call that returns a value | anything: nothing moves while native code runs. But the call may have evaluated thunks and bound unknowns |
//! | a suspension, and so a collection | only slots. Each is a value: a number goes in as `Value::count`, a static as `Value::of_static`, and a sequence as a list. No address, cursor or borrowed slice survives, nor an order or hash of addresses |
//! | a failed alternative, a trial, or a speculation that gave up | only values from before it began. Its nodes are gone, and changes to Rust data are not undone |
//! | `Machine::run` or `collect_all`, by the machine's owner | only what is in `Machine::roots`. A value in an `Event` lasts until the next of these |
//!
//! A frame runs once for each alternative that returns to it, so a block never changes its slots or a finished node
//! except through the trail (`assign`, `bind`, `resolve`, `watch`). A choice point runs once, and may renew itself
//! with `try_each`.
//!
//! A block whose thunks may be worth keeping across alternatives says so with a [`Promise`].
//!
//! # On resuming, look afresh
//!
//! A slot means the same as when it was saved, but need not have the same shape:
//!
//! - A thunk may have been replaced by its result, and an unknown by its binding.
//! - An open node may have been replaced by its ground form. With equations, that may have another constructor or
//!   another order of fields, or be a rope or a constant. So save the fields, not a node that is known to have them.
//! - An unknown that got its first watcher is bound to a watched one. It is still unbound only once it is followed.
//!
//! So take `followed` or `resolved` again, and test again what kind of value it is. After a call that may evaluate,
//! bind or watch, do the same before relying on a thunk being unevaluated or an unknown unbound.
//!
//! # `Machine::rest`
//!
//! A pick passes its body two values: the element as `returned`, and the rest of the collection in `Machine::rest`.
//! That field is no root, and the next pick overwrites it. Set it just before entering the body, and read it first
//! thing.
//!
//! # Steps and memory
//!
//! Steps decide the turns of a fair search, so their number must not depend on addresses or on the build
//! profile. Work between two `step!`s counts itself with `charge`, and with `charge_bytes` for what it keeps outside
//! the heap. Work that can be long but cannot suspend calls `poll` as it goes and passes an error to `raise`; a
//! comparison calls `watch_clock`. `memory` has the budget that these keep.

use super::Machine;
use super::hook::audit;
use super::layout::FLAGS;
use super::value::Value;

/// Runs a block on the slots of a thunk or frame. A frame also gets the value returned to it.
pub type Enter = fn(&mut Machine, Closure, Value) -> Value;

/// Runs the loop of a stream on the slots of a thunk, given the length of its last run and whether a cell is wanted.
pub type RunAhead = fn(&mut Machine, Closure, Value, bool) -> Value;

/// A piece of native code that a thunk or frame can stand for. Its address has four bits free for flags.
#[repr(align(16))]
pub struct Block {
    pub(super) enter: Enter,
    pub(super) slots: usize,
    /// For the entry of a function that rewrites a collection.
    pub(crate) focused: Option<Focused>,
    /// For the thunks that continue a stream: builds some of its cells.
    pub(super) run_ahead: Option<RunAhead>,
    promise: Promise,
    /// Gives the least promise among the functions of other programs that its own rests on.
    callees: Option<fn() -> Promise>,
}

/// What a block and every thunk that it makes will do, on slots that lead to no unknown. Backtracking may keep the
/// result of a thunk whose block promises something.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Promise {
    /// They may do anything.
    Nothing,
    /// They make no unknown, and their values depend on nothing but their slots.
    NoUnknown,
    /// Besides, they have one value at most, if the thunks in their slots do.
    OneValue,
}

/// A variant of a function that also takes an element, and the number of an element pattern that must match it.
#[derive(Clone, Copy)]
pub(crate) struct Focused {
    pub code: &'static Block,
    pub patterns: usize,
    /// The first so many patterns are one from each rule.
    pub rules: usize,
}

impl Block {
    /// A block of generated code. Code outside this crate gets at a machine in no other way.
    ///
    /// # Safety
    ///
    /// `enter` must be what the compiler of this version wrote for a checked program.
    pub const unsafe fn compiled(slots: usize, enter: Enter) -> Self {
        Self::new(slots, enter)
    }

    /// A block whose closures have `slots` slots.
    pub(crate) const fn new(slots: usize, enter: Enter) -> Self {
        Self { enter, slots, focused: None, run_ahead: None, promise: Promise::Nothing, callees: None }
    }

    /// A block whose closures only hold values together.
    pub(crate) const fn record(slots: usize) -> Self {
        Self::new(slots, |_, _, _| unreachable!("a record is never run"))
    }

    /// Makes this the block of a stream.
    ///
    /// # Safety
    ///
    /// As for [`Self::compiled`].
    pub const unsafe fn with_run_ahead(self, run_ahead: RunAhead) -> Self {
        Self { run_ahead: Some(run_ahead), ..self }
    }

    /// Has the block make a promise.
    pub const fn promising(self, promise: Promise) -> Self {
        Self { promise, ..self }
    }

    /// Limits its promise to that of some `callees`.
    pub const fn resting_on(self, callees: fn() -> Promise) -> Self {
        Self { callees: Some(callees), ..self }
    }

    /// What it promises.
    #[inline]
    pub fn promise(&self) -> Promise {
        self.callees.map_or(self.promise, |callees| self.promise.min(callees()))
    }

    /// Gives the entry of a function its focused variant.
    pub const fn with_focused(self, code: &'static Self, patterns: usize, rules: usize) -> Self {
        Self { focused: Some(Focused { code, patterns, rules }), ..self }
    }
}

/// Returns its slot.
pub(crate) static RETURN: Block = Block::new(1, |_, closure, _| closure.get(0));

/// Runs the closure in its slot.
pub(crate) static ENTER: Block =
    Block::new(1, |machine, closure, _| machine.enter(closure.get(0).closure(), Value::NONE));

/// A thunk or frame, as its own code sees it.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Closure(pub(super) Value);

impl Closure {
    /// The value in a slot.
    #[inline(always)]
    pub fn get(self, slot: usize) -> Value {
        audit!(kind(self.0.0, self.0.tag() == super::layout::FRAME || self.0.is_thunk(), "a thunk or frame"));
        self.0.word(2 + slot)
    }

    #[inline(always)]
    pub(crate) fn slots<const N: usize>(self) -> [Value; N] {
        std::array::from_fn(|slot| self.get(slot))
    }

    pub(crate) fn values(self) -> impl DoubleEndedIterator<Item = Value> {
        (0..self.block().slots).map(move |slot| self.get(slot))
    }

    #[inline(always)]
    pub(super) fn block(self) -> &'static Block {
        Value(self.0.word(0).0 & !FLAGS).as_static()
    }

    #[inline(always)]
    pub(super) fn is_of(self, block: &'static Block) -> bool {
        std::ptr::eq(self.block(), block)
    }

    #[inline(always)]
    pub(crate) fn value(self) -> Value {
        self.0
    }
}

impl Value {
    /// This as a closure of `block`, if it is a thunk of it that has not been evaluated.
    #[inline(always)]
    pub(crate) fn pending(self, block: &'static Block) -> Option<Closure> {
        (self.is_reference() && self.word(0) == Self::header(block) && self.word(1) == Self::NONE)
            .then_some(Closure(self))
    }

    /// Whether this is a thunk whose block promises something.
    #[inline]
    pub(super) fn is_promising_thunk(self) -> bool {
        self.is_thunk() && self.closure().block().promise() != Promise::Nothing
    }

    /// This frame or thunk as a closure.
    #[inline(always)]
    pub(crate) fn closure(self) -> Closure {
        Closure(self)
    }
}

/// A [`Block`] that calls `function(machine, slots…)`, or with `returned` first, `function(machine, returned, slots…)`.
macro_rules! block {
    ($function:ident(returned $(, $slot:ident)*)) => {
        $crate::machine::Block::new(<[&str]>::len(&[$(stringify!($slot)),*]), |machine, closure, returned| {
            let [$($slot),*]: [$crate::machine::Value; _] = closure.slots();
            $function(machine, returned, $($slot),*)
        })
    };
    ($function:ident($($slot:ident),*)) => {
        $crate::machine::Block::new(<[&str]>::len(&[$(stringify!($slot)),*]), |machine, closure, _| {
            let [$($slot),*]: [$crate::machine::Value; _] = closure.slots();
            $function(machine, $($slot),*)
        })
    };
}

/// The value of `call`. If that suspends, the function returns, and `resume` goes on later from these slots.
macro_rules! attempt {
    ($machine:ident, $call:expr, $resume:ident $slots:tt) => {{
        let value: $crate::machine::Value = $call;
        if value.is_signal() {
            return $machine.suspend(value, &$resume, $slots);
        }
        value
    }};
}

/// Counts a step. If the machine needs control, the function returns, and `resume` goes on later from these slots.
macro_rules! step {
    ($machine:ident, $resume:ident $slots:tt) => {
        if $machine.tick() {
            return $machine.suspend($crate::machine::Value::SUSPEND, &$resume, $slots);
        }
    };
}

/// Tries `first`. If that fails, its effects are undone and the code after this goes on. If not, the function returns
/// its outcome, and `retry` is left as the alternative.
macro_rules! alternative {
    ($machine:ident, $first:expr, $retry:ident $slots:tt) => {{
        let mark = $machine.mark();
        let outcome: $crate::machine::Value = $first;
        if outcome != $crate::machine::Value::FAIL {
            return $machine.keep(mark, outcome, &$retry, $slots);
        }
        $machine.undo(mark);
    }};
}

pub(crate) use alternative;
pub(crate) use attempt;
pub(crate) use block;
pub(crate) use step;

#[cfg(test)]
mod tests {
    use super::Block;
    use crate::limits::Limits;
    use crate::machine::{Event, Machine, Value};

    static ANY_ITEM: Block = block!(any_item(list));

    /// Each item of a lazy list in turn, as far as the list is known.
    fn any_item(machine: &mut Machine, mut list: Value) -> Value {
        loop {
            // The list may be endless. All that is left to do is in `list`, so the block can simply start again.
            step!(machine, ANY_ITEM[list]);
            // If this suspends, the thunk has its result by the time that the block starts again and forces it anew.
            let cell = attempt!(machine, machine.force(list), ANY_ITEM[list]);
            if !cell.is_node() {
                return Value::FAIL;
            }
            // The slot of the other alternative is read before the first one can change anything.
            list = cell.field(1);
            alternative!(machine, machine.force(cell.field(0)), ANY_ITEM[list]);
        }
    }

    #[test]
    fn gives_every_item_across_suspensions_and_collections() {
        let mut machine = Machine::acquire(&Limits::default(), false);
        let list = (1..=3).rev().fold(Value::nil(), |tail, item| {
            let cell = machine.cons(Value::small(item), tail);
            machine.thunk(&super::RETURN, [cell])
        });
        machine.push_frame(&ANY_ITEM, &[list]);
        let mut items = Vec::new();
        loop {
            match machine.run() {
                Event::Returned(item) => items.push(item.as_small()),
                Event::OutOfFuel => machine.refuel(2),
                Event::Failed => break,
                _ => panic!("the block only returns or fails"),
            }
            machine.collect_all().unwrap();
        }
        assert_eq!(items, [1, 2, 3]);
    }
}
