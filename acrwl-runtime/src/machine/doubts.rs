//! What `lookahead` does, for a first alternative that has suspended and so left a real choice point.
//!
//! The other alternatives get a trial at once, since the first may be a loop that never returns. If that settles
//! nothing, and the first alternative has only evaluated so far, a *sentry* frame waits for it. The sentry has the
//! position of the choice point and the machine's count of effects. While that count stands, nothing has been bound and
//! no choice point has been gone back to, so the position still holds and all the changes since are evaluations.

use super::Machine;
use super::block::{Block, block};
use super::choice::ChoicePoint;
use super::force::updated_by;
use super::layout::FRAME;
use super::lookahead::{Occasion, Undone};
use super::value::Value;

static SENTRY: Block = block!(returned_to(returned, position, effects));

/// Until a doubtful choice point is complete, its `top` is the address of its sentry, or this if it has none.
const WITHOUT_SENTRY: usize = 1;
/// The word of a sentry with the position, which is filled in before it first runs.
const POSITION: usize = 2;
/// The position in a sentry whose choice point has been dropped.
const NOWHERE: Value = Value::small(-1);
/// A failure looks for a sentry through so many frames.
const MOST_FRAMES: usize = 64;

pub(super) fn is_sentry(frame: Value) -> bool {
    frame.closure().is_of(&SENTRY)
}

/// The first alternative has a value.
fn returned_to(machine: &mut Machine, value: Value, position: Value, effects: Value) -> Value {
    if let Some(position) = machine.watched_choice(position, effects) {
        machine.drop_hopeless_choices(|newest, _| newest <= position);
        if let [.., ChoicePoint { frame, .. }] = machine.choices[..]
            && machine.choices.len() == position + 1
            && machine.fails_from(machine.trail.len(), frame, Occasion::Returned, &mut Undone::new())
        {
            machine.drop_if_newest(frame);
        }
    }
    value
}

impl Machine {
    /// As [`Self::keep_frame`], for a choice point that is due for a trial.
    pub(super) fn keep_in_doubt(
        &mut self,
        trail: usize,
        outcome: Value,
        frame: Value,
        has_only_evaluated: bool,
    ) -> Value {
        let mut top = WITHOUT_SENTRY;
        if has_only_evaluated && outcome == Value::SUSPEND {
            let sentry = self.closure(&SENTRY, [NOWHERE, self.effects()]).value();
            self.capture.add_frame(sentry);
            top = sentry.address();
        }
        self.keep_frame(trail, outcome, frame);
        self.choices.last_mut().into_iter().for_each(|choice| choice.top = top);
        self.lookahead.is_due = true;
        Value::SUSPEND
    }

    fn effects(&self) -> Value {
        Value::small(self.lookahead.effects as i64)
    }

    /// The position in a sentry, if it still holds. A scout has only a copy of the sentry.
    fn watched_choice(&self, position: Value, effects: Value) -> Option<usize> {
        (position != NOWHERE && effects == self.effects() && self.stop_at_choices == 0).then(|| position.as_count())
    }

    /// Drops those of the incomplete choice points from `first` on that are doubtful and fail in a trial. They are
    /// still newest first, and native code has unwound. Says whether any is left.
    #[cold]
    pub(super) fn keeps_viable_choices(&mut self, first: usize) -> bool {
        self.lookahead.is_due = false;
        let waiting = (std::mem::replace(&mut self.returned, Value::NONE), self.interruption.take());
        let last_step = self.steps() + 2 * self.most_speculation_fuel();
        let (mut undone, mut kept, mut sentries) = (Undone::new(), first, 0);
        for index in first..self.choices.len() {
            let choice = self.choices[index];
            sentries += usize::from(choice.top > WITHOUT_SENTRY);
            let is_tried = choice.top >= WITHOUT_SENTRY && self.steps() < last_step;
            if !is_tried || !self.fails_from(choice.trail, choice.frame, Occasion::Suspended, &mut undone) {
                self.choices[kept] = choice;
                kept += 1;
            }
        }
        self.redo(&undone);
        self.choices.truncate(kept);
        (self.returned, self.interruption) = waiting;
        self.post_sentries(first, sentries);
        if kept == first {
            self.choices_dropped();
        }
        kept > first
    }

    /// Tells the newest `count` sentries where their choice points will be. Those that have none leave the
    /// continuation, or it would grow in a loop.
    fn post_sentries(&mut self, first: usize, mut count: usize) {
        let mut is_any_posted = false;
        for (position, choice) in (first..).zip(self.choices[first..].iter().rev()) {
            if choice.top > WITHOUT_SENTRY {
                Value::tagged(choice.top, FRAME).set_word(POSITION, Value::count(position));
                is_any_posted = true;
            }
        }
        if is_any_posted && !self.is_speculating() {
            self.expect_backtracking();
        }
        let (mut before, mut frame) = (Value::NONE, self.continuation);
        while count > 0 {
            let next = frame.word(1);
            count -= usize::from(is_sentry(frame));
            if !is_sentry(frame) || frame.word(POSITION) != NOWHERE {
                before = frame;
            } else if before == Value::NONE {
                self.continuation = next;
            } else {
                before.set_word(1, next);
            }
            frame = next;
        }
    }

    /// Whether the branch that has just failed is the first alternative of the choice point that was taken off, and has
    /// only evaluated, with no thunk left unfinished. Then nothing need be undone.
    pub(super) fn has_failed_without_effect(&self) -> bool {
        let next = |frame: &Value| (*frame != Value::NONE).then(|| frame.word(1));
        let frames = std::iter::successors(Some(self.continuation), next).take(MOST_FRAMES);
        let mut frames = frames.take_while(|&frame| frame != Value::NONE && updated_by(frame).is_none());
        frames.any(|frame| {
            is_sentry(frame) && {
                let [position, effects] = frame.closure().slots();
                self.watched_choice(position, effects) == Some(self.choices.len())
            }
        })
    }
}
