//! Choices. An alternative is first tried in native code, under a [`Mark`]. Only if it does not fail there does the
//! next one become a choice point.

use super::Machine;
use super::block::{Block, Closure, RETURN};
use super::value::Value;
use crate::allocation;

/// The state to go back to if an alternative fails in native code.
#[derive(Clone, Copy)]
pub struct Mark {
    pub(super) trail: usize,
    top: usize,
    pub(super) boundary: usize,
}

#[derive(Clone, Copy)]
pub(super) struct ChoicePoint {
    /// The next alternative, linked to the frames that wait for it.
    pub frame: Value,
    pub trail: usize,
    pub top: usize,
}

impl Machine {
    /// Begins an alternative. It must end with [`Self::undo`] or [`Self::keep`].
    #[inline(always)]
    pub fn mark(&mut self) -> Mark {
        let mark = Mark { trail: self.trail.len(), top: self.heap.nursery.top(), boundary: self.boundary };
        self.boundary = mark.top;
        self.heap.stack_limit |= self.stop_at_choices;
        mark
    }

    /// Ends an alternative that failed.
    #[inline(always)]
    pub fn undo(&mut self, mark: Mark) {
        self.unwind(mark.trail);
        self.heap.nursery.cut_back(mark.top);
        self.boundary = mark.boundary;
    }

    /// Ends an alternative that returned a value or suspended, and leaves `retry` as a choice point.
    #[inline(always)]
    pub fn keep<const N: usize>(
        &mut self,
        mark: Mark,
        outcome: Value,
        retry: &'static Block,
        slots: [Value; N],
    ) -> Value {
        let frame = self.closure(retry, slots).value();
        self.keep_frame(mark.trail, outcome, frame)
    }

    #[inline(always)]
    pub(super) fn keep_frame(&mut self, trail: usize, outcome: Value, frame: Value) -> Value {
        if outcome != Value::SUSPEND {
            self.returned = outcome;
        }
        self.capture.add_alternative(frame);
        allocation::push(&mut self.choices, ChoicePoint { frame, trail, top: 0 });
        Value::SUSPEND
    }

    /// Completes the choice points from `first` on, which native code pushed innermost first as it unwound. Their
    /// frames were allocated only then, so backtracking must keep the nursery as it is now.
    #[inline]
    pub(super) fn adopt_choices(&mut self, first: usize) {
        let top = self.heap.nursery.top();
        let adopted = &mut self.choices[first..];
        if let [only] = adopted {
            only.top = top;
        } else {
            adopted.reverse();
            adopted.iter_mut().for_each(|choice| choice.top = top);
        }
        self.boundary = top;
    }

    /// Leaves a choice point in a machine that is not running, for an alternative that returns `result` at once.
    pub(crate) fn push_alternative(&mut self, result: Value) {
        let frame = self.closure(&RETURN, [result]).value();
        self.choices.push(ChoicePoint { frame, trail: self.trail.len(), top: 0 });
        self.adopt_choices(self.choices.len() - 1);
    }

    /// Makes the frame that is running a choice point once more, with another `count` in a slot, and says whether it
    /// could. That spares a new frame and a suspension: the code just goes on, and returns its value.
    ///
    /// The frame must have changed nothing yet, and its block must be used for choice points alone. Then nothing else
    /// knows of it, and only the machine's loop or a trial enters it.
    #[inline(always)]
    pub(crate) fn retry(&mut self, frame: Closure, slot: usize, count: usize) -> bool {
        if self.is_speculating() || self.stop_at_choices != 0 {
            return false;
        }
        let (frame, top) = (frame.value(), self.heap.nursery.top());
        frame.set_word(2 + slot, Value::count(count));
        allocation::push(&mut self.choices, ChoicePoint { frame, trail: self.trail.len(), top });
        self.boundary = top;
        true
    }

    /// Goes back to the newest choice point; `false` if there is none.
    #[inline(always)]
    pub(crate) fn backtrack(&mut self) -> bool {
        let Some(choice) = self.choices.pop() else {
            return false;
        };
        if self.choices.len() < self.salvage.long_choices {
            self.backtrack_after_long(choice);
        } else {
            self.lookahead.effects += 1;
            self.unwind(choice.trail);
            self.heap.nursery.cut_back(choice.top);
            self.choices_dropped();
        }
        self.salvage.note_backtracking(self.choices.len());
        self.continuation = choice.frame;
        self.returned = Value::NONE;
        true
    }

    /// Gives up the alternative `frame` if it is the newest choice point, and says whether it was.
    pub(super) fn drop_if_newest(&mut self, frame: Value) -> bool {
        let is_newest = self.choices.pop_if(|choice| choice.frame == frame).is_some();
        if is_newest {
            self.choices_dropped();
        }
        is_newest
    }

    /// Gives up every alternative.
    pub(crate) fn commit(&mut self) {
        self.choices.clear();
        self.salvage.long_choices = 0;
        self.salvage.note_backtracking(0);
        self.choices_dropped();
    }

    #[inline(always)]
    pub(super) fn choices_dropped(&mut self) {
        self.boundary = self.choices.last().map_or(self.heap.nursery.start, |choice| choice.top);
        if self.choices.len() < self.untouched_choices {
            self.untouched_choices = self.choices.len();
        }
        self.clean.forget_above(self.choices.len(), self.trail.len());
    }

    pub(crate) fn choice_count(&self) -> usize {
        self.choices.len()
    }

    /// How many of the oldest choice points have stayed open since the last call.
    pub(crate) fn take_untouched_choices(&mut self) -> usize {
        std::mem::replace(&mut self.untouched_choices, self.choices.len())
    }
}
