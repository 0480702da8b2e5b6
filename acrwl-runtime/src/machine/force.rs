//! Evaluating thunks, each at most once on a branch: that is call-time choice.

use super::Machine;
use super::block::{Block, block};
use super::layout::{ENTERED, UPDATED};
use super::trail::Change;
use super::value::Value;

pub(crate) static FORCE: Block = block!(force(value));
/// The machine's loop gives the thunk in such a frame its result.
static UPDATE: Block = Block::record(1);

fn force(machine: &mut Machine, value: Value) -> Value {
    machine.force(value)
}

/// The thunk that a frame updates, if that is what it does.
#[inline(always)]
pub(super) fn updated_by(frame: Value) -> Option<Value> {
    (frame != Value::NONE && frame.word(0).0 & !UPDATED == Value::header(&UPDATE).0).then(|| frame.word(2))
}

impl Machine {
    /// Evaluates to the outermost constructor, a literal or an unbound unknown; or gives a signal.
    #[inline(always)]
    pub fn force(&mut self, value: Value) -> Value {
        if value.is_reference() { self.force_reference(value) } else { value }
    }

    /// Replaces a value by its [`Self::force`], or gives the signal.
    #[inline(always)]
    pub fn force_in(&mut self, value: &mut Value) -> Option<Value> {
        if value.is_reference() {
            let mut target = value.word(1);
            if target.is_reference() {
                target = self.force_reference(*value);
                if target.is_signal() {
                    return Some(target);
                }
            }
            *value = target;
        }
        None
    }

    /// As [`Self::force_in`], for a value that is more likely an unknown than a thunk.
    #[inline(always)]
    pub fn force_or_follow(&mut self, value: &mut Value) -> Option<Value> {
        *value = value.followed();
        if value.is_thunk() {
            let result = self.force_reference(*value);
            if result.is_signal() {
                return Some(result);
            }
            *value = result;
        }
        None
    }

    #[inline(never)]
    fn force_reference(&mut self, reference: Value) -> Value {
        let thunk = reference.followed();
        if !thunk.is_thunk() {
            return thunk;
        }
        if self.tick() {
            self.save_frame(&FORCE, [thunk]);
            return Value::SUSPEND;
        }
        let result = self.enter(thunk.closure(), Value::NONE);
        if !result.is_signal() {
            self.assign(thunk, result);
        } else if result == Value::SUSPEND {
            self.save_update(thunk);
        }
        result
    }

    /// [`Self::force`], giving the ground form if that is known.
    #[inline(always)]
    pub(crate) fn evaluate(&mut self, value: Value) -> Value {
        let value = value.resolved();
        if value.is_thunk() { self.force_reference(value).resolved() } else { value }
    }

    #[cold]
    #[inline(never)]
    fn save_update(&mut self, thunk: Value) {
        let header = thunk.word(0);
        self.record(Change::Entered, thunk, header);
        thunk.set_word(0, Value(header.0 | ENTERED));
        // A thunk that ends by forcing another shares its frame, or a loop of them would grow the continuation.
        if let Some(frame) = self.capture.last_frame()
            && let Some(inner) = updated_by(frame)
        {
            self.assign(inner, thunk);
            frame.set_word(2, thunk);
        } else {
            self.save_frame(&UPDATE, [thunk]);
        }
    }

    /// Runs the frame that updates `thunk`.
    #[inline(always)]
    pub(super) fn update(&mut self, frame: Value, thunk: Value, value: Value) {
        let header = frame.word(0).0;
        if header & UPDATED != 0 {
            self.salvage.note_second_value();
        }
        frame.set_word(0, Value(header | UPDATED));
        self.assign(thunk, value);
    }

    /// The same sharing between the last frame saved and the continuation. Says whether it linked them.
    #[inline]
    pub(super) fn merge_updates(&mut self) -> bool {
        if let Some(frame) = self.capture.last_frame()
            && let Some(inner) = updated_by(frame)
            && let Some(outer) = updated_by(self.continuation)
        {
            self.assign(inner, outer);
            // An alternative may still hold the frame that is replaced, and must learn of what this one does.
            frame.set_word(0, self.continuation.word(0));
            self.continuation.set_word(0, Value(frame.word(0).0 | UPDATED));
            frame.set_word(1, self.continuation.word(1));
            frame.set_word(2, outer);
            return true;
        }
        false
    }
}
