//! Doing without a choice point whose alternative is sure to fail.
//!
//! The compiler cannot see that `le(x, y)` and `gt(x, y)` exclude each other. So once the first rule has got somewhere,
//! the others get a trial, in the state that backtracking would give them. If they fail in it, they are dropped. That
//! is work which a complete search would have done anyway; only a trial that does not fail is waste, and is rationed.
//!
//! An alternative that has bound nothing and left no choice has only evaluated thunks, each to its one value. Those
//! values are right for the other alternatives too, so nothing needs to be undone for them.
//!
//! This file has the trials and what native code does. `doubts` does the same for an alternative that has suspended.

use smallvec::SmallVec;

use super::Machine;
use super::block::Block;
use super::choice::Mark;
use super::ration::Ration;
use super::speculation::Trial;
use super::value::Value;

const FIRST_FUEL: u64 = 256;
/// Wasted steps may come to this, plus one for every [`STEPS_PER_WASTED_STEP`].
const FREE_WASTE: u64 = 1 << 15;
const STEPS_PER_WASTED_STEP: u64 = 32;
/// What setting up and undoing a trial costs, in steps.
const OVERHEAD: u64 = 8;
/// Native code undoes at most so many changes for a trial. Its callers would each undo them again.
const MOST_UNDONE_NATIVELY: usize = 32;
const MOST_UNDONE: usize = 1 << 14;

#[derive(Default)]
pub(super) struct Lookahead {
    /// How often an unknown has been bound or given a watcher, or the machine has backtracked.
    pub effects: u64,
    /// Whether one of the choice points that native code is leaving is due for a trial.
    pub is_due: bool,
    /// By [`Occasion`], so that waste on one does not stop the trials on the other.
    rations: [Ration; 2],
}

#[derive(Clone, Copy)]
pub(super) enum Occasion {
    /// The first alternative has a value.
    Returned,
    /// It is still at work, perhaps on an argument that the others would take as long over.
    Suspended,
}

/// A [`Mark`] for an alternative after which the others may well fail at once.
#[derive(Clone, Copy)]
pub struct Doubt {
    mark: Mark,
    effects: u64,
}

/// The words that the newest changes wrote, newest first, while those are undone.
pub(super) type Undone = SmallVec<[Value; MOST_UNDONE_NATIVELY]>;

impl Machine {
    /// As [`Self::mark`]. The alternative must end with [`Self::retract`] or [`Self::keep_if_viable`].
    #[inline(always)]
    pub fn doubt(&mut self) -> Doubt {
        Doubt { mark: self.mark(), effects: self.lookahead.effects }
    }

    /// As [`Self::undo`], but what the alternative has evaluated stays if it has bound nothing.
    #[inline(always)]
    pub fn retract(&mut self, Doubt { mark, effects }: Doubt) {
        if self.trail.len() > mark.trail && effects == self.lookahead.effects {
            self.boundary = mark.boundary;
        } else {
            self.undo(mark);
        }
    }

    /// As [`Self::keep`], unless `retry` fails in a trial.
    #[inline(always)]
    pub fn keep_if_viable<const N: usize>(
        &mut self,
        doubt: Doubt,
        outcome: Value,
        retry: &'static Block,
        slots: [Value; N],
    ) -> Value {
        let frame = self.closure(retry, slots).value();
        self.keep_frame_if_viable(doubt.mark.trail, doubt.mark.boundary, doubt.effects, outcome, frame)
    }

    #[inline(never)]
    fn keep_frame_if_viable(
        &mut self,
        trail: usize,
        boundary: usize,
        effects: u64,
        outcome: Value,
        frame: Value,
    ) -> Value {
        // A scout counts its choice points, so it must keep them all.
        if self.stop_at_choices != 0 {
            return self.keep_frame(trail, outcome, frame);
        }
        let has_only_evaluated = effects == self.lookahead.effects;
        let kept = if has_only_evaluated { self.trail.len() } else { trail };
        if outcome == Value::SUSPEND || self.trail.len() - kept > MOST_UNDONE_NATIVELY {
            return self.keep_in_doubt(trail, outcome, frame, has_only_evaluated);
        }
        let mut undone = Undone::new();
        let fails = self.fails_from(kept, frame, Occasion::Returned, &mut undone);
        self.redo(&undone);
        if !fails {
            return self.keep_frame(trail, outcome, frame);
        }
        self.boundary = boundary;
        outcome
    }

    /// Drops the newest choice points for as long as they fail in a trial, down to one that `stays`.
    pub(super) fn drop_hopeless_choices(&mut self, stays: impl Fn(usize, Value) -> bool) {
        let mut undone = Undone::new();
        let last_step = self.steps() + 2 * self.most_speculation_fuel();
        while let Some(&choice) = self.choices.last().filter(|choice| !stays(self.choices.len() - 1, choice.frame))
            && self.steps() < last_step
            && self.trail.len() - choice.trail <= MOST_UNDONE
            && self.fails_from(choice.trail, choice.frame, Occasion::Returned, &mut undone)
        {
            self.drop_if_newest(choice.frame);
        }
        self.redo(&undone);
    }

    /// Whether `frame` fails in a trial without the changes from position `trail` on. They stay `undone`.
    #[inline]
    pub(super) fn fails_from(&mut self, trail: usize, frame: Value, occasion: Occasion, undone: &mut Undone) -> bool {
        let ration = self.lookahead.rations[occasion as usize];
        if ration.wasted() > FREE_WASTE + self.steps() / STEPS_PER_WASTED_STEP {
            return false;
        }
        self.undo_for_now(trail, undone.len(), |word| undone.push(word));
        let (start, effects) = (self.steps(), self.lookahead.effects);
        let fuel = ration.fuel(FIRST_FUEL);
        let trial = self.trial(fuel, |machine| machine.enter(frame.closure(), Value::NONE));
        self.lookahead.effects = effects;
        if trial != Trial::Failed {
            let (spent, most) = (self.steps() - start, self.most_speculation_fuel());
            self.lookahead.rations[occasion as usize].lose(spent, OVERHEAD + undone.len() as u64 / 8, fuel, most);
        }
        trial == Trial::Failed
    }
}
