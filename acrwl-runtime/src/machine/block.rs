//! Pieces of native code, and the heap nodes that hold their arguments.

use super::Machine;
use super::value::Value;

/// Runs a block on the slots of a thunk or frame. A frame also gets the value returned to it.
pub type Enter = fn(&mut Machine, Closure, Value) -> Value;

/// A piece of native code that a thunk or frame can stand for. Its address has four bits free for flags.
#[repr(align(16))]
pub struct Block {
    pub(super) enter: Enter,
    pub(super) slots: usize,
    /// For the entry of a function that rewrites a collection.
    pub(crate) focused: Option<Focused>,
    /// For the thunks that continue a stream: builds at most a given number of its cells without evaluating anything.
    pub(super) run_ahead: Option<Enter>,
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
        Self { enter, slots, focused: None, run_ahead: None }
    }

    /// A block whose closures only hold values together.
    pub(crate) const fn record(slots: usize) -> Self {
        Self::new(slots, |_, _, _| Value::FAIL)
    }

    /// Makes this the block of a stream.
    ///
    /// # Safety
    ///
    /// As for [`Self::compiled`].
    pub const unsafe fn with_run_ahead(self, run_ahead: Enter) -> Self {
        Self { run_ahead: Some(run_ahead), ..self }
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
        Value(self.0.word(0).0 & !0b1111).as_static()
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

    /// This frame or thunk as a closure.
    #[inline(always)]
    pub(crate) fn closure(self) -> Closure {
        Closure(self)
    }

    /// The first word of a node that `descriptor` describes.
    #[inline(always)]
    pub(super) fn header<T: Sync>(descriptor: &'static T) -> Self {
        Self(std::ptr::from_ref(descriptor).expose_provenance() as u64)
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
        let mark: $crate::machine::Mark = $machine.mark();
        let outcome: $crate::machine::Value = $first;
        if outcome != $crate::machine::Value::FAIL {
            return $machine.keep(mark, outcome, &$retry, $slots);
        }
        $machine.undo(mark);
    }};
}

pub(crate) use {alternative, attempt, block, step};
