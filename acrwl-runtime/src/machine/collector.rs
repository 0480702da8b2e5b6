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
use crate::Error;

/// Small, so that a trivial search touches little memory.
pub(super) const FIRST_NURSERY_WORDS: usize = 512;
/// Fits a second-level cache.
const USUAL_NURSERY_WORDS: usize = 1 << 16;
const LARGEST_NURSERY_WORDS: usize = 1 << 21;
/// While the live data is no more than this part of the nursery, every collection is a major one. A minor one would
/// promote all of a lazy list whose dead start is in the old space.
const NURSERY_PER_LIVE_WORD: usize = 12;
const OPAQUES_BETWEEN_COLLECTIONS: usize = 1 << 10;

/// Collects whenever the machine's loop has control and few words are alive, to flush out missing roots.
pub(crate) const STRESS: bool = cfg!(feature = "collect-always");

#[derive(Default)]
pub(super) struct Generations {
    /// So many choice points and trail entries are older than the last collection, and point to old nodes only.
    clean_choices: usize,
    clean_trail: usize,
    live_after_major: usize,
    opaques_after_major: usize,
    /// The last old space, if it is small enough to keep for the next major collection.
    spare: Space,
    steps_at_collection: u64,
}

impl Generations {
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
    }

    /// After an error the machine must not run again.
    #[cold]
    pub(super) fn collect(&mut self) -> Result<(), Error> {
        let live: usize = self.generations.live_after_major;
        let is_major: bool = if STRESS {
            self.steps().is_multiple_of(3) && self.heap.old.used() < 4096
        } else {
            live * NURSERY_PER_LIVE_WORD / 2 <= self.heap.nursery.size()
        };
        let is_crowded: bool = self.heap.old.free() < self.heap.young_words()
            || self.heap.old.used() > 2 * live + self.heap.nursery.size()
            || self.bytes() > self.limits.memory
            || self.has_many_opaques();
        if is_major || is_crowded { self.collect_all() } else { self.collect_nursery() }
    }

    fn collect_nursery(&mut self) -> Result<(), Error> {
        let mut old: Space = std::mem::take(&mut self.heap.old);
        let outcome: Result<(), Error> = self.evacuate(&mut old, 0..0);
        self.heap.old = old;
        outcome?;
        self.renew_nursery()
    }

    /// Keeps only what is alive. After an error the machine must not run again.
    pub(crate) fn collect_all(&mut self) -> Result<(), Error> {
        let most_alive: usize = self.heap.old.used() + self.heap.young_words();
        // Room for the minor collections until the next major one. Pages that are never touched cost nothing.
        let room: usize = (2 * (most_alive + self.heap.nursery.size())).next_power_of_two();
        let mut old: Space = std::mem::take(&mut self.generations.spare)
            .recycled(room)
            .or_else(|| Space::try_new(most_alive))
            .ok_or(Error::MemoryLimit)?;
        (self.generations.clean_choices, self.generations.clean_trail) = (0, 0);
        self.evacuate(&mut old, self.heap.old.range())?;
        let emptied: Space = std::mem::replace(&mut self.heap.old, old);
        if emptied.used() <= LARGEST_NURSERY_WORDS / 2 {
            self.generations.spare = emptied;
        }
        self.generations.live_after_major = self.heap.old.used();
        self.generations.opaques_after_major = self.heap.opaques.len();
        self.renew_nursery()
    }

    fn renew_nursery(&mut self) -> Result<(), Error> {
        let size: usize = self.heap.nursery.size();
        let wanted: usize = (self.heap.old.used() * NURSERY_PER_LIVE_WORD)
            .clamp(USUAL_NURSERY_WORDS, LARGEST_NURSERY_WORDS)
            .next_power_of_two()
            .min(self.limits.memory / WORD / 8)
            .min(4 * size);
        let size: usize = if STRESS { size } else { size.max(wanted) };
        self.heap.overflow.clear();
        let emptied: Space = std::mem::take(&mut self.heap.nursery);
        self.heap.nursery =
            if STRESS { Space::try_new(size) } else { emptied.recycled(size) }.ok_or(Error::MemoryLimit)?;
        let start: usize = self.heap.nursery.start;
        let moved: bool = self.choices.first().is_some_and(|choice| choice.top != start);
        for choice in &mut self.choices[if moved { 0 } else { self.generations.clean_choices }..] {
            choice.top = start;
        }
        self.boundary = start;
        self.generations.clean_choices = self.choices.len();
        self.generations.clean_trail = self.trail.len();
        self.generations.steps_at_collection = self.steps() + self.heap.old.used() as u64 / 4096;
        Ok(())
    }

    /// Moves what is alive in the young spaces and in `old` to `destination`.
    fn evacuate(&mut self, destination: &mut Space, old: Range<usize>) -> Result<(), Error> {
        let is_major: bool = old != (0..0);
        let overflow: Vec<Range<usize>> = self.heap.overflow.iter().map(Space::range).collect();
        let mut copier: Copier<'_, Space> = Copier::new(destination, [self.heap.nursery.range(), old], overflow);
        let Generations { clean_choices, clean_trail, .. } = self.generations;
        let undoable: usize = self.choices.get(clean_choices).map_or(self.trail.len(), |choice| choice.trail);

        pin_changed_nodes(&copier, &mut self.trail[undoable..]);
        for (index, entry) in self.trail.iter_mut().enumerate().skip(clean_trail) {
            let is_moving: bool = copier.covers(entry.node());
            if !is_moving && entry.change() != Change::Entered {
                entry.set_current(copier.forward(entry.current()));
            }
            if index < undoable && (is_moving || clean_choices == 0) {
                *entry = Entry::DROPPED;
            }
        }
        for root in [&mut self.continuation, &mut self.returned, &mut self.finite_constraints] {
            *root = copier.forward(*root);
        }
        for root in &mut self.roots {
            *root = copier.forward(*root);
        }
        copier.drain(&self.limits)?;

        let mut ground_forms: Vec<(Value, Value)> = Vec::new();
        let mut end: usize = self.trail.len();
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
        let mut kept: usize = first_entry;
        let mut next: usize = first_entry;
        for index in first_choice..=self.choices.len() {
            let end: usize = self.choices.get(index).map_or(self.trail.len(), |choice| choice.trail);
            for position in next..end {
                self.trail[kept] = self.trail[position];
                kept += usize::from(!self.trail[kept].is_dropped());
            }
            next = end;
            if let Some(choice) = self.choices.get_mut(index) {
                choice.trail = kept;
            }
        }
        self.trail.truncate(kept);
    }
}

/// Keeps the copier from skipping nodes that backtracking will reset. A resolved node gets its constructor back for the
/// time being, and its entry holds the ground form.
fn pin_changed_nodes(copier: &Copier<'_, Space>, entries: &mut [Entry]) {
    for entry in entries.iter_mut().filter(|entry| copier.covers(entry.node())) {
        let node: Value = entry.node();
        let header: Value = node.word(0);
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
        let (node, change): (Value, Change) = (entry.node(), entry.change());
        let Some(copy) = copier.covers(node).then(|| copier.copy_of(node)).flatten() else {
            continue;
        };
        if change == Change::Resolved {
            ground_forms.push((copy, copier.forward(entry.before)));
            *entry = Entry::new(change, copy, copy.word(0));
        } else {
            copier.revive(node, copy);
            *entry = Entry::new(change, copy, entry.before);
        }
    }
}
