//! The collector's inner loop: moving a graph of nodes, and giving up the originals. `evacuation` says from where.
//!
//! A moved node's header is overwritten with the address of its copy, which keeps sharing. Its other words stay as they
//! were. A *place* is the address of a word in a copy, or in a node that stays.
//!
//! Nodes are moved depth first, so that a list or a subtree ends up in one piece. But most of the time would go in
//! waiting for memory, so a node that is unlikely to be in the cache is only asked for, and others are moved meanwhile.

use super::boxed;
use super::fetches::Fetches;
use super::heap::{Heap, Opaques, Space};
use super::hook::audit;
use super::layout::{BOXED, ENTERED, FRAME, GROUND, MOVED, OPEN, REFERENCE, TRAILED, UNKNOWN, WORD};
use super::pages::discard;
use super::raw::{load, store};
use super::shape::Shape;
use super::source::{Source, Span, is_in_any};
use super::value::{Value, width};
use crate::limits::Limits;
use crate::{Error, allocation};

const BYTES_BETWEEN_POLLS: usize = 1 << 16;

pub(super) struct Mover<'a> {
    nursery: Span,
    old: Span,
    is_major: bool,
    /// The last collection's survivors, and then the overflow.
    others: Vec<Span>,
    destination: &'a mut Space,
    survivors: &'a mut Space,
    /// Places that still point to originals.
    pending: Vec<usize>,
    /// Places that point to the new survivors.
    remembered: Vec<usize>,
    pub opaques: Opaques,
    /// The bytes that the copies and these lists may take.
    room: usize,
    first_copy: usize,
    most_pending: usize,
    next_poll: usize,
}

impl<'a> Mover<'a> {
    /// Moves the nodes in the spaces of `heap`. That has no old space if the destination is the old space.
    pub fn new(heap: &Heap, destination: &'a mut Space, survivors: &'a mut Space, room: usize) -> Self {
        assert!(destination.free() >= heap.old.used() + heap.young_words(), "no room to evacuate to");
        let is_major = heap.old.range() != (0..0);
        let others = [&heap.survivors].into_iter().chain(heap.overflow.iter().rev());
        Self {
            nursery: Span::of(heap.nursery.range()),
            old: Span::of(if is_major { heap.old.range() } else { destination.range() }),
            is_major,
            others: others.map(|space| Span::of(space.range())).collect(),
            first_copy: destination.top(),
            next_poll: destination.top() + BYTES_BETWEEN_POLLS,
            destination,
            survivors,
            pending: Vec::new(),
            remembered: Vec::new(),
            opaques: Opaques::default(),
            room,
            most_pending: 0,
        }
    }

    /// Whether the old space moves too.
    pub fn is_major(&self) -> bool {
        self.is_major
    }

    #[inline(always)]
    fn source(&self) -> Source<'_> {
        Source { nursery: self.nursery, old: self.old, is_major: self.is_major, others: &self.others }
    }

    /// Whether this is a node that moves.
    #[inline(always)]
    pub fn covers(&self, value: Value) -> bool {
        self.source().covers(value)
    }

    /// Whether this is a node that was made since the last collection.
    #[inline(always)]
    pub fn is_new(&self, value: Value) -> bool {
        !value.is_immediate()
            && (self.nursery.has(value) || !self.old.has(value) && is_in_any(&self.others[1..], value))
    }

    /// Takes `bytes` of the room for something that the caller keeps meanwhile.
    pub fn set_aside(&mut self, bytes: usize) {
        self.room = self.room.saturating_sub(bytes);
    }

    /// Moves the new nodes that are nearest to `roots` to the survivors' space, as many as fit. It comes before all
    /// other moving, and leaves the roots themselves to [`Self::forward`].
    pub fn keep_young(&mut self, roots: impl Iterator<Item = Value>) {
        let mut places: Vec<usize> = Vec::new();
        roots.for_each(|root| self.keep_node_young(root, &mut places));
        let mut next: usize = 0;
        while let Some(&place) = places.get(next) {
            // SAFETY: it is a filled word of a copy.
            self.keep_node_young(Value(unsafe { load(place) }), &mut places);
            next += 1;
        }
        self.pending = places;
    }

    #[inline(always)]
    fn keep_node_young(&mut self, mut node: Value, places: &mut Vec<usize>) {
        while self.is_new(node) && node.tag() != BOXED && copy_of(node).is_none() {
            if let Some(replacement) = replacement(node, node.word(0)) {
                node = replacement;
                continue;
            }
            let (words, kept) = (Shape::of(node).words, if is_spent(node) { 2 } else { usize::MAX });
            if words > self.survivors.free() {
                return;
            }
            // SAFETY: the room has just been checked.
            let copy = begin_copy(node, node.word(0), unsafe { self.survivors.take(words) }, words);
            for index in 1..words {
                let word = if index < kept { node.word(index) } else { Value::NONE };
                copy.set_word(index, word);
                if !word.is_immediate() && word != Value::NONE {
                    allocation::push(places, copy.address() + index * WORD);
                }
            }
        }
    }

    /// What a root becomes, with all that it and the places so far point to. An error leaves the copies half done.
    #[inline]
    pub fn forward(&mut self, mut root: Value, limits: &Limits) -> Result<Value, Error> {
        self.add_place(std::ptr::from_mut(&mut root).expose_provenance(), root);
        self.drain(limits)?;
        Ok(root)
    }

    /// Has the next [`Self::drain`] forward the word at `place`, which holds `value`.
    #[inline(always)]
    pub fn add_place(&mut self, place: usize, value: Value) {
        if self.covers(value) {
            allocation::push(&mut self.pending, place);
        }
    }

    /// Gives the copy of an entered or evaluated thunk its slots back, since backtracking will need them.
    pub fn revive(&mut self, original: Value, copy: Value) {
        if copy.is_thunk() {
            for index in 2..2 + copy.closure().block().slots {
                copy.set_word(index, original.word(index));
                self.add_place(copy.address() + index * WORD, original.word(index));
            }
        }
    }

    /// Moves everything that the places so far point to. An error leaves the copies half done.
    #[inline]
    pub fn drain(&mut self, limits: &Limits) -> Result<(), Error> {
        while !self.pending.is_empty() {
            self.move_some();
            if self.destination.top() > self.next_poll {
                self.poll(limits)?;
            }
        }
        Ok(())
    }

    /// Works on the pending places until there are none, or it is time to poll.
    #[inline(never)]
    fn move_some(&mut self) {
        let source = Source { nursery: self.nursery, old: self.old, is_major: self.is_major, others: &self.others };
        let (survivors, next_poll) = (Span::of(self.survivors.range()), self.next_poll);
        let (pending, mut top) = (&mut self.pending, self.destination.top());
        let mut fetches = Fetches::default();
        'places: while let Some(mut place) = fetches.next(pending) {
            // SAFETY: a place is a filled word of a live node, or the root in `forward`. So it is below, too.
            let mut node = Value(unsafe { load(place) });
            // A place may be listed twice.
            if !source.covers(node) {
                continue;
            }
            loop {
                let header = node.word(0);
                if header.tag() == MOVED {
                    let copy = Value::tagged(header.address(), node.tag());
                    // SAFETY: as above.
                    unsafe { store(place, copy.0) };
                    if survivors.has(copy) {
                        allocation::push(&mut self.remembered, place);
                    }
                    continue 'places;
                }
                if let Some(replacement) = replacement(node, header) {
                    // SAFETY: as above.
                    unsafe { store(place, replacement.0) };
                    if source.covers(replacement) {
                        if source.is_at_hand(replacement, node) {
                            node = replacement;
                            continue;
                        }
                        allocation::push(pending, place);
                    }
                    continue 'places;
                }

                // Of the words that point to moving nodes, the last one seen may be followed at once. The others wait.
                let (original, address) = (node, top);
                // SAFETY: as above.
                unsafe { store(place, Value::tagged(address, original.tag()).0) };
                place = 0;
                let mut copy_word = |copy: Value, index: usize| {
                    let word = original.word(index);
                    copy.set_word(index, word);
                    if source.covers(word) {
                        if place != 0 {
                            allocation::push(pending, place);
                        }
                        (place, node) = (address + index * WORD, word);
                    }
                };
                // `new` has checked the room: a node is copied at most once, and its copy is as long as it is.
                let words = match original.tag() {
                    // The elements of a list go before its tail, so that few places wait.
                    OPEN | GROUND => {
                        let words = 1 + width(header.as_static());
                        let copy = begin_copy(original, header, address, words);
                        (1..words).rev().for_each(|index| copy_word(copy, index));
                        words
                    }
                    // Likewise the slots of a frame go before the next frame.
                    tag if tag == FRAME || tag == REFERENCE && header.0 & UNKNOWN == 0 => {
                        let (words, is_spent) = (2 + original.closure().block().slots, is_spent(original));
                        let copy = begin_copy(original, header, address, words);
                        if is_spent {
                            copy_word(copy, 1);
                            (2..words).for_each(|index| copy.set_word(index, Value::NONE));
                        } else {
                            (1..words).for_each(|index| copy_word(copy, index));
                        }
                        words
                    }
                    _ => {
                        let Shape { words, first_value } = rare_shape(original, &mut self.opaques);
                        let copy = begin_copy(original, header, address, words);
                        (1..first_value).for_each(|index| copy.set_word(index, original.word(index)));
                        (first_value..words).for_each(|index| copy_word(copy, index));
                        words
                    }
                };
                top += words * WORD;
                if place != 0 && top <= next_poll && source.is_at_hand(node, original) {
                    continue;
                }
                if place != 0 {
                    allocation::push(pending, place);
                }
                if top > next_poll {
                    fetches.put_back(pending);
                    break 'places;
                }
                continue 'places;
            }
        }
        // SAFETY: as for the copies.
        unsafe { self.destination.take((top - self.destination.top()) / WORD) };
    }

    #[cold]
    fn poll(&mut self, limits: &Limits) -> Result<(), Error> {
        self.next_poll = self.destination.top() + BYTES_BETWEEN_POLLS;
        // The pages of a list stay in memory after it has shrunk.
        self.most_pending = self.most_pending.max(self.pending.len());
        let lists = (self.most_pending + self.remembered.len() + self.opaques.len()) * WORD;
        if self.destination.top() - self.first_copy + lists > self.room {
            return Err(Error::MemoryLimit);
        }
        limits.check_outside()
    }

    /// Gives a copy the ground form that has been forwarded for it.
    pub fn set_ground_form(&mut self, copy: Value, ground: Value) {
        copy.set_word(0, ground);
        if !ground.is_immediate() && Span::of(self.survivors.range()).has(ground) {
            allocation::push(&mut self.remembered, copy.address());
        }
    }

    /// The places in the old space that point to survivors.
    pub fn take_remembered(&mut self) -> Vec<usize> {
        let old = self.destination.range();
        self.remembered.retain(|place| old.contains(place));
        std::mem::take(&mut self.remembered)
    }
}

impl Drop for Mover<'_> {
    fn drop(&mut self) {
        discard(std::mem::take(&mut self.pending));
    }
}

/// The copy of a node that moves, if there is one yet.
#[inline(always)]
pub(super) fn copy_of(node: Value) -> Option<Value> {
    let header = node.word(0);
    (header.tag() == MOVED).then(|| Value::tagged(header.address(), node.tag()))
}

/// What may stand for a node that has no copy: a reference's result or binding, unless that is [`TRAILED`], and an open
/// node's ground form. A thunk that has only been pointed to the one whose update it shares stays, for `salvage`.
#[inline(always)]
pub(super) fn replacement(node: Value, header: Value) -> Option<Value> {
    match node.tag() {
        OPEN if header.is_ground() => Some(header),
        REFERENCE if node.word(1) != Value::NONE && header.0 & TRAILED == 0 => {
            let result = node.word(1);
            (!result.is_reference() || header.0 & (ENTERED | UNKNOWN) != ENTERED).then_some(result)
        }
        _ => None,
    }
}

/// Whether this is a thunk whose slots the running branch no longer needs.
#[inline(always)]
pub(super) fn is_spent(node: Value) -> bool {
    node.is_thunk() && (node.word(0).0 & ENTERED != 0 || node.word(1) != Value::NONE)
}

/// Makes the free words at `address` the copy of `node`. The caller fills all but the header.
#[inline(always)]
fn begin_copy(node: Value, header: Value, address: usize, _words: usize) -> Value {
    audit!(allocated(address, node.tag(), _words));
    let copy = Value::tagged(address, node.tag());
    copy.set_word(0, Value(header.0 & !TRAILED));
    node.set_word(0, Value::tagged(address, MOVED));
    copy
}

/// The shape of an unknown or a boxed node, whose Rust value is listed if it has one.
#[inline(never)]
fn rare_shape(node: Value, opaques: &mut Opaques) -> Shape {
    if node.tag() == BOXED
        && let Some(opaque) = boxed::opaque_in(node)
    {
        opaques.push(opaque);
    }
    Shape::of(node)
}
