//! Copying a graph of nodes to another heap.
//!
//! A copied node's header is overwritten with the address of its copy, which keeps sharing. Dropping the copier puts
//! the headers back.

use std::ops::Range;

use super::boxed;
use super::heap::{Heap, Opaques, Space};
use super::layout::{BOXED, MOVED, WORD};
use super::mover::{copy_of, replacement};
use super::pages::discard;
use super::shape::Shape;
use super::value::Value;
use crate::limits::Limits;
use crate::{Error, allocation};

const WORDS_BETWEEN_POLLS: usize = 1 << 13;

pub(super) struct Copier<'a> {
    destination: &'a mut Heap,
    /// Nodes anywhere else stay where they are. The likeliest ranges are tested first.
    likely: [Range<usize>; 3],
    unlikely: Vec<Range<usize>>,
    /// Words in copies that still hold the originals' values.
    unscanned: Vec<(Value, Range<u32>)>,
    overwritten: Vec<(Value, Value)>,
    opaques: Opaques,
    /// The bytes that the copies and these lists may take.
    room: usize,
    copied_words: usize,
    most_unscanned: usize,
    next_poll: usize,
}

impl<'a> Copier<'a> {
    /// A copier of the nodes that lie in `source`.
    pub fn new(source: &Heap, destination: &'a mut Heap, room: usize) -> Self {
        Self {
            destination,
            likely: [source.nursery.range(), source.old.range(), source.survivors.range()],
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

    /// Whether this is a node of the source.
    #[inline(always)]
    fn covers(&self, value: Value) -> bool {
        let address = value.address();
        !value.is_immediate()
            && (self.likely.iter().any(|range| address.wrapping_sub(range.start) < range.end - range.start)
                || self.unlikely.iter().any(|range| range.contains(&address)))
    }

    /// What `value` becomes. What it points to is copied by [`Self::finish`].
    ///
    /// It skips a reference for its result or binding, and an open node for its ground form.
    #[inline(always)]
    pub fn forward(&mut self, mut value: Value) -> Value {
        while self.covers(value) {
            if let Some(copy) = copy_of(value) {
                return copy;
            }
            match replacement(value, value.word(0)) {
                Some(replacement) => value = replacement,
                None => return self.copy(value),
            }
        }
        value
    }

    #[inline(always)]
    fn copy(&mut self, node: Value) -> Value {
        let Shape { words, first_value } = Shape::of(node);
        if node.tag() == BOXED
            && let Some(opaque) = boxed::opaque_in(node)
        {
            self.opaques.push(opaque);
        }
        let copy = self.destination.allocate(node.tag(), words);
        self.copied_words += words;
        for index in 0..words {
            copy.set_word(index, node.word(index));
        }
        allocation::push(&mut self.overwritten, (node, node.word(0)));
        node.set_word(0, Value::tagged(copy.address(), MOVED));
        if first_value < words {
            allocation::push(&mut self.unscanned, (copy, first_value as u32..words as u32));
        }
        copy
    }

    /// Copies everything that the copies so far point to, and has their heap keep their Rust values alive. An error
    /// leaves them half done.
    pub fn finish(&mut self, limits: &Limits) -> Result<(), Error> {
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
        self.destination.opaques.append(std::mem::take(&mut self.opaques));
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

    pub fn copies(&self) -> impl Iterator<Item = Value> {
        self.overwritten.iter().filter_map(|&(node, _)| copy_of(node))
    }
}

impl Drop for Copier<'_> {
    fn drop(&mut self) {
        for &(node, header) in &self.overwritten {
            node.set_word(0, header);
        }
        discard(std::mem::take(&mut self.overwritten));
        discard(std::mem::take(&mut self.unscanned));
    }
}
