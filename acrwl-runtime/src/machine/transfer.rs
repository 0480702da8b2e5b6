//! Copying between machines, which leaves the original as it was.

use std::sync::Arc;

use super::Machine;
use super::block::Block;
use super::boxed::Annex;
use super::choice::ChoicePoint;
use super::copier::Copier;
use super::heap::Heap;
use super::layout::{LEAF_CAPACITY, WORD};
use super::pages::discard;
use super::value::Value;
use crate::term::Term;
use crate::{Error, allocation};

/// A step copies a word, and the copier keeps about as much again to put the original back.
const BYTES_PER_STEP: usize = 2 * WORD;

/// A ground value in the machine's form, which any number of queries on any threads can read in place.
pub struct Frozen {
    _heap: Heap,
    _annexes: Vec<Annex>,
    value: Value,
}

impl Frozen {
    /// `value` is ground, lies wholly in `heap`, and has no ropes.
    pub(super) fn new(heap: Heap, value: Value) -> Self {
        debug_assert!(value.is_ground());
        Self { _heap: heap, _annexes: Vec::new(), value }
    }

    #[inline]
    pub(crate) fn value(&self) -> Value {
        self.value
    }
}

/// A Rust value that a goal brings in.
#[derive(Clone)]
pub enum Input {
    /// Ground, in any of its equal forms.
    Term(Arc<Term>),
    /// The same, made ready by `search::freeze`.
    Frozen(Arc<Frozen>),
}

/// The copy of a machine, unless there was no room for it.
type Copied = Option<Box<Machine>>;

impl Machine {
    /// A ground value of `source`, with a copy here of the part that lies in its heap.
    pub(crate) fn import(&mut self, value: Value, source: &mut Self) -> Result<Value, Error> {
        debug_assert!(value.is_ground());
        if value.is_immediate() {
            return Ok(value);
        }
        let room = self.room_for_copy();
        let mut copier = Copier::new(&source.heap, &mut self.heap, room);
        let copy = copier.forward(value);
        copier.finish(&self.limits)?;
        Ok(copy)
    }

    /// A ground value that has no foreign parts, in a heap of its own.
    pub(crate) fn freeze(&mut self, value: Value) -> Result<Frozen, Error> {
        let mut heap = Heap::default();
        let mut copier = Copier::new(&self.heap, &mut heap, self.room_for_copy());
        let value = copier.forward(value);
        copier.finish(&self.limits)?;
        let branches: Vec<Value> =
            copier.copies().filter(|copy| copy.is_rope() && copy.rope_len() > LEAF_CAPACITY).collect();
        drop(copier);
        let annexes: Vec<Annex> = branches.iter().map(|_| Annex::new()).collect();
        for (branch, annex) in branches.into_iter().zip(&annexes) {
            // SAFETY: the annexes never move, and are freed together with the heap.
            unsafe { branch.set_annex(annex) };
        }
        Ok(Frozen { _heap: heap, _annexes: annexes, value })
    }

    /// For each of the choice points `indices`, in ascending order, a machine that is about to run that alternative and
    /// has no other. All but the first are left out once the copies take `budget` bytes, and so is any that would cost
    /// more than `most_steps`, or for which the memory limit has no room. Also gives what the copying cost, in steps.
    pub(crate) fn copy_alternatives(
        &mut self,
        indices: &[usize],
        budget: usize,
        most_steps: usize,
    ) -> Result<(Vec<Copied>, u64), Error> {
        let mut undone: Vec<Value> = Vec::new();
        let mut copies: Vec<Result<Copied, Error>> = Vec::new();
        let (mut bytes, mut cost) = (0, 0);
        let mut has_failed = false;
        for (position, &index) in indices.iter().enumerate().rev() {
            let ChoicePoint { frame, trail, .. } = self.choices[index];
            // The changes since the choice point are undone for the copy, and their words kept to redo them.
            let room = self.room_for_copy().checked_sub(bytes + (self.trail.len() - trail) * WORD);
            let Some(room) = room.filter(|_| position == 0 || bytes < budget && !has_failed) else {
                cost += usize::from(position == 0) * (self.trail.len() - trail);
                copies.push(Ok(None));
                continue;
            };
            self.undo_for_now(trail, undone.len(), |word| allocation::push(&mut undone, word));

            let copy = self.copy_with(frame, room.min(most_steps.saturating_mul(BYTES_PER_STEP)));
            let made = copy.as_ref().ok().and_then(Option::as_deref);
            has_failed |= made.is_none();
            bytes += made.map_or(0, Self::bytes);
            cost += made.map_or(most_steps.min(self.heap.filled_bytes() / WORD), Self::copying_cost);
            copies.push(copy);
        }
        cost += undone.len();
        self.redo(&undone);
        discard(undone);
        Ok((copies.into_iter().rev().collect::<Result<_, _>>()?, cost as u64))
    }

    /// What [`Self::copy_alternatives`] costs for the choice point `index` besides the copies, in steps.
    pub(crate) fn undoing_cost(&self, index: usize) -> usize {
        self.trail.len() - self.choices[index].trail
    }

    /// Has a new copy set [`Self::has_passed_first_frame`] when the frame that it starts with returns a value.
    pub(crate) fn watch_first_frame(&mut self) {
        static PASSED: Block = Block::new(0, |machine, _, value| {
            machine.has_passed_first_frame = true;
            value
        });
        let (first, watcher) = (self.continuation, self.closure(&PASSED, []).value());
        watcher.set_word(1, first.word(1));
        first.set_word(1, watcher);
    }

    /// A copy of a machine that has no choice points, unless it takes more than `room` bytes.
    pub(crate) fn duplicate(&mut self, room: usize) -> Result<Copied, Error> {
        self.copy_with(self.continuation, room)
    }

    /// What copying this machine costs, in steps.
    pub(crate) fn copying_cost(&self) -> usize {
        64 + self.heap.young_words()
    }

    fn copy_with(&mut self, continuation: Value, room: usize) -> Result<Copied, Error> {
        self.expect_growth(self.heap.filled_bytes());
        let mut copy = self.acquire_another();
        let mut copier = Copier::new(&self.heap, &mut copy.heap, room);
        copy.roots.extend(self.roots.iter().map(|&root| copier.forward(root)));
        copy.suspects = copier.forward(self.suspects);
        copy.continuation = copier.forward(continuation);
        match copier.finish(&self.limits) {
            Err(Error::MemoryLimit) => return Ok(None),
            outcome => outcome?,
        }
        drop(copier);
        Ok(Some(copy))
    }
}
