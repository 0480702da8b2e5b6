//! A stopped machine's continuation outside any heap, in a form that any number of machines can take up later.
//!
//! It has the nodes as the running branch sees them, with offsets in the place of their addresses. Foreign nodes stay
//! where they are, so they must last as long as the snapshot does.

use smallvec::SmallVec;

use super::Machine;
use super::block::Block;
use super::boxed::opaque_in;
use super::doubts::is_sentry;
use super::layout::{BOXED, FRAME, MOVED, WORD};
use super::mover::{copy_of, is_spent, replacement};
use super::shape::Shape;
use super::value::Value;
use crate::{Error, allocation};

/// The first node of a snapshot. It is linked to the continuation, and holds the suspects and one value of the owner's.
static ROOT: Block = Block::record(2);

const WORDS_BETWEEN_POLLS: usize = 1 << 13;

pub(crate) struct Snapshot {
    /// The nodes, and then a bit for each of their words that holds an offset.
    words: Box<[Value]>,
    /// Each node as a tagged offset, with its length.
    #[cfg(feature = "collect-always")]
    nodes: Vec<(Value, usize)>,
}

/// How large a snapshot may get.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    /// So many words, its ground nodes among them.
    AtMost(usize),
    /// Any size. Its ground values are shared with other snapshots.
    Whole,
}

impl Snapshot {
    pub fn words(&self) -> usize {
        self.words.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.words[..]) + allocation::BLOCK_OVERHEAD
    }
}

struct Writer<'a, Share> {
    machine: &'a Machine,
    extent: Extent,
    share: Share,
    words: SmallVec<[Value; 64]>,
    is_offset: SmallVec<[u64; 4]>,
    /// The originals in the order of their copies, each with the header that now holds the offset of its copy.
    originals: SmallVec<[(Value, Value, Shape); 16]>,
}

impl<Share: FnMut(&Machine, Value) -> Result<Value, Error>> Writer<'_, Share> {
    /// Says whether all that `root` reaches is within the extent.
    fn write(&mut self, root: Value) -> Result<bool, Error> {
        self.copy(root)?;
        let (mut scanned, mut start, mut next_poll) = (0, 0, WORDS_BETWEEN_POLLS);
        while let Some(&(_, _, Shape { words, first_value })) = self.originals.get(scanned) {
            for index in start + first_value..start + words {
                self.forward(index)?;
            }
            (scanned, start) = (scanned + 1, start + words);
            if matches!(self.extent, Extent::AtMost(most) if self.words.len() > most) {
                return Ok(false);
            }
            if self.words.len() > next_poll {
                next_poll = self.words.len() + WORDS_BETWEEN_POLLS;
                self.machine.poll(2 * size_of_val(&self.words[..]) + size_of_val(&self.originals[..]))?;
            }
        }
        Ok(true)
    }

    /// Replaces the original's word at `index` of the copy.
    #[inline(always)]
    fn forward(&mut self, index: usize) -> Result<(), Error> {
        let mut value = self.words[index];
        while self.machine.heap.has(value) {
            let copy = if let Some(copy) = copy_of(value) {
                copy
            } else if value.is_ground() && self.is_shared(value) {
                value = (self.share)(self.machine, value)?;
                break;
            } else if value.tag() == FRAME && is_sentry(value) {
                // It knows of a choice point that stays behind.
                value = value.word(1);
                continue;
            } else if let Some(replacement) = replacement(value, value.word(0)) {
                value = replacement;
                continue;
            } else {
                self.copy(value)?
            };
            self.is_offset[index / 64] |= 1 << (index % 64);
            value = copy;
            break;
        }
        self.words[index] = value;
        Ok(())
    }

    /// A Rust value needs a heap to keep it alive.
    fn is_shared(&self, ground: Value) -> bool {
        self.extent == Extent::Whole || ground.tag() == BOXED && opaque_in(ground).is_some()
    }

    #[inline(always)]
    fn copy(&mut self, node: Value) -> Result<Value, Error> {
        let (shape, offset) = (Shape::of(node), self.words.len() * WORD);
        self.words.try_reserve(shape.words).map_err(|_| Error::MemoryLimit)?;
        let kept = if is_spent(node) { 2 } else { shape.words };
        (0..shape.words).for_each(|index| self.words.push(if index < kept { node.word(index) } else { Value::NONE }));
        while 64 * self.is_offset.len() < self.words.len() {
            self.is_offset.push(0);
        }
        self.originals.push((node, node.word(0), shape));
        node.set_word(0, Value::tagged(offset, MOVED));
        Ok(Value::tagged(offset, node.tag()))
    }

    fn finish(&self) -> Snapshot {
        Snapshot {
            words: self.words.iter().copied().chain(self.is_offset.iter().copied().map(Value)).collect(),
            #[cfg(feature = "collect-always")]
            nodes: self.originals.iter().filter_map(|&(node, _, shape)| Some((copy_of(node)?, shape.words))).collect(),
        }
    }
}

impl<Share> Drop for Writer<'_, Share> {
    fn drop(&mut self) {
        self.originals.iter().for_each(|&(node, header, _)| node.set_word(0, header));
    }
}

impl Machine {
    /// The continuation and the value `held`, unless they pass the extent. `share` gives an equal ground value that is
    /// foreign, and must read no other node of this machine than those of its argument.
    pub(crate) fn snapshot(
        &mut self,
        held: Value,
        extent: Extent,
        share: impl FnMut(&Self, Value) -> Result<Value, Error>,
    ) -> Result<Option<Snapshot>, Error> {
        let root = self.closure(&ROOT, [self.suspects, held]).value();
        root.set_word(1, self.continuation);
        let (words, is_offset, originals) = Default::default();
        let mut writer = Writer { machine: self, extent, share, words, is_offset, originals };
        let snapshot = writer.write(root)?.then(|| writer.finish());
        self.charge(writer.words.len() / 8);
        Ok(snapshot)
    }

    /// Makes a snapshot the continuation of a machine that has none, and gives the value that it held.
    pub(crate) fn take_up(&mut self, snapshot: &Snapshot) -> Value {
        let (words, is_offset) = snapshot.words.split_at(snapshot.words.len() - snapshot.words.len().div_ceil(65));
        let root = self.heap.allocate(FRAME, words.len());
        for (index, word) in words.iter().enumerate() {
            let is_offset = is_offset[index / 64].0 >> (index % 64) & 1;
            root.set_word(index, Value(word.0 + is_offset * root.address() as u64));
        }
        #[cfg(feature = "collect-always")]
        for (node, words) in &snapshot.nodes {
            super::audit::allocated(root.address() + node.address(), node.tag(), *words);
        }
        self.charge(words.len() / 8);
        let [suspects, held] = root.closure().slots();
        (self.continuation, self.suspects) = (root.word(1), suspects);
        held
    }
}
