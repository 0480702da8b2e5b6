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
        self.push_choice(frame, trail, 0);
        Value::SUSPEND
    }

    /// A whole [`ChoicePoint`] would go through memory on its way, which stalls the processor.
    #[inline(always)]
    fn push_choice(&mut self, frame: Value, trail: usize, top: usize) {
        #[cold]
        #[inline(never)]
        fn grow_and_push(choices: &mut Vec<ChoicePoint>, frame: Value, trail: usize, top: usize) {
            allocation::push(choices, ChoicePoint { frame, trail, top });
        }
        if self.choices.len() == self.choices.capacity() {
            grow_and_push(&mut self.choices, frame, trail, top);
        } else {
            self.choices.push(ChoicePoint { frame, trail, top });
        }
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

    /// Whether [`Self::try_each`] may be used.
    #[inline(always)]
    pub(crate) fn may_try_each(&self) -> bool {
        !self.is_speculating() && self.stop_at_choices == 0
    }

    /// Runs `candidate` and each one `after` it as alternatives, for the `frame` that is running. The number that comes
    /// with a later candidate goes into the frame's `slot`, and must let the frame start from there.
    ///
    /// The frame becomes a choice point again, and the continuation runs from here. So a test that fails on most
    /// candidates needs neither a suspension nor the machine's loop, and finds the machine just as that would leave it.
    ///
    /// The frame must have changed nothing yet, and its block must be used for choice points alone. Then nothing else
    /// knows of it, and only the machine's loop or a trial enters it. It must return what this does.
    #[inline(always)]
    pub(crate) fn try_each<Candidate: Copy>(
        &mut self,
        place: (Closure, usize),
        candidate: Candidate,
        after: impl Fn(&mut Self, Candidate) -> Option<(Candidate, usize)>,
        run: impl Fn(&mut Self, Candidate) -> Value,
    ) -> Value {
        self.try_each_where::<false, _>(place, candidate, after, run)
    }

    /// As [`Self::try_each`]. If it `REASSIGNS`, every run only calls [`Self::reassign`] on the same unknowns, and that is
    /// not undone in between.
    #[inline(always)]
    pub(crate) fn try_each_where<const REASSIGNS: bool, Candidate: Copy>(
        &mut self,
        (frame, slot): (Closure, usize),
        mut candidate: Candidate,
        after: impl Fn(&mut Self, Candidate) -> Option<(Candidate, usize)>,
        run: impl Fn(&mut Self, Candidate) -> Value,
    ) -> Value {
        debug_assert!(self.may_try_each());
        let choice = ChoicePoint { frame: frame.value(), trail: self.trail.len(), top: self.heap.nursery.top() };
        let (older, continuation) = (self.choices.len(), self.continuation);
        while let Some((next, number)) = after(self, candidate) {
            if self.choices.len() == older {
                self.push_choice(choice.frame, choice.trail, choice.top);
            }
            choice.frame.set_word(2 + slot, Value::count(number));
            self.boundary = choice.top;
            let value = run(self, candidate);
            let trail = if REASSIGNS { self.trail.len() } else { choice.trail };
            let outcome = self.go_on_natively(value);
            // Only the machine's loop completes a newer choice point, but a trial may have dropped this one.
            if outcome != Value::FAIL || self.choices.len() <= older || older < self.salvage.long_choices || self.tick()
            {
                return outcome;
            }
            self.go_back_to(ChoicePoint { trail, ..choice });
            self.salvage.note_backtracking(older);
            (self.continuation, candidate) = (continuation, next);
        }
        if self.choices.len() > older {
            self.choices.pop();
            self.choices_dropped();
        }
        run(self, candidate)
    }

    #[inline(always)]
    fn go_back_to(&mut self, choice: ChoicePoint) {
        self.lookahead.effects += 1;
        self.unwind(choice.trail);
        self.heap.nursery.cut_back(choice.top);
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
            self.go_back_to(choice);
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
