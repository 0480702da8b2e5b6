//! When to collect, and how large the spaces are. `evacuation` does the work.
//!
//! The collector copies, in two generations. A minor collection moves the young nodes that are alive to
//! the old space, and a major one moves everything to a new old space. Both keep a few *survivors* young. Either runs
//! only where no native code holds a value: in the machine's loop between two frames, or when the owner of a stopped
//! machine asks.

use super::Machine;
use super::heap::Space;
use super::layout::WORD;
use crate::Error;

/// Small, so that a trivial search touches little memory.
pub(super) const FIRST_NURSERY_WORDS: usize = 512;
/// Fits a second-level cache.
const USUAL_NURSERY_WORDS: usize = 1 << 16;
const LARGEST_NURSERY_WORDS: usize = 1 << 21;
/// Where much is alive, a large nursery saves little copying, and both the program and the collector miss the cache.
const NURSERY_WORDS_FOR_LARGE_HEAPS: usize = 1 << 18;
/// While the live data is no more than this part of the nursery, every collection is a major one. A minor one would
/// promote all of a lazy list whose dead start is in the old space.
const NURSERY_PER_LIVE_WORD: usize = 12;
/// The survivors take at most this part of the nursery's size.
const NURSERY_PER_SURVIVOR_WORD: usize = 64;
/// With less room than this under the memory limit, what huge pages add would count.
const HEADROOM_FOR_HUGE_PAGES: usize = 128 << 20;
/// Only a major collection frees Rust values. Small ones may own much more, so their number counts too.
const OPAQUES_BETWEEN_COLLECTIONS: usize = 1 << 10;
const OPAQUE_BYTES_BETWEEN_COLLECTIONS: usize = 1 << 20;

/// Collects whenever the machine's loop has control and few words are alive, to flush out missing roots.
pub(crate) const STRESS: bool = cfg!(feature = "collect-always");

/// What earlier collections found, to decide on the next.
#[derive(Default)]
pub(super) struct Generations {
    live_after_major: usize,
    /// Whether the last major collection found most of the heap dead.
    was_mostly_garbage: bool,
    opaques_after_major: usize,
    opaque_bytes_after_major: usize,
    /// The last old space, if it is small enough to keep for the next major collection.
    spare: Space,
    /// The space for the next collection's survivors.
    spare_for_survivors: Space,
    /// The addresses of the words in the old space that the last collection has left pointing to survivors.
    pub remembered: Vec<usize>,
    steps_at_collection: u64,
}

impl Generations {
    pub fn bytes(&self) -> usize {
        self.spare.resident_bytes() + (self.spare_for_survivors.size() + self.remembered.capacity()) * WORD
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
        // With 32 bits, a multiple of a heap's size may not fit.
        let is_small = live.saturating_mul(NURSERY_PER_LIVE_WORD) / 2 <= nursery;
        let has_grown = self.heap.old.used() * WORD > live.saturating_mul(self.growth(live)).saturating_add(nursery);
        let is_last_chance = filled.saturating_add(3 * nursery) > room && filled > live + live / 8 + nursery;
        let should_fit = filled <= room || was_mostly_garbage && live + live / 4 <= room;
        (is_small || has_grown || is_last_chance) && should_fit
    }

    /// How many times its `live` bytes the old space may come to before the next major collection.
    fn growth(&self, live: usize) -> usize {
        if live <= self.limits.memory / 16 { 3 } else { 2 }
    }

    fn evacuate_with_survivors(&mut self, destination: &mut Space, room: usize) -> Result<(), Error> {
        let nursery = self.heap.nursery.size();
        // A short search is better off without the space.
        let words = if STRESS || nursery >= USUAL_NURSERY_WORDS / 4 { nursery / NURSERY_PER_SURVIVOR_WORD } else { 0 };
        let spare = std::mem::take(&mut self.generations.spare_for_survivors);
        let mut survivors =
            if spare.size() == words { spare.recycled(words) } else { Space::try_new(words) }.unwrap_or_default();
        self.evacuate(destination, &mut survivors, room)?;
        let mut emptied = std::mem::replace(&mut self.heap.survivors, survivors);
        emptied.cut_back(emptied.start);
        self.generations.spare_for_survivors = emptied;
        Ok(())
    }

    fn collect_nursery(&mut self) -> Result<(), Error> {
        let room = self.room_for_copy();
        let mut old = std::mem::take(&mut self.heap.old);
        let outcome = self.evacuate_with_survivors(&mut old, room);
        self.heap.old = old;
        outcome?;
        self.renew_nursery()
    }

    /// Keeps only what is alive. After an error the machine must not run again.
    pub(crate) fn collect_all(&mut self) -> Result<(), Error> {
        let most_alive = self.heap.old.used() + self.heap.young_words();
        let room = self.room_for_copy() + self.generations.spare.resident_bytes();
        self.expect_growth(most_alive * WORD);
        let mut old = self.next_old_space(most_alive)?;
        self.evacuate_with_survivors(&mut old, room)?;
        let mut emptied = std::mem::replace(&mut self.heap.old, old);
        emptied.condemn(emptied.start);
        if emptied.resident_bytes() <= self.headroom() / 64 {
            self.generations.spare = emptied;
        }
        self.tenure.own.set(None);
        self.generations.live_after_major = self.heap.old.used();
        self.generations.was_mostly_garbage = 2 * self.heap.old.used() < most_alive;
        self.generations.opaque_bytes_after_major = self.heap.opaques.bytes();
        self.generations.opaques_after_major = self.heap.opaques.len();
        self.expect_growth(0);
        self.renew_nursery()
    }

    /// An empty space for `most_alive` words, and if possible for the minor collections until the next major one.
    fn next_old_space(&mut self, most_alive: usize) -> Result<Space, Error> {
        let within_limit = |words: usize| words.min(self.limits.peak_memory() / WORD).max(most_alive);
        let wanted = within_limit(2 * (most_alive + self.heap.nursery.size()));
        let spare = std::mem::take(&mut self.generations.spare);
        if spare.size() >= wanted && spare.resident_bytes() <= wanted.saturating_mul(4 * WORD) {
            return Ok(spare.emptied());
        }
        drop(spare);
        // Pages that are never touched cost nothing, and with more of them the space can be used again as the heap
        // grows.
        let ample = if wanted > LARGEST_NURSERY_WORDS {
            within_limit(wanted.saturating_mul(8))
        } else {
            wanted.next_power_of_two()
        };
        let mut space = [ample, wanted, most_alive].into_iter().find_map(Space::try_new).ok_or(Error::MemoryLimit)?;
        if self.headroom() >= HEADROOM_FOR_HUGE_PAGES {
            space.prefer_huge_pages();
        }
        Ok(space)
    }

    /// What the memory limit leaves for the nursery and for garbage.
    fn headroom(&self) -> usize {
        self.limits.memory.saturating_sub(self.held_elsewhere + self.heap.old.used() * WORD)
    }

    fn renew_nursery(&mut self) -> Result<(), Error> {
        let size = self.heap.nursery.size();
        let for_majors = self.generations.live_after_major.saturating_mul(NURSERY_PER_LIVE_WORD);
        let wanted = if for_majors / 2 <= LARGEST_NURSERY_WORDS {
            for_majors.clamp(USUAL_NURSERY_WORDS, LARGEST_NURSERY_WORDS).next_power_of_two().max(size)
        } else {
            NURSERY_WORDS_FOR_LARGE_HEAPS
        };
        let affordable = 1 << (self.headroom() / WORD / 8).max(FIRST_NURSERY_WORDS).ilog2();
        let size = if STRESS { size } else { wanted.min(4 * size).min(affordable) };
        self.heap.overflow.clear();
        let emptied = std::mem::take(&mut self.heap.nursery);
        // A smaller nursery in the same memory would not give any back.
        let has_grown = size > emptied.size();
        let nursery = if STRESS || size < emptied.size() { Space::try_new(size) } else { emptied.recycled(size) };
        self.heap.nursery = nursery.ok_or(Error::MemoryLimit)?;
        if has_grown && self.headroom() >= HEADROOM_FOR_HUGE_PAGES {
            self.heap.nursery.prefer_huge_pages();
        }
        self.start_nursery();
        self.generations.steps_at_collection = self.steps() + self.heap.old.used() as u64 / 4096;
        Ok(())
    }
}
