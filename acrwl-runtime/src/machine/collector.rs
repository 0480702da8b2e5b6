//! A generational copying collector.
//!
//! A minor collection moves what is alive in the nursery to the old space, and a major one moves everything to a new
//! old space. Both treat the trail as weak: a change that only a choice point could see is undone at once, so an open
//! alternative does not keep alive all that was computed since.

use std::ops::Range;

use super::Machine;
use super::copier::{Copier, Destination, TRAILED};
use super::heap::Space;
use super::trail::{Change, Entry};
use super::value::{Value, WORD};
use crate::{Error, allocation};

/// Small, so that a trivial search touches little memory.
pub(super) const FIRST_NURSERY_WORDS: usize = 512;
/// Fits a second-level cache.
const USUAL_NURSERY_WORDS: usize = 1 << 16;
const LARGEST_NURSERY_WORDS: usize = 1 << 21;
/// While the live data is no more than this part of the nursery, every collection is a major one. A minor one would
/// promote all of a lazy list whose dead start is in the old space.
const NURSERY_PER_LIVE_WORD: usize = 12;
/// Only a major collection frees Rust values. Small ones may own much more, so their number counts too.
const OPAQUES_BETWEEN_COLLECTIONS: usize = 1 << 10;
const OPAQUE_BYTES_BETWEEN_COLLECTIONS: usize = 1 << 20;

/// Collects whenever the machine's loop has control and few words are alive, to flush out missing roots.
pub(crate) const STRESS: bool = cfg!(feature = "collect-always");

#[derive(Default)]
pub(super) struct Generations {
    /// So many choice points and trail entries are older than the last collection, and point to old nodes only.
    clean_choices: usize,
    clean_trail: usize,
    live_after_major: usize,
    /// Whether the last major collection found most of the heap dead.
    was_mostly_garbage: bool,
    opaques_after_major: usize,
    opaque_bytes_after_major: usize,
    /// The last old space, if it is small enough to keep for the next major collection.
    spare: Space,
    steps_at_collection: u64,
}

impl Generations {
    pub fn bytes(&self) -> usize {
        self.spare.resident_bytes()
    }
    #[inline(always)]
    pub fn forget_above(&mut self, choices: usize, trail: usize) {
        if choices < self.clean_choices {
            self.clean_choices = choices;
            self.clean_trail = self.clean_trail.min(trail);
        }
    }
}

impl Destination for Space {
    const KEEPS_ORIGINALS: bool = false;

    #[inline(always)]
    fn allocate(&mut self, words: usize) -> usize {
        self.take(words)
    }
}

impl Machine {
    #[inline(always)]
    pub(super) fn needs_collection(&self) -> bool {
        !self.heap.overflow.is_empty()
            || self.has_many_opaques()
            || STRESS && self.steps() > self.generations.steps_at_collection
    }

    #[inline(always)]
    fn has_many_opaques(&self) -> bool {
        self.heap.opaques.len() > 2 * self.generations.opaques_after_major + OPAQUES_BETWEEN_COLLECTIONS
            || self.heap.opaques.bytes()
                > 2 * self.generations.opaque_bytes_after_major + OPAQUE_BYTES_BETWEEN_COLLECTIONS
    }

    /// After an error the machine must not run again.
    #[cold]
    pub(super) fn collect(&mut self) -> Result<(), Error> {
        let must_be_major = self.heap.old.free() < self.heap.young_words() || self.has_many_opaques();
        if must_be_major || self.is_major_worthwhile() { self.collect_all() } else { self.collect_nursery() }
    }

    /// A major collection needs room for a copy of what is alive. A heap that only grows may pass the size where it has
    /// that room, and goes on with minor ones. Any other must be collected before.
    fn is_major_worthwhile(&self) -> bool {
        if STRESS {
            return self.steps().is_multiple_of(3) && self.heap.old.used() < 4096;
        }
        let Generations { live_after_major, was_mostly_garbage, .. } = self.generations;
        let (live, nursery) = (live_after_major * WORD, self.heap.nursery.size() * WORD);
        let (filled, room) = (self.heap.filled_bytes(), self.room_for_copy());
        let is_small = live * NURSERY_PER_LIVE_WORD / 2 <= nursery;
        let has_doubled = self.heap.old.used() * WORD > 2 * live + nursery;
        let is_last_chance = filled + 3 * nursery > room && filled > live + live / 8 + nursery;
        let should_fit = filled <= room || was_mostly_garbage && live + live / 4 <= room;
        (is_small || has_doubled || is_last_chance) && should_fit
    }

    fn collect_nursery(&mut self) -> Result<(), Error> {
        let room = self.room_for_copy();
        let mut old = std::mem::take(&mut self.heap.old);
        let outcome = self.evacuate(&mut old, 0..0, room);
        self.heap.old = old;
        outcome?;
        self.renew_nursery()
    }

    /// Keeps only what is alive. After an error the machine must not run again.
    pub(crate) fn collect_all(&mut self) -> Result<(), Error> {
        let most_alive = self.heap.old.used() + self.heap.young_words();
        let room = self.room_for_copy() + self.generations.bytes();
        self.expect_growth(most_alive * WORD);
        // With space for the minor collections until the next major one. Pages that are never touched cost nothing.
        let words = (2 * (most_alive + self.heap.nursery.size())).next_power_of_two();
        let words = words.min(self.limits.peak_memory() / WORD).max(most_alive);
        let mut old = std::mem::take(&mut self.generations.spare)
            .reused(words)
            .or_else(|| Space::try_new(most_alive))
            .ok_or(Error::MemoryLimit)?;
        (self.generations.clean_choices, self.generations.clean_trail) = (0, 0);
        self.evacuate(&mut old, self.heap.old.range(), room)?;
        let emptied = std::mem::replace(&mut self.heap.old, old);
        if emptied.resident_bytes() <= (LARGEST_NURSERY_WORDS * WORD / 2).min(self.headroom() / 16) {
            self.generations.spare = emptied;
        }
        self.generations.live_after_major = self.heap.old.used();
        self.generations.was_mostly_garbage = 2 * self.heap.old.used() < most_alive;
        self.generations.opaque_bytes_after_major = self.heap.opaques.bytes();
        self.generations.opaques_after_major = self.heap.opaques.len();
        self.expect_growth(0);
        self.renew_nursery()
    }

    /// What the memory limit leaves for the nursery and for garbage.
    fn headroom(&self) -> usize {
        self.limits.memory.saturating_sub(self.held_elsewhere + self.heap.old.used() * WORD)
    }

    fn renew_nursery(&mut self) -> Result<(), Error> {
        let size = self.heap.nursery.size();
        let wanted = (self.heap.old.used() * NURSERY_PER_LIVE_WORD)
            .clamp(USUAL_NURSERY_WORDS, LARGEST_NURSERY_WORDS)
            .next_power_of_two()
            .min(4 * size);
        let affordable = 1 << (self.headroom() / WORD / 8).max(FIRST_NURSERY_WORDS).ilog2();
        let size = if STRESS { size } else { size.max(wanted).min(affordable) };
        self.heap.overflow.clear();
        let emptied = std::mem::take(&mut self.heap.nursery);
        self.heap.nursery =
            if STRESS { Space::try_new(size) } else { emptied.recycled(size) }.ok_or(Error::MemoryLimit)?;
        let start = self.heap.nursery.start;
        let moved = self.choices.first().is_some_and(|choice| choice.top != start);
        for choice in &mut self.choices[if moved { 0 } else { self.generations.clean_choices }..] {
            choice.top = start;
        }
        self.boundary = start;
        self.generations.clean_choices = self.choices.len();
        self.generations.clean_trail = self.trail.len();
        self.generations.steps_at_collection = self.steps() + self.heap.old.used() as u64 / 4096;
        Ok(())
    }

    /// Moves what is alive in the young spaces and in `old` to `destination`, unless that is more than `room` bytes.
    fn evacuate(&mut self, destination: &mut Space, old: Range<usize>, room: usize) -> Result<(), Error> {
        let is_major = old != (0..0);
        let overflow: Vec<Range<usize>> = self.heap.overflow.iter().map(Space::range).collect();
        let mut copier = Copier::new(destination, [self.heap.nursery.range(), old], overflow, room);
        let Generations { clean_choices, clean_trail, .. } = self.generations;
        let undoable = self.choices.get(clean_choices).map_or(self.trail.len(), |choice| choice.trail);

        pin_changed_nodes(&copier, &mut self.trail[undoable..]);
        for (index, entry) in self.trail.iter_mut().enumerate().skip(clean_trail) {
            let is_moving = copier.covers(entry.node());
            if !is_moving && entry.change() != Change::Entered {
                entry.set_current(copier.forward(entry.current()));
            }
            if index < undoable && (is_moving || clean_choices == 0) {
                *entry = Entry::DROPPED;
            }
        }
        for root in [&mut self.continuation, &mut self.returned, &mut self.suspects] {
            *root = copier.forward(*root);
        }
        for root in &mut self.roots {
            *root = copier.forward(*root);
        }
        copier.drain(&self.limits)?;

        let mut ground_forms: Vec<(Value, Value)> = Vec::new();
        let mut end = self.trail.len();
        for choice in self.choices[clean_choices..].iter_mut().rev() {
            sweep_changes(&mut copier, &mut self.trail[choice.trail..end], &mut ground_forms);
            choice.frame = copier.forward(choice.frame);
            copier.drain(&self.limits)?;
            end = choice.trail;
            if end.is_multiple_of(1 << 12) && end > 0 {
                self.limits.check_outside()?;
            }
        }
        for (node, ground) in ground_forms {
            node.set_word(0, ground);
        }
        if is_major {
            self.heap.opaques = std::mem::take(&mut copier.opaques);
        }
        self.compact_trail(clean_choices, clean_trail);
        Ok(())
    }

    fn compact_trail(&mut self, first_choice: usize, first_entry: usize) {
        let mut kept = first_entry;
        let mut next = first_entry;
        for index in first_choice..=self.choices.len() {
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
}

/// Keeps the copier from skipping nodes that backtracking will reset. A resolved node gets its constructor back for the
/// time being, and its entry holds the ground form.
fn pin_changed_nodes(copier: &Copier<'_, Space>, entries: &mut [Entry]) {
    for entry in entries.iter_mut().filter(|entry| copier.covers(entry.node())) {
        let node = entry.node();
        let header = node.word(0);
        if entry.change() == Change::Resolved {
            node.set_word(0, std::mem::replace(&mut entry.before, header));
        } else {
            node.set_word(0, Value(header.0 | TRAILED));
        }
    }
}

/// Handles the changes made since one choice point, when all that newer alternatives can reach has been copied.
fn sweep_changes(copier: &mut Copier<'_, Space>, entries: &mut [Entry], ground_forms: &mut Vec<(Value, Value)>) {
    for entry in entries.iter_mut().rev() {
        if copier.covers(entry.node()) && copier.copy_of(entry.node()).is_none() {
            if entry.change() != Change::Resolved {
                entry.undo();
            }
            *entry = Entry::DROPPED;
        }
    }
    for entry in entries.iter_mut().filter(|entry| !entry.is_dropped()) {
        let (node, change) = (entry.node(), entry.change());
        let Some(copy) = copier.covers(node).then(|| copier.copy_of(node)).flatten() else {
            continue;
        };
        if change == Change::Resolved {
            copier.set_aside(size_of::<(Value, Value)>());
            allocation::push(ground_forms, (copy, copier.forward(entry.before)));
            *entry = Entry::new(change, copy, copy.word(0));
        } else {
            copier.revive(node, copy);
            *entry = Entry::new(change, copy, entry.before);
        }
    }
}
