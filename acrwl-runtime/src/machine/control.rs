//! The machine's loop, and the way native code returns to it.
//!
//! Compiled code calls and returns natively. When it must stop (to leave a choice point, for a collection, or at the
//! end of its fuel) it returns [`Value::SUSPEND`], and each caller in turn saves the rest of its work as a frame on the
//! heap. The loop then runs those frames one by one. `block` has the rules for such code.

use super::Machine;
use super::block::{Block, Closure};
use super::force::updated_by;
use super::layout::REPORTED;
use super::value::Value;
use crate::hint::is_rarely;
use crate::table::Function;
use crate::{Error, stack};

/// What it takes to enter a frame and get to its first check of the stack.
const STEPS_TO_RESUME: u64 = 3;

/// Why [`Machine::run`] returned.
pub(crate) enum Event {
    /// The last frame returned this.
    Returned(Value),
    /// The branch failed, and there is no alternative or the machine stops at choices.
    Failed,
    /// A machine that stops at choices has made new choice points.
    Chose,
    OutOfFuel,
    /// The next frame waits for the result of a search of its own.
    Request(Request),
    /// It waits for the result in a row that a table does not have yet.
    Awaits(Awaited),
    Error(Error),
}

#[derive(Clone, Copy)]
pub(crate) struct Awaited {
    pub table: u32,
    pub position: u32,
    /// The list of those that the row will bind.
    pub unknowns: Value,
}

pub(crate) struct Request {
    /// The function that stands for the form.
    pub function: &'static Function,
    /// A ground list.
    pub arguments: Value,
    pub wanted: Wanted,
}

/// What a machine asks of a search form.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    /// The value with this number. Only a stream has more than one.
    Value(usize),
    /// Of `all`: just the number of elements.
    Size,
    /// Of the `plan` that has this serial number: the actions that lead to a state which it has given.
    Actions { stream: usize, state: usize },
}

/// The frames saved so far while native code unwinds, innermost first.
pub(super) struct Capture {
    /// The frame to run next.
    first: Value,
    /// The frames that will return to the next one saved, chained through their links.
    unlinked: Value,
    /// The choice points that have been pushed, and are not complete yet.
    choices: usize,
}

impl Capture {
    pub const EMPTY: Self = Self { first: Value::NONE, unlinked: Value::NONE, choices: 0 };

    #[inline(always)]
    fn link_to(&mut self, next: Value) {
        if self.first == Value::NONE {
            self.first = next;
        }
        while self.unlinked != Value::NONE {
            let frame = self.unlinked;
            self.unlinked = frame.word(1);
            frame.set_word(1, next);
        }
    }

    #[inline(always)]
    pub fn add_frame(&mut self, frame: Value) {
        self.link_to(frame);
        self.unlinked = frame;
    }

    #[inline(always)]
    pub fn add_alternative(&mut self, frame: Value) {
        frame.set_word(1, self.unlinked);
        self.unlinked = frame;
        self.choices += 1;
    }

    /// Whether no work has been put off but alternatives.
    pub fn is_only_choices(&self) -> bool {
        self.first == Value::NONE
    }

    /// The last frame saved, if nothing but one line of frames has been.
    pub fn last_frame(&self) -> Option<Value> {
        (self.choices == 0 && self.unlinked != Value::NONE).then_some(self.unlinked)
    }
}

/// An address close to the top of the native stack.
#[inline(always)]
fn stack_position() -> usize {
    let position: usize;
    // Taking the address of a local would keep the compiler from turning tail calls into jumps.
    #[cfg(all(target_arch = "x86_64", not(miri)))]
    // SAFETY: it only reads a register.
    unsafe {
        std::arch::asm!("mov {}, rsp", out(reg) position, options(nomem, nostack, preserves_flags));
    }
    #[cfg(all(target_arch = "aarch64", not(miri)))]
    // SAFETY: it only reads a register.
    unsafe {
        std::arch::asm!("mov {}, sp", out(reg) position, options(nomem, nostack, preserves_flags));
    }
    #[cfg(any(miri, not(any(target_arch = "x86_64", target_arch = "aarch64"))))]
    {
        let local: u8 = 0;
        position = std::ptr::from_ref(std::hint::black_box(&local)).addr();
    }
    position
}

impl Machine {
    /// Counts a step, and says whether the code must return [`Self::paused`].
    #[inline(always)]
    pub fn tick(&mut self) -> bool {
        self.charge(1);
        is_rarely(self.fuel.get() < 0) || is_rarely(stack_position() < self.heap.stack_limit)
    }

    /// Takes back the step of a block that is about to start again.
    #[inline(always)]
    pub fn untick(&mut self) {
        *self.fuel.get_mut() += 1;
    }

    /// Counts work that was done without ticking.
    #[inline(always)]
    pub(crate) fn charge(&self, steps: usize) {
        self.fuel.set(self.fuel.get() - steps as i64);
    }

    /// The signal with which code returns to the machine's loop after [`Self::tick`] has told it to.
    #[cold]
    #[inline(never)]
    pub fn paused(&mut self) -> Value {
        if self.fuel.get() >= 0 && self.heap.stack_limit != usize::MAX && !self.is_speculating() {
            // Unoptimized code can have one native frame larger than the whole budget, which must still get to run.
            if self.steps() - self.last_stack_pause <= STEPS_TO_RESUME {
                self.borrowed_stack += stack::BORROWED_BYTES;
                self.heap.stack_limit = usize::MAX;
            }
            self.last_stack_pause = self.steps();
        }
        Value::SUSPEND
    }

    /// Passes on a signal that a call returned. If it suspended, `resume` will get its value.
    #[inline(always)]
    pub fn suspend<const N: usize>(&mut self, signal: Value, resume: &'static Block, slots: [Value; N]) -> Value {
        if signal == Value::SUSPEND {
            self.save_frame(resume, slots);
        }
        signal
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn save_frame<const N: usize>(&mut self, resume: &'static Block, slots: [Value; N]) {
        let frame = self.closure(resume, slots).value();
        if std::mem::take(&mut self.is_rule_reported) {
            frame.set_word(0, Value(frame.word(0).0 | REPORTED));
        }
        self.capture.add_frame(frame);
    }

    /// Says that the block at work is going to run again, past a rule that it has reported.
    #[inline(always)]
    pub fn skip_next_report(&mut self) {
        self.is_rule_reported = self.tracing;
    }

    /// Ends the search with an error.
    #[cold]
    pub(crate) fn raise(&mut self, error: Error) -> Value {
        self.interrupt(Event::Error(error))
    }

    /// Suspends, so that [`Self::run`] returns `event`. An error is never replaced.
    pub(crate) fn interrupt(&mut self, event: Event) -> Value {
        if !matches!(self.interruption, Some(Event::Error(_))) {
            self.interruption = Some(event);
        }
        Value::SUSPEND
    }

    /// The steps taken since the machine was reset.
    pub(crate) fn steps(&self) -> u64 {
        self.granted.wrapping_sub(self.fuel.get() as u64)
    }

    /// Lets the machine take `steps` more, in place of what it had left.
    pub(crate) fn refuel(&mut self, steps: u64) {
        self.granted = self.steps() + steps;
        self.fuel.set(steps as i64);
        self.salvage.long_choices = self.choices.len();
    }

    pub(crate) fn has_fuel(&self) -> bool {
        self.fuel.get() > 0
    }

    /// Puts a frame in front of the continuation of a machine that is not running.
    pub(crate) fn push_frame(&mut self, block: &'static Block, slots: &[Value]) {
        let frame = self.closure_of(block, slots).value();
        frame.set_word(1, self.continuation);
        self.continuation = frame;
    }

    /// Gives the next frame the value that it waits for, or [`Value::FAIL`].
    pub(crate) fn reply(&mut self, value: Value) {
        self.returned = value;
    }

    /// Runs frames until something happens that the caller must handle.
    pub(crate) fn run(&mut self) -> Event {
        let mut event = self.run_until_event();
        if let Err(error) = self.check_not_cut_short() {
            event = Event::Error(error);
        }
        event
    }

    #[inline(always)]
    fn run_until_event(&mut self) -> Event {
        let (floor, position) = (stack::floor(), stack_position());
        loop {
            if self.needs_collection()
                && let Err(error) = self.collect()
            {
                return Event::Error(error);
            }
            if self.fuel.get() <= 0 {
                return Event::OutOfFuel;
            }
            self.stack_floor = floor.unwrap_or(position.saturating_sub(self.borrowed_stack));
            self.heap.stack_limit = self.stack_floor;
            if let Some(event) = self.run_frames() {
                return event;
            }
        }
    }

    /// Returns `None` once the fuel is spent or the stack limit has been changed.
    #[inline(always)]
    pub(super) fn run_frames(&mut self) -> Option<Event> {
        let stack_limit = self.heap.stack_limit;
        let mut value = std::mem::replace(&mut self.returned, Value::NONE);
        loop {
            let frame = if value == Value::FAIL {
                if self.stop_at_choices != 0 || !self.backtrack() {
                    self.returned = Value::FAIL;
                    return Some(Event::Failed);
                }
                value = Value::NONE;
                self.take_frame(self.continuation)
            } else if let Some(frame) = self.next_frame(value) {
                frame
            } else {
                self.returned = Value::FAIL;
                return Some(Event::Returned(value));
            };
            value = self.enter(frame, value);
            if value == Value::SUSPEND {
                if self.finish_capture() {
                    return self.interruption.take().or(Some(Event::Chose));
                }
                value = std::mem::replace(&mut self.returned, Value::NONE);
            }
            if self.fuel.get() <= 0 || self.heap.stack_limit != stack_limit {
                self.returned = value;
                return None;
            }
        }
    }

    /// Gives `value` to the continuation, from native code that the machine's loop has entered and that has nothing left
    /// to do. It stops where the loop must take over, and gives what that should get.
    #[inline(always)]
    pub(super) fn go_on_natively(&mut self, mut value: Value) -> Value {
        while !value.is_signal()
            && self.has_fuel()
            && stack_position() >= self.heap.stack_limit
            && let Some(frame) = self.next_frame(value)
        {
            value = self.enter(frame, value);
        }
        value
    }

    /// Takes off the continuation the thunks that wait for `value`, and the frame after them if there is one.
    #[inline(always)]
    fn next_frame(&mut self, value: Value) -> Option<Closure> {
        let mut frame = self.continuation;
        while let Some(thunk) = updated_by(frame) {
            self.update(frame, thunk, value);
            frame = frame.word(1);
        }
        if frame == Value::NONE {
            self.continuation = Value::NONE;
            return None;
        }
        Some(self.take_frame(frame))
    }

    #[inline(always)]
    fn take_frame(&mut self, frame: Value) -> Closure {
        if is_rarely(frame.word(0).0 & REPORTED != 0) {
            self.is_rule_reported = true;
        }
        self.continuation = frame.word(1);
        self.charge(1);
        frame.closure()
    }

    /// Says whether the caller of [`Self::run`] must hear of it.
    #[inline(always)]
    fn finish_capture(&mut self) -> bool {
        let Capture { first, unlinked, choices } = self.capture;
        // In a search, most frames that suspend have only found a value and left one alternative.
        if choices == 1 && first == Value::NONE && !self.lookahead.is_due {
            unlinked.set_word(1, self.continuation);
            self.capture = Capture::EMPTY;
            self.adopt_choices(self.choices.len() - 1);
            return self.interruption.is_some() || self.stop_at_choices != 0;
        }
        if choices > 0 || !self.merge_updates() {
            self.capture.link_to(self.continuation);
        }
        self.continuation = self.capture.first;
        self.capture = Capture::EMPTY;
        let oldest = self.choices.len() - choices;
        if choices > 0 && (!self.lookahead.is_due || self.keeps_viable_choices(oldest)) {
            self.adopt_choices(oldest);
        }
        self.interruption.is_some() || choices > 0 && self.stop_at_choices != 0
    }
}
