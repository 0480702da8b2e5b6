//! Evaluating what may never be needed, with nothing to show for it unless it went well.

use super::Machine;
use super::choice::Mark;
use super::control::{Capture, Event};
use super::trail::Change;
use super::value::Value;

/// The steps that a speculation gets at least, while there is waste to spare; and those that an accumulator always
/// gets.
const LEAST_FUEL: u64 = 512;
const ACCUMULATOR_FUEL: u64 = 64;
/// Wasted steps may come to this, plus one for every [`STEPS_PER_WASTED_STEP`].
const FREE_WASTE: u64 = 8 * LEAST_FUEL;
const STEPS_PER_WASTED_STEP: u64 = 8;
/// What setting up and undoing a speculation costs, in steps.
const OVERHEAD: u64 = 16;

#[derive(Clone, Copy, Default)]
pub(super) struct Speculation {
    wasted: u64,
    /// The steps lost on attempts that have a budget of their own, since much depends on them.
    lost_stakes: u64,
    lazy_searches: u64,
    /// How many speculations have run out of fuel.
    starved: u32,
    /// How often the theories have asked for a speculation, on whose outcome the order of their solutions may rest.
    consulted: u64,
}

/// How a bounded trial ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Trial {
    Failed,
    Solved,
    Undecided,
}

impl Machine {
    pub(crate) fn is_speculating(&self) -> bool {
        self.heap.is_speculating
    }

    /// The signal with which code that must not run in a speculation ends that. It need not save a frame.
    pub(crate) fn end_speculation(&mut self) -> Value {
        self.interrupt(Event::OutOfFuel)
    }

    /// The most fuel that a speculation may get. It neither collects nor unwinds, so the memory limit bounds it.
    pub(crate) fn most_speculation_fuel(&self) -> u64 {
        LEAST_FUEL.max(2 * self.limits.stretch())
    }

    /// The fuel for a speculation, unless too much has been wasted. Every second try gets twice the fuel, every fourth
    /// four times, and so on, so that longer work succeeds in the end.
    #[inline]
    pub(crate) fn affordable_fuel(&self) -> Option<u64> {
        let Speculation { wasted, starved, .. } = self.speculation;
        (wasted <= FREE_WASTE + self.steps() / STEPS_PER_WASTED_STEP)
            .then(|| (LEAST_FUEL << (starved + 1).trailing_zeros()).min(self.most_speculation_fuel()))
    }

    /// Whether there is room for another attempt on which much depends. Those may lose up to half of all steps.
    pub(crate) fn may_stake(&self) -> bool {
        self.speculation.lost_stakes <= 2 * self.most_speculation_fuel() + self.steps() / 2
    }

    /// Counts a search in a collection that is not sorted, and says how many there have been.
    pub(crate) fn count_lazy_search(&mut self) -> u64 {
        self.speculation.lazy_searches += 1;
        self.speculation.lazy_searches
    }

    pub(crate) fn lose_stake(&mut self, steps: u64) {
        self.speculation.lost_stakes += steps;
    }

    /// Counts steps that a speculation took without being of use.
    pub(crate) fn waste(&mut self, steps: u64) {
        self.speculation.wasted += steps;
    }

    /// The value of `work`, if it gets one within `fuel` steps without a choice, a binding, a failure or an error.
    /// Otherwise the machine is as before and this is [`Value::NONE`].
    #[inline]
    pub(crate) fn speculate_for(&mut self, fuel: u64, work: impl FnOnce(&mut Self) -> Value) -> Value {
        self.note_consulted();
        self.speculate(fuel, work)
    }

    /// Says that the order of some solutions may rest on a speculation, or on its being refused.
    #[inline]
    pub(crate) fn note_consulted(&mut self) {
        self.speculation.consulted += 1;
    }

    /// How often [`Self::note_consulted`] has been called.
    pub(crate) fn times_consulted(&self) -> u64 {
        self.speculation.consulted
    }

    #[inline]
    fn speculate(&mut self, fuel: u64, work: impl FnOnce(&mut Self) -> Value) -> Value {
        let (start, effects) = (self.steps(), self.lookahead.effects);
        let (mark, value) = self.run_bounded(fuel, work);
        if !value.is_signal() && (effects == self.lookahead.effects || !self.has_bound_since(mark)) {
            self.boundary = mark.boundary;
            if !self.is_speculating() {
                self.drop_needless_entries(mark.trail);
            }
            return value;
        }
        let spent = self.steps() - start;
        self.waste(spent + OVERHEAD);
        self.speculation.starved = self.speculation.starved.wrapping_add(u32::from(spent >= fuel)) & 0xffff;
        self.undo(mark);
        Value::NONE
    }

    /// Runs `work` for at most `fuel` steps, and undoes it.
    pub(crate) fn trial(&mut self, fuel: u64, work: impl FnOnce(&mut Self) -> Value) -> Trial {
        let mut trial = Trial::Undecided;
        let (mark, _) = self.run_bounded(fuel, |machine| {
            let outcome = work(machine);
            if outcome == Value::FAIL {
                trial = Trial::Failed;
            } else if outcome != Value::SUSPEND || machine.capture.is_only_choices() && machine.returned != Value::NONE
            {
                trial = Trial::Solved;
            }
            outcome
        });
        self.undo(mark);
        trial
    }

    /// A value as far as it is evaluated, or as speculation gets it while there is waste to spare.
    #[inline(always)]
    pub fn peek(&mut self, value: Value) -> Value {
        #[cold]
        #[inline(never)]
        fn at_thunk(machine: &mut Machine, thunk: Value) -> Value {
            if machine.affordable_fuel().is_some() { machine.force_speculatively(thunk) } else { thunk }
        }
        let value = value.followed();
        if value.is_thunk() { at_thunk(self, value) } else { value }
    }

    /// A thunk's value if speculation gets it, and else the thunk.
    pub fn force_speculatively(&mut self, thunk: Value) -> Value {
        let thunk = thunk.followed();
        if !thunk.is_thunk() {
            return thunk;
        }
        // An accumulator that is passed over for long becomes a chain that no speculation can catch up with.
        match self.speculate(self.affordable_fuel().unwrap_or(ACCUMULATOR_FUEL), |machine| machine.force(thunk)) {
            Value::NONE => thunk,
            value => value,
        }
    }

    #[inline]
    pub(super) fn run_bounded(&mut self, fuel: u64, work: impl FnOnce(&mut Self) -> Value) -> (Mark, Value) {
        let nested = std::mem::replace(&mut self.heap.is_speculating, true);
        let stop_at_choices = std::mem::take(&mut self.stop_at_choices);
        let stack_limit = self.heap.stack_limit;
        let (own_fuel, choices) = (self.fuel.get(), self.choices.len());
        let loan: i64 = if nested { (fuel as i64 - own_fuel).min(0) } else { fuel as i64 - own_fuel };
        self.lend_fuel(loan);
        if !nested {
            self.heap.stack_limit = self.stack_floor;
        }
        let mark = self.mark();
        let value = work(self);
        if value == Value::SUSPEND {
            self.choices.truncate(choices);
            self.capture = Capture::EMPTY;
            self.interruption = None;
            self.returned = Value::NONE;
        }
        self.lend_fuel(-loan);
        self.heap.stack_limit = if nested || self.heap.overflow.is_empty() { stack_limit } else { usize::MAX };
        self.stop_at_choices = stop_at_choices;
        self.heap.is_speculating = nested;
        (mark, value)
    }

    fn lend_fuel(&mut self, loan: i64) {
        *self.fuel.get_mut() += loan;
        self.granted = self.granted.wrapping_add_signed(loan);
    }

    #[inline]
    fn has_bound_since(&self, mark: Mark) -> bool {
        self.trail[mark.trail..].iter().any(|entry| entry.change() != Change::Resolved && entry.node().is_unknown())
    }

    #[inline]
    fn drop_needless_entries(&mut self, first: usize) {
        let mut kept = first;
        for index in first..self.trail.len() {
            let entry = self.trail[index];
            if !self.is_newest(entry.node()) {
                self.trail[kept] = entry;
                kept += 1;
            }
        }
        self.trail.truncate(kept);
    }
}
