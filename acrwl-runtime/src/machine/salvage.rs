//! Saving work that owes nothing to a choice from being undone, so that the next alternative need not do it again.
//!
//! # When
//!
//! Only a choice point that was open at the end of a stretch is looked at, so short alternatives pay one comparison.
//! Work that is done again and again is sooner or later under such a choice point. Each look is paid from a credit that
//! grows with the steps taken.
//!
//! # Why it is right
//!
//! All changes since the choice point are undone first. Then a thunk gets its result back if both are
//! [independent](super::independence) in that state, and likewise an open node its ground form. These changes go on the
//! trail again, now before the next choice, and the nursery is not cut back. The machine is then as if the thunk had
//! been evaluated just before the choice, which no answer can tell.
//!
//! - The result is the only one that the thunk can have, and so are the results of the thunks that came of it, which
//!   are newer than the choice point and may have been evaluated without an entry. For all newer choices have been
//!   exhausted, so a thunk with a second value would have had its update frame run twice. Where that has happened to
//!   any thunk, only those count as independent that promise one value.
//! - Whether the alternative bound an unknown does not matter, only whether the thunk could reach one. So it does no
//!   harm that the collector resets changes early and forgets them.
//! - A thunk that was being evaluated at the choice point has the choice in it, and is dependent.
//! - Any other that is still flagged as entered after the undoing is newer than the choice point, and may have lost its
//!   slots. It always gets its result back: only a kept result can lead to it.
//! - The walk over the result finds what undoing has spoilt among the new nodes: a thunk that was left unfinished, or
//!   one that points to a thunk whose update it shared. The collector leaves such a pointer in place for this.
//!
//! Going back to an older choice point undoes the kept changes like any others, or looks at them again.
//!
//! # Memory
//!
//! A kept result stays alive as long as an alternative can reach its thunk. So once the heap is past a part of the
//! memory limit, only results of one word are kept, and a long stream is made anew in each alternative.

use std::collections::HashSet;

use super::Machine;
use super::block::Promise;
use super::choice::ChoicePoint;
use super::collector::STRESS;
use super::force::updated_by;
use super::independence::Walk;
use super::layout::{ENTERED, WORD};
use super::pages::discard;
use super::trail::{Change, Entry};
use super::value::Value;
use crate::allocation;

/// So many steps pay for looking at one node.
const STEPS_PER_NODE: u64 = 16;
/// What a look costs at least, and what it may cost at most, in nodes.
const LEAST_COST: usize = 16;
const MOST_COST: usize = 1 << 24;
/// The most that the lists of a look take for each node.
const BYTES_PER_NODE: usize = 64;
/// Results of any size are kept while the old space is within this part of the memory limit.
const LIMIT_PER_KEPT_BYTE: usize = 8;
/// After so many hurried looks in a row, only the newest few results are kept, with those that they reach. Otherwise
/// going back through a deep stack of choice points would carry all that was ever kept past each of them.
const MOST_HURRIED_LOOKS: u32 = 8;
const KEPT_IN_A_HURRY: usize = 4;
/// A search that the machine has waited for counts as a stretch if it took so many steps.
const LONG_WAIT: u64 = 1 << 10;

#[derive(Default)]
pub(super) struct Salvage {
    /// So many of the oldest choice points were open at the end of a stretch.
    pub long_choices: usize,
    /// The choice points that the last backtracking left.
    choices_left: usize,
    /// Since each of so many of the oldest choice points, a thunk may have had two values.
    ambiguous_choices: usize,
    /// The steps of the searches that the machine has waited for.
    waited: u64,
    /// The credit earned up to the last look, and what is left of it, in nodes.
    earned: u64,
    credit: usize,
    /// When the credit runs out, full looks wait until there is twice as much as they last began with.
    wanted: usize,
    is_saving: bool,
    /// How many looks in a row have had more entries before them than there were steps since the last.
    hurried_looks: u32,
    /// From this step on, the collector spares the results that a look might keep.
    spares_from: Option<u64>,
}

type Addresses = HashSet<Value, foldhash::fast::FixedState>;

impl Salvage {
    #[inline(always)]
    pub fn note_backtracking(&mut self, choices: usize) {
        self.choices_left = choices;
        self.ambiguous_choices = self.ambiguous_choices.min(choices);
    }

    /// The thunk has been under evaluation since before the last backtracking, so for the choice points made after that
    /// it is dependent anyway.
    #[inline(always)]
    pub fn note_second_value(&mut self) {
        self.ambiguous_choices = self.choices_left;
    }
}

impl Machine {
    /// Takes note of a search of `steps` that the running branch has waited for.
    pub(crate) fn waited_for(&mut self, steps: u64) {
        self.salvage.waited += steps;
        if steps >= LONG_WAIT {
            self.salvage.long_choices = self.choices.len();
        }
    }

    /// Has the open choice points count as long ones, and the collector spare what their alternatives may need again.
    pub(super) fn expect_backtracking(&mut self) {
        let now = self.steps();
        self.salvage.long_choices = self.choices.len();
        self.salvage.spares_from.get_or_insert(now);
    }

    pub(super) fn steps_with_searches(&self) -> u64 {
        self.steps() + self.salvage.waited
    }

    fn has_room_to_keep(&self) -> bool {
        self.heap.old.used() * WORD <= self.limits.memory / LIMIT_PER_KEPT_BYTE
    }

    /// Whether the coming collection should spare results of any size. It does once the search has gone on after a
    /// long alternative, and leaves off for a good while when they grow too large.
    pub(super) fn should_spare_results(&mut self) -> bool {
        let steps = self.steps();
        if self.salvage.spares_from.is_some_and(|from| from <= steps) && !self.has_room_to_keep() {
            self.salvage.spares_from = Some(steps.saturating_mul(8));
        }
        self.salvage.spares_from.is_some_and(|from| from <= steps)
    }

    /// Undoes the changes since a long choice point that has just been taken off, but for those that can be kept.
    #[cold]
    #[inline(never)]
    pub(super) fn backtrack_after_long(&mut self, choice: ChoicePoint) {
        self.salvage.long_choices = self.choices.len();
        if self.has_failed_without_effect() {
            return self.choices_dropped();
        }
        self.lookahead.effects += 1;
        let now = self.steps();
        self.salvage.spares_from.get_or_insert(now);
        let (kept, completed) = self.undo_and_choose(choice);
        self.unwind(choice.trail);
        self.choices_dropped();
        if kept.is_empty() && completed.is_empty() {
            return self.heap.nursery.cut_back(choice.top);
        }
        for &thunk in &completed {
            self.record(Change::Bound, thunk, Value::NONE);
        }
        for &(node, value) in &kept {
            if node.is_open() {
                self.resolve(node, value);
            } else {
                node.set_word(1, value);
                self.record(Change::Bound, node, Value::NONE);
            }
        }
        discard(kept);
    }

    /// The nodes that a look at so many `entries` may take in now. While it saves up for long looks, half of what comes
    /// in goes to short ones.
    fn budget(&mut self, entries: usize) -> usize {
        let earned = self.steps_with_searches() / STEPS_PER_NODE;
        let (room, salvage) = (self.room_for_copy() / BYTES_PER_NODE, &mut self.salvage);
        let income =
            earned.saturating_sub(salvage.earned).min(MOST_COST as u64) as usize + if STRESS { 256 } else { 0 };
        salvage.earned = salvage.earned.max(earned);
        salvage.credit = (salvage.credit + income).min(MOST_COST);
        salvage.is_saving &= salvage.credit < salvage.wanted;
        salvage.hurried_looks =
            if income * (STEPS_PER_NODE as usize) < entries { salvage.hurried_looks.saturating_add(1) } else { 0 };
        room.min(if salvage.is_saving { income / 2 } else { salvage.credit })
    }

    /// If it is worth a look, undoes the changes since `choice` and gives the nodes to keep with their values, and the
    /// thunks that the walk has completed. Both still need their entries.
    fn undo_and_choose(&mut self, choice: ChoicePoint) -> (Vec<(Value, Value)>, Vec<Value>) {
        // A scout's rounds start afresh anyway.
        if self.stop_at_choices != 0 || self.trail.len() == choice.trail {
            return Default::default();
        }
        let entries = self.trail.len() - choice.trail;
        let granted = self.budget(entries);
        let left = granted.checked_sub(LEAST_COST + entries / 2);
        let mut budget = left.unwrap_or(0);
        let mut outcome: (Vec<(Value, Value)>, Vec<Value>) = Default::default();
        if budget > 0
            && self.trail[choice.trail..].iter().any(|&entry| may_be_kept(entry))
            && let Some(enclosing) = enclosing_thunks(choice.frame, self.continuation, &mut budget)
        {
            outcome = self.choose(choice.trail, &enclosing, &mut budget);
        }
        let salvage = &mut self.salvage;
        salvage.credit -= left.map_or(0, |_| granted - budget);
        if budget == 0 && !salvage.is_saving {
            (salvage.is_saving, salvage.wanted) =
                (true, (2 * salvage.wanted.max(granted).max(LEAST_COST)).min(MOST_COST));
        }
        outcome
    }

    fn choose(&mut self, first: usize, enclosing: &Addresses, budget: &mut usize) -> (Vec<(Value, Value)>, Vec<Value>) {
        let mut finished: Vec<(Value, Value)> = Vec::new();
        for entry in &self.trail[first..] {
            let (node, value) = (entry.node(), entry.current());
            let is_finished = match entry.change() {
                Change::Bound => node.is_thunk() && !value.followed().is_reference() && !enclosing.contains(&node),
                Change::Resolved => true,
                Change::Entered | Change::Watched => false,
            };
            if is_finished {
                allocation::push(&mut finished, (node, value.followed()));
            }
        }
        self.unwind(first);

        let is_newer = |node: Value| node.is_thunk() && node.word(0).0 & ENTERED != 0;
        finished.iter().filter(|(node, _)| is_newer(*node)).for_each(|&(thunk, value)| thunk.set_word(1, value));
        let has_room = self.has_room_to_keep();
        let mut kept: Vec<(Value, Value)> = Vec::new();
        let is_ambiguous = self.choices.len() < self.salvage.ambiguous_choices;
        let mut walk = Walk::new(&finished, if is_ambiguous { Promise::OneValue } else { Promise::NoUnknown }, *budget);
        enclosing.iter().for_each(|&thunk| walk.rule_out(thunk));
        let roots = if self.salvage.hurried_looks > MOST_HURRIED_LOOKS { KEPT_IN_A_HURRY } else { finished.len() };
        for (rank, &(node, value)) in finished.iter().rev().enumerate() {
            let is_wanted = (rank < roots || walk.has_reached(node)) && (has_room || value.is_immediate());
            if is_newer(node) || is_wanted && walk.is_independent(node) && walk.is_independent(value) {
                allocation::push(&mut kept, (node, value));
            }
        }
        kept.reverse();
        *budget = walk.budget;
        let completed = std::mem::take(&mut walk.completed);
        drop(walk);
        discard(finished);
        (kept, completed)
    }
}

/// Whether this is the result of a thunk with a promise, or a ground form.
fn may_be_kept(entry: Entry) -> bool {
    entry.change() == Change::Resolved || entry.change() == Change::Bound && entry.node().is_promising_thunk()
}

/// The thunks that the frames from `alternative` on will update, as far as the branch that stopped at `continuation`
/// may have finished them: down to where the two chains meet. `None` if the budget runs out.
fn enclosing_thunks(mut alternative: Value, mut continuation: Value, budget: &mut usize) -> Option<Addresses> {
    let (mut thunks, mut frames) = (Addresses::default(), Addresses::default());
    while alternative != Value::NONE {
        // A frame costs more than a node does, for the hashing.
        *budget = budget.saturating_sub(2);
        (*budget > 0 && thunks.try_reserve(1).is_ok() && frames.try_reserve(2).is_ok()).then_some(())?;
        if !frames.insert(alternative) {
            break;
        }
        thunks.extend(updated_by(alternative));
        alternative = alternative.word(1);
        if continuation != Value::NONE {
            if !frames.insert(continuation) {
                break;
            }
            continuation = continuation.word(1);
        }
    }
    Some(thunks)
}
