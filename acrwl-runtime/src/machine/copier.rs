//! Copying a graph of nodes, for the collector and between machines.
//!
//! A copied node's header is overwritten with the address of its copy, which keeps sharing. Its other words stay as
//! they were. Where the originals are still needed, dropping the copier puts the headers back.

use std::ops::Range;

use super::heap::{Heap, Opaques, Space};
use super::hook::audit;
use super::layout::{BOXED, ENTERED, FRAME, GROUND, MOVED, OPEN, REFERENCE, TAG, TRAILED, WORD};
use super::pages::discard;
use super::value::{Value, width};
use super::{boxed, unknown};
use crate::limits::Limits;
use crate::{Error, allocation};

const WORDS_BETWEEN_POLLS: usize = 1 << 13;

/// Where copies go.
pub(super) trait Destination {
    /// Whether the originals are still needed afterwards.
    const KEEPS_ORIGINALS: bool;

    fn allocate(&mut self, tag: u64, words: usize) -> Value;
}

pub(super) struct Copier<'a, D: Destination> {
    destination: &'a mut D,
    /// Nodes anywhere else stay where they are. The two likeliest ranges are tested first.
    likely: [Range<usize>; 2],
    unlikely: Vec<Range<usize>>,
    /// Words in copies that still hold the originals' values.
    unscanned: Vec<(Value, Range<u32>)>,
    overwritten: Vec<(Value, Value)>,
    pub opaques: Opaques,
    /// The bytes that the copies and these lists may take.
    room: usize,
    copied_words: usize,
    most_unscanned: usize,
    next_poll: usize,
}

impl<'a, D: Destination> Copier<'a, D> {
    /// A copier of the nodes that lie in `source`.
    pub fn new(source: &Heap, destination: &'a mut D, room: usize) -> Self {
        Self {
            destination,
            likely: [source.nursery.range(), source.old.range()],
            unlikely: source.overflow.iter().map(Space::range).collect(),
            unscanned: Vec::new(),
            overwritten: Vec::new(),
            opaques: Opaques::default(),
            room,
            copied_words: 0,
            most_unscanned: 0,
            next_poll: WORDS_BETWEEN_POLLS,
        }
    }

    /// Takes `bytes` of the room for something that the caller keeps while it copies.
    pub fn set_aside(&mut self, bytes: usize) {
        self.room = self.room.saturating_sub(bytes);
    }

    /// Whether this is a node of the source.
    #[inline(always)]
    pub fn covers(&self, value: Value) -> bool {
        let address = value.address();
        !value.is_immediate()
            && (self.likely.iter().any(|range| address.wrapping_sub(range.start) < range.end - range.start)
                || self.unlikely.iter().any(|range| range.contains(&address)))
    }

    /// The copy of a covered node, if there is one yet.
    #[inline(always)]
    pub fn copy_of(&self, node: Value) -> Option<Value> {
        let header = node.word(0);
        (header.tag() == MOVED).then(|| Value::tagged(header.address(), node.tag()))
    }

    /// What `value` becomes. What it points to is copied by [`Self::drain`].
    ///
    /// It skips a reference for its result or binding, unless that is [`TRAILED`], and an open node for its ground
    /// form.
    #[inline(always)]
    pub fn forward(&mut self, mut value: Value) -> Value {
        while self.covers(value) {
            if let Some(copy) = self.copy_of(value) {
                return copy;
            }
            let header = value.word(0);
            value = match value.tag() {
                REFERENCE if value.word(1) != Value::NONE && header.0 & TRAILED == 0 => value.word(1),
                OPEN if header.is_ground() => header,
                _ => return self.copy(value, header),
            };
        }
        value
    }

    #[inline(always)]
    fn copy(&mut self, node: Value, original_header: Value) -> Value {
        let header = Value(original_header.0 & !TRAILED);
        // Of the node's `words`, the first `kept` are copied, and of those the ones from `traced` on are values.
        let (words, kept, traced) = match node.tag() {
            OPEN | GROUND => {
                let words = 1 + width(header.as_static());
                (words, words, 1)
            }
            BOXED => {
                let (words, raw) = boxed::extent(node, header);
                if let Some(opaque) = boxed::opaque_in(node) {
                    self.opaques.push(opaque);
                }
                (words, words, raw)
            }
            tag => match unknown::extent(header) {
                Some(words) => (words, words, 1),
                None => {
                    let words = 2 + node.closure().block().slots;
                    let is_spent = tag != FRAME && (header.0 & ENTERED != 0 || node.word(1) != Value::NONE);
                    (words, if is_spent && !D::KEEPS_ORIGINALS { 2 } else { words }, 1)
                }
            },
        };
        let copy = self.destination.allocate(node.tag(), words);
        audit!(access(node.0, words - 1));
        self.copied_words += words;
        copy.set_word(0, header);
        for index in 1..words {
            copy.set_word(index, if index < kept { node.word(index) } else { Value::NONE });
        }
        if D::KEEPS_ORIGINALS {
            allocation::push(&mut self.overwritten, (node, original_header));
        }
        node.set_word(0, Value(copy.0 & !TAG | MOVED));
        if traced < kept {
            allocation::push(&mut self.unscanned, (copy, traced as u32..kept as u32));
        }
        copy
    }

    /// Gives the copy of an entered or evaluated thunk its captured values back, since backtracking will need them.
    pub fn revive(&mut self, original: Value, copy: Value) {
        if copy.is_thunk() {
            let words = 2 + copy.closure().block().slots;
            for index in 2..words {
                let captured = self.forward(original.word(index));
                copy.set_word(index, captured);
            }
        }
    }

    /// Copies everything that the copies so far point to. An error leaves them half done.
    pub fn drain(&mut self, limits: &Limits) -> Result<(), Error> {
        while let Some((node, traced)) = self.unscanned.pop() {
            // Last word first, so that the elements of a list are done before its tail and the stack stays short.
            for index in traced.rev() {
                let value = self.forward(node.word(index as usize));
                node.set_word(index as usize, value);
            }
            if self.copied_words > self.next_poll {
                self.poll(limits)?;
            }
        }
        Ok(())
    }

    #[cold]
    fn poll(&mut self, limits: &Limits) -> Result<(), Error> {
        self.next_poll = self.copied_words + WORDS_BETWEEN_POLLS;
        // The pages of a list stay in memory after it has shrunk.
        self.most_unscanned = self.most_unscanned.max(size_of_val(&self.unscanned[..]));
        let lists = self.most_unscanned + size_of_val(&self.overwritten[..]) + self.opaques.len() * WORD;
        if self.copied_words * WORD + lists > self.room {
            return Err(Error::MemoryLimit);
        }
        limits.check_outside()
    }
}

impl Destination for Heap {
    const KEEPS_ORIGINALS: bool = true;

    fn allocate(&mut self, tag: u64, words: usize) -> Value {
        Heap::allocate(self, tag, words)
    }
}

impl Copier<'_, Heap> {
    /// Completes the copies, and has their heap keep their Rust values alive.
    pub fn finish(&mut self, limits: &Limits) -> Result<(), Error> {
        self.drain(limits)?;
        self.destination.opaques.append(std::mem::take(&mut self.opaques));
        Ok(())
    }

    pub fn copies(&self) -> impl Iterator<Item = Value> {
        self.overwritten.iter().filter_map(|&(node, _)| self.copy_of(node))
    }
}

impl<D: Destination> Drop for Copier<'_, D> {
    fn drop(&mut self) {
        for &(node, header) in &self.overwritten {
            node.set_word(0, header);
        }
        discard(std::mem::take(&mut self.overwritten));
        discard(std::mem::take(&mut self.unscanned));
    }
}
