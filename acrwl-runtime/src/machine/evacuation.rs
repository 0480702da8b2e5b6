//! How a collection moves what is alive, and why that is right. `collector` decides when.
//!
//! A machine stands for several states: the running branch, and for each choice point the state that backtracking to it
//! would restore. A collection is right if each of them can reach the same values afterwards as before. It may replace
//! a thunk by its result, an unknown by its binding and a node by its ground form, but only if no state would go back
//! on that. The nodes that *move* are the young ones (the nursery, its overflow and the survivors), and in a major
//! collection the old ones too. All others *stay*.
//!
//! # Every pointer to a moving node is found
//!
//! - **Roots.** No native code is running, so all its values are in frames: `block` has the rules
//!   for that, and the compiler's `lower::blocks` gives each frame the free variables of its code. The roots are the
//!   continuation, the value returned to it, `suspects`, the owner's `roots`, and the frame of each choice point.
//! - **The trail is the remembered set.** A node is built from nodes that exist already, or are built before the next
//!   collection can come, and each collection leaves no young node but its survivors, and lists the old words that
//!   point to those. So any other old word points to a young node only by a
//!   later change, and every change to an old node is on the trail, whether or not there is a choice point. The only
//!   writes without an entry fill a new node, link the frames that are being saved, or chain a stream's new `Cells`.
//!   All are to young nodes, in code that cannot suspend before it is done.
//! - **The clean prefix** of the trail and of the choice points was there at the last collection, so it points to no
//!   young node, and a minor collection skips it. A word that has changed again since then has a newer entry too.
//! - **Foreign nodes** are ground and belong to a frozen value or a waiting machine, so they never point into this
//!   heap. They stay, and are not even looked into. A search that outlives its parent's wait, as `reach` does, copies
//!   its arguments instead.
//! - **An entry's old word** is `NONE` or a header, never a pointer to a node, except while pinning has put one there.
//!   An older list of watchers is the tail of the newer one.
//!
//! # Every state keeps what it needs
//!
//! The trail is weak: an entry does not keep its node alive, or one open alternative would hold on to all that was
//! computed since. A change made after a choice point is seen only by the running branch and by newer choice points. So
//! the states are copied from the newest to the oldest, and when a choice point's turn comes, each moving node that has
//! changed since then is in one of two cases.
//!
//! - **Early reset.** It has no copy, so no state that would see the change can reach it. The change is undone now and
//!   its entry dropped. If an older state reaches the node, it is copied as that state will find it.
//! - **Reviving.** It has a copy, and the entry now points to that. A thunk that has been entered or evaluated is
//!   copied without its slots, but backtracking will make it new again, so the copy gets them back from the original.
//!   That happens only now, so that what the slots reach does not count as seen by the newer states.
//!
//!   A thunk that was entered before the choice point and got its result after is revived too. That only keeps too
//!   much.
//!
//! **Sparing.** An early reset would rob `salvage` of its results. So that of a thunk with a promise waits until the
//! alternative has been copied, and does not happen if the thunk has a copy by then. That only keeps too much.
//!
//! Both cases need the changed node itself to be copied when it is reached, not skipped for its result or ground form.
//! **Pinning** sees to that beforehand: it flags a thunk or unknown, and gives an open node its constructor back.
//!
//! Any other change to a moving node is for good, so that node may be skipped, and such a thunk may lose its slots.
//! Either there was no choice point when the change was made, or the node is newer than the choice point before the
//! change. Going back to that would undo the change, but the state there cannot reach the node.
//!
//! For example: a thunk `t` is made, then choice point A, then B, and then `t` is evaluated to a long list.
//!
//! - If the running branch has dropped `t`, it has no copy at B's turn. It is reset, and the list is never copied. B
//!   and A get the thunk as it was made.
//! - If the running branch holds `t`, it is pinned, and so copied with its result instead of being replaced by the
//!   list. At B's turn it gets its slots back, and its entry stays. Backtracking to B will have it evaluated again.
//!
//! A node that stays is taken to be alive, with all that it points to. That can keep too much, until the next major
//! collection, but never too little. Likewise the heap keeps all its Rust values until a major collection has listed
//! those whose nodes were copied.
//!
//! # Survivors
//!
//! If the thunk at the end of a lazy list became old, the next minor collection would take it to be alive, and so move
//! all the cells that have come of it, and the thunk at their end, and so on. So the new nodes nearest to the roots
//! stay young for one more collection. That is done only when every choice point is clean. Then no alternative can
//! reach a new node, and an entry for one is needless, so the clean prefix never points to a survivor. Like a change to
//! an old node, each later change to a survivor is on the trail.
//!
//! # Phases
//!
//! Each function says what holds after it.
//!
//! 1. [`Machine::drop_needless_entries_for_young`] and [`pin_changed_nodes`]
//! 2. [`Machine::forward_remembered`], once the survivors are chosen
//! 3. [`Machine::copy_present`]
//! 4. [`Machine::copy_alternatives_newest_first`], with early reset and reviving; then pinned ground forms are put back
//! 5. [`Machine::compact_trail`]
//! 6. [`Machine::start_nursery`]

use super::Machine;
use super::heap::Space;
use super::layout::TRAILED;
use super::mover::{Mover, copy_of};
use super::raw::{load, prefetch};
use super::trail::{Change, Entry};
use super::value::Value;
use crate::limits::Limits;
use crate::{Error, allocation};

/// So many changed words are forwarded together.
const BATCH: usize = 256;
/// A changed word is asked into the cache so many entries before its turn.
const LOOKAHEAD: usize = 16;

/// So many choice points and trail entries are older than the last collection, and point to no young node.
#[derive(Clone, Copy, Default)]
pub(super) struct CleanPrefix {
    choices: usize,
    trail: usize,
}

impl CleanPrefix {
    /// Follows the two stacks down. The trail cannot shrink into its clean part unless a clean choice point goes too.
    #[inline(always)]
    pub fn forget_above(&mut self, choices: usize, trail: usize) {
        if choices < self.choices {
            self.choices = choices;
            self.trail = self.trail.min(trail);
        }
    }
}

/// Copies of open nodes, each with the ground form that [`pin_changed_nodes`] took from it.
type GroundForms = Vec<(Value, Value)>;

impl Machine {
    /// Moves what is alive in the heap's spaces to `destination`, unless that is more than `room` bytes. For a minor
    /// collection, the caller takes the old space out of the heap and makes it the destination. Some nodes may go to
    /// the empty space `survivors` instead.
    ///
    /// The caller then replaces the emptied spaces and calls [`Self::start_nursery`]. An error leaves the heap half
    /// moved, and the machine must not run again.
    pub(super) fn evacuate(
        &mut self,
        destination: &mut Space,
        survivors: &mut Space,
        room: usize,
    ) -> Result<(), Error> {
        let mover = &mut Mover::new(&self.heap, destination, survivors, room);
        let is_all_clean = self.clean.choices == self.choices.len();
        if mover.is_major() {
            self.drop_needless_entries_for_young(mover);
            self.clean = CleanPrefix::default();
            self.generations.remembered.clear();
        }
        let undoable = self.first_undoable_entry();

        pin_changed_nodes(mover, &mut self.trail[undoable..]);
        if is_all_clean {
            mover.keep_young([self.returned, self.continuation].into_iter());
        }
        self.forward_remembered(mover, undoable)?;
        self.copy_present(mover)?;
        for (node, ground) in self.copy_alternatives_newest_first(mover)? {
            mover.set_ground_form(node, ground);
        }
        if mover.is_major() {
            self.heap.opaques = std::mem::take(&mut mover.opaques);
        }
        self.generations.remembered = mover.take_remembered();
        self.compact_trail();
        Ok(())
    }

    /// The entries from here on are undone by going back to a choice point that is not clean.
    fn first_undoable_entry(&self) -> usize {
        self.choices.get(self.clean.choices).map_or(self.trail.len(), |choice| choice.trail)
    }

    /// Phase 1 of a major collection, which goes on to forget what is clean: drops the entries that only a clean choice
    /// point would undo, and whose nodes are newer than that.
    fn drop_needless_entries_for_young(&mut self, mover: &Mover<'_>) {
        let undoable = self.first_undoable_entry();
        for entry in self.trail[self.clean.trail..undoable].iter_mut().filter(|entry| mover.is_new(entry.node())) {
            *entry = Entry::DROPPED;
        }
    }

    /// Phase 2: treats the changed and the listed words of nodes that stay as roots, and drops the entries that nothing
    /// will need.
    ///
    /// An entry before `undoable` can only be undone by going back to a clean choice point. It is needless if there is
    /// none, or if its node moves: such a node is newer than every clean choice point, and so out of their reach.
    ///
    /// Afterwards no node that stays points to an original, and each entry left for a moving node is from `undoable`
    /// on.
    fn forward_remembered(&mut self, mover: &mut Mover<'_>, undoable: usize) -> Result<(), Error> {
        for &place in &self.generations.remembered {
            // SAFETY: it is a word of an old node, and those have stayed in place since it was listed.
            mover.add_place(place, Value(unsafe { load(place) }));
        }
        for index in self.clean.trail..self.trail.len() {
            if let Some(later) = self.trail.get(index + LOOKAHEAD).filter(|_| !mover.is_major()) {
                prefetch(later.place());
            }
            let entry = &mut self.trail[index];
            let is_moving = entry.is_dropped() || mover.covers(entry.node());
            if !is_moving && entry.change() != Change::Entered {
                mover.add_place(entry.place(), entry.current());
            }
            if index < undoable && (is_moving || self.clean.choices == 0) {
                *entry = Entry::DROPPED;
            }
            if index % BATCH == 0 {
                mover.drain(&self.limits)?;
            }
        }
        mover.drain(&self.limits)
    }

    /// Phase 3: copies from the roots. Afterwards all that the running branch can reach has been copied, as it is now.
    fn copy_present(&mut self, mover: &mut Mover<'_>) -> Result<(), Error> {
        for root in [&mut self.continuation, &mut self.returned, &mut self.suspects].into_iter().chain(&mut self.roots)
        {
            *root = mover.forward(*root, &self.limits)?;
        }
        Ok(())
    }

    /// Phase 4: copies from each choice point that is not clean.
    ///
    /// After each round, all that this alternative or a newer one can reach has been copied, each change made since the
    /// choice point is either undone or recorded for the copy, and a node without a copy is as the alternative will
    /// find it. Afterwards nothing points to an original, and the copies lack only the ground forms that this returns.
    fn copy_alternatives_newest_first(&mut self, mover: &mut Mover<'_>) -> Result<GroundForms, Error> {
        let mut ground_forms = GroundForms::new();
        let mut end = self.trail.len();
        let spares_all = self.should_spare_results();
        for choice in self.choices[self.clean.choices..].iter_mut().rev() {
            let changes = &mut self.trail[choice.trail..end];
            reset_unseen_changes(mover, changes, spares_all);
            choice.frame = mover.forward(choice.frame, &self.limits)?;
            move_seen_changes(mover, changes, &mut ground_forms, &self.limits)?;
            end = choice.trail;
            if end.is_multiple_of(1 << 12) && end > 0 {
                self.limits.check_outside()?;
            }
        }
        Ok(ground_forms)
    }

    /// Phase 5: closes the gaps in the trail. Afterwards each choice point again has the position of its first entry.
    fn compact_trail(&mut self) {
        let mut kept = self.clean.trail;
        let mut next = kept;
        for index in self.clean.choices..=self.choices.len() {
            let end = self.choices.get(index).map_or(self.trail.len(), |choice| choice.trail);
            for position in next..end {
                self.trail[kept] = self.trail[position];
                kept += usize::from(!self.trail[kept].is_dropped());
            }
            next = end;
            if let Some(choice) = self.choices.get_mut(index) {
                choice.trail = kept;
            }
        }
        let vacated = size_of_val(&self.trail[kept..]);
        self.trail.truncate(kept);
        // Its pages would stay in memory, where nothing counts them.
        if vacated > self.limits.memory / 64 {
            self.trail.shrink_to_fit();
        }
    }

    /// Phase 6, once the nursery is empty: has every choice point give up the whole of it.
    ///
    /// Afterwards no node is in the nursery, so each change to one will be recorded, and both stacks are clean to their
    /// tops.
    pub(super) fn start_nursery(&mut self) {
        let start = self.heap.nursery.start;
        let moved = self.choices.first().is_some_and(|choice| choice.top != start);
        for choice in &mut self.choices[if moved { 0 } else { self.clean.choices }..] {
            choice.top = start;
        }
        self.boundary = start;
        self.clean = CleanPrefix { choices: self.choices.len(), trail: self.trail.len() };
    }
}

/// Phase 1: keeps the mover from skipping the moving nodes that backtracking may reset.
///
/// Afterwards each such reference is [`TRAILED`]. Each such open node has its constructor back, and its entry holds the
/// ground form instead. So a node that the mover still skips has its result, binding or ground form for good.
fn pin_changed_nodes(mover: &Mover<'_>, entries: &mut [Entry]) {
    for entry in entries.iter_mut().filter(|entry| !entry.is_dropped() && mover.covers(entry.node())) {
        let node = entry.node();
        let header = node.word(0);
        if entry.change() == Change::Resolved {
            node.set_word(0, std::mem::replace(&mut entry.before, header));
        } else {
            node.set_word(0, Value(header.0 | TRAILED));
        }
    }
}

/// Undoes the changes since one choice point whose nodes have no copy, when all that could see them has been copied.
/// It spares the results of thunks with a promise, if they are single words or it `spares_all`.
fn reset_unseen_changes(mover: &Mover<'_>, entries: &mut [Entry], spares_all: bool) {
    for entry in entries.iter_mut().rev() {
        let is_spared = |thunk: Value| {
            thunk.is_promising_thunk() && (thunk.word(1).is_immediate() || spares_all && thunk.word(1) != Value::NONE)
        };
        if !entry.is_dropped()
            && mover.covers(entry.node())
            && copy_of(entry.node()).is_none()
            && !is_spared(entry.node())
        {
            reset(entry);
        }
    }
}

fn reset(entry: &mut Entry) {
    // Pinning has taken a ground form back already.
    if entry.change() != Change::Resolved {
        entry.undo();
    }
    *entry = Entry::DROPPED;
}

/// Points the other entries since that choice point to the copies, and gives those what undoing them will need. A
/// spared thunk that has no copy when its turn comes is reset after all. The newest go first, since a thunk mostly gets
/// its result after those in its slots.
fn move_seen_changes(
    mover: &mut Mover<'_>,
    entries: &mut [Entry],
    ground_forms: &mut GroundForms,
    limits: &Limits,
) -> Result<(), Error> {
    for entry in entries.iter_mut().rev().filter(|entry| !entry.is_dropped()) {
        let (node, change) = (entry.node(), entry.change());
        if !mover.covers(node) {
            continue;
        }
        if copy_of(node).is_none() {
            mover.drain(limits)?;
        }
        let Some(copy) = copy_of(node) else {
            reset(entry);
            continue;
        };
        if change == Change::Resolved {
            mover.set_aside(size_of::<(Value, Value)>());
            allocation::push(ground_forms, (copy, mover.forward(entry.before, limits)?));
            *entry = Entry::new(change, copy, copy.word(0));
        } else {
            mover.revive(node, copy);
            *entry = Entry::new(change, copy, entry.before);
        }
    }
    mover.drain(limits)
}
