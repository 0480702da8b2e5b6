//! The memory of one machine: a nursery, its overflow until the next collection, its survivors, and the old space.

use std::ops::Range;

use super::hook::audit;
use super::layout::WORD;
use super::pages::{discard, prefer_huge_pages};
use super::raw::store;
use super::value::Value;
use crate::allocation;
use crate::term::Opaque;

const FIRST_OVERFLOW_WORDS: usize = 32;

/// Uninitialized words, filled from the start. The nodes lie in `start..top`, and `start..end` is within `memory`.
#[derive(Default)]
pub(super) struct Space {
    memory: Vec<Value>,
    pub start: usize,
    top: usize,
    pub end: usize,
    /// The most words that were ever used of this memory, before it was emptied.
    touched: usize,
}

impl Space {
    /// `None` if the system has no such memory to give.
    pub fn try_new(words: usize) -> Option<Self> {
        let mut memory: Vec<Value> = Vec::new();
        memory.try_reserve_exact(words).ok()?;
        Some(Self::over(memory, words))
    }

    fn over(mut memory: Vec<Value>, words: usize) -> Self {
        let start = memory.as_mut_ptr().expose_provenance();
        Self { memory, start, top: start, end: start + words * WORD, touched: 0 }
    }

    /// The same space without its nodes, still counting the pages that they touched.
    pub fn emptied(mut self) -> Self {
        self.touched = self.touched.max(self.used());
        self.cut_back(self.start);
        self
    }

    fn fits(&self, words: usize) -> bool {
        const HARMLESS_WORDS: usize = 1 << 17;
        (words..=HARMLESS_WORDS.max(2 * words)).contains(&self.memory.capacity())
    }

    /// The memory that it takes: pages that were never touched take none.
    pub fn resident_bytes(&self) -> usize {
        const PAGE_WORDS: usize = 512;
        (self.touched.max(self.used()) + PAGE_WORDS).min(self.size().max(self.touched)) * WORD
    }

    /// An empty space of exactly `words`, in this one's memory if that is neither too small nor far too large.
    pub fn recycled(mut self, words: usize) -> Option<Self> {
        if self.fits(words) {
            self.cut_back(self.start);
            return Some(Self::over(std::mem::take(&mut self.memory), words));
        }
        drop(self);
        Self::try_new(words)
    }

    /// Makes it cheaper to fill, if it is large. It may then take 2 MiB more than [`Self::resident_bytes`].
    pub fn prefer_huge_pages(&mut self) {
        prefer_huge_pages(self.range());
    }

    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    pub fn used(&self) -> usize {
        (self.top - self.start) / WORD
    }

    pub fn free(&self) -> usize {
        (self.end - self.top) / WORD
    }

    pub fn size(&self) -> usize {
        (self.end - self.start) / WORD
    }

    #[inline(always)]
    pub fn top(&self) -> usize {
        self.top
    }

    /// The address of a new node, whose words are not filled yet.
    ///
    /// # Safety
    ///
    /// At least `words` are [free](Self::free).
    #[inline(always)]
    pub unsafe fn take(&mut self, words: usize) -> usize {
        let address = self.top;
        self.top += words * WORD;
        debug_assert!(self.top <= self.end);
        address
    }

    /// Gives up the nodes from `top` on, which is an earlier [`Self::top`] of this space.
    #[inline(always)]
    pub fn cut_back(&mut self, top: usize) {
        self.condemn(top);
        self.top = top;
    }

    /// Says that the nodes from an address on will not be read again. Only `audit` takes notice.
    #[inline(always)]
    pub fn condemn(&mut self, _from: usize) {
        #[cfg(feature = "collect-always")]
        {
            assert!((self.start..=self.top).contains(&_from), "{_from:#x} is not in the used part of this space");
            // SAFETY: the words are this space's own, and by the contract in `raw` (2) nothing uses them any more.
            unsafe { super::audit::vacated(_from..self.top) };
        }
    }
}

impl Drop for Space {
    fn drop(&mut self) {
        self.condemn(self.start);
        discard(std::mem::take(&mut self.memory));
    }
}

/// Rust values that nodes point to. One that several nodes share is listed, and counted, for each.
#[derive(Default)]
pub(super) struct Opaques {
    values: Vec<Opaque>,
    bytes: usize,
}

impl Opaques {
    pub fn push(&mut self, opaque: Opaque) {
        self.bytes += size_of::<Opaque>() + opaque.bytes();
        allocation::push(&mut self.values, opaque);
    }

    pub fn append(&mut self, others: Self) {
        others.values.into_iter().for_each(|opaque| self.push(opaque));
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }
}

/// Allocation never returns an error and never collects, so native code needs no roots. A node outside these spaces is
/// *foreign*: it is ground, and belongs to a frozen value or to a machine that waits for this one.
#[derive(Default)]
pub struct Heap {
    pub(super) nursery: Space,
    pub(super) overflow: Vec<Space>,
    /// The nodes that the last collection has kept young.
    pub(super) survivors: Space,
    pub(super) old: Space,
    /// The Rust values that opaque nodes point to.
    pub(super) opaques: Opaques,
    /// Native code returns to the machine's loop once its stack has grown down to here. It lives in the heap so that a
    /// full nursery can raise it.
    pub(super) stack_limit: usize,
    /// A speculation is never cut short by a full nursery, or its outcome would depend on what was allocated before.
    pub(super) is_speculating: bool,
}

impl Heap {
    /// A new node, whose words the caller must fill.
    #[inline(always)]
    pub(super) fn allocate(&mut self, tag: u64, words: usize) -> Value {
        Value::tagged(self.reserve(tag, words), tag)
    }

    #[inline(always)]
    fn reserve(&mut self, _tag: u64, words: usize) -> usize {
        let mut address = self.nursery.top;
        // With 32 bits, a long string can reach past the end of the address space.
        let top = if usize::BITS == 32 { address.saturating_add(words * WORD) } else { address + words * WORD };
        if top > self.nursery.end {
            address = self.reserve_in_overflow(words);
        } else {
            self.nursery.top = top;
        }
        audit!(allocated(address, _tag, words));
        address
    }

    #[cold]
    #[inline(never)]
    pub(super) fn reserve_in_overflow(&mut self, words: usize) -> usize {
        match self.overflow.last_mut() {
            // SAFETY: the guard has checked the room.
            Some(space) if space.free() >= words => unsafe { space.take(words) },
            last => {
                let size = last.map_or(FIRST_OVERFLOW_WORDS, |space| 2 * space.size());
                let mut space = Space::try_new(size.max(words)).unwrap_or_else(|| allocation::give_up());
                // SAFETY: the space is empty, and at least that large.
                let address = unsafe { space.take(words) };
                self.overflow.push(space);
                if self.overflow.len() == 1 && !self.is_speculating {
                    self.stack_limit = usize::MAX;
                }
                address
            }
        }
    }

    #[inline(always)]
    pub(super) fn node<const N: usize>(&mut self, tag: u64, prefix: [Value; N], rest: &[Value]) -> Value {
        let address = self.reserve(tag, N + rest.len());
        for (index, word) in prefix.into_iter().enumerate() {
            // SAFETY: this word was just reserved, and nothing else knows of it.
            unsafe { store(address + index * WORD, word.0) };
        }
        for (index, &word) in rest.iter().enumerate() {
            // SAFETY: as above.
            unsafe { store(address + (N + index) * WORD, word.0) };
        }
        Value::tagged(address, tag)
    }

    /// Whether this is a node of its own.
    #[inline]
    pub(super) fn has(&self, value: Value) -> bool {
        let spaces = [&self.nursery, &self.old, &self.survivors].into_iter().chain(self.overflow.iter().rev());
        !value.is_immediate() && { spaces }.any(|space| space.range().contains(&value.address()))
    }

    pub(super) fn young_words(&self) -> usize {
        self.nursery.used() + self.survivors.used() + self.overflow.iter().map(Space::used).sum::<usize>()
    }

    /// The bytes of all its nodes, alive or not.
    pub(super) fn filled_bytes(&self) -> usize {
        (self.old.used() + self.young_words()) * WORD
    }

    pub(super) fn bytes(&self) -> usize {
        let overflow: usize = self.overflow.iter().map(Space::resident_bytes).sum();
        (self.nursery.size() + self.survivors.size()) * WORD
            + overflow
            + self.old.resident_bytes()
            + self.opaques.bytes()
    }
}
