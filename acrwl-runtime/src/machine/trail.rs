//! Changes to nodes, recorded so that they can be undone.
//!
//! A node in the nursery that is newer than the newest mark or choice point needs no record: backtracking discards it.
//! Every other change gets one, so the trail also lists all pointers from the old space to young nodes.

use super::Machine;
use super::hook::audit;
use super::layout::{FRAME, OPEN, REFERENCE, SIGNAL, WATCHERS, WORD};
use super::raw::{load, store};
use super::value::Value;
use crate::allocation;
use crate::hint::is_rarely;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Change {
    /// A thunk got its result, or an unknown its binding.
    Bound,
    /// An open node got its ground form.
    Resolved,
    /// A thunk was suspended while it was being evaluated.
    Entered,
    /// An unknown got one more watcher.
    Watched,
}

impl Change {
    #[inline(always)]
    const fn tag_and_word(self) -> (u64, usize) {
        match self {
            Self::Bound => (REFERENCE, 1),
            Self::Resolved => (OPEN, 0),
            Self::Entered => (FRAME, 0),
            Self::Watched => (SIGNAL, WATCHERS),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    /// The address of the changed word, tagged with the kind of change.
    place: Value,
    pub before: Value,
}

impl Entry {
    /// What the collector puts in the place of an entry that is no longer needed.
    pub const DROPPED: Self = Self { place: Value::NONE, before: Value::NONE };

    #[inline(always)]
    pub fn new(change: Change, node: Value, before: Value) -> Self {
        let (tag, word) = change.tag_and_word();
        Self { place: Value::tagged(node.address() + word * WORD, tag), before }
    }

    /// The address of the changed word.
    #[inline(always)]
    pub fn place(self) -> usize {
        self.place.address()
    }

    pub fn is_dropped(self) -> bool {
        self.place == Value::NONE
    }

    #[inline(always)]
    pub fn change(self) -> Change {
        match self.place.tag() {
            REFERENCE => Change::Bound,
            OPEN => Change::Resolved,
            FRAME => Change::Entered,
            _tag => {
                audit!(kind(self.place.0, _tag == SIGNAL, "the place of a change"));
                Change::Watched
            }
        }
    }

    #[inline(always)]
    pub fn node(self) -> Value {
        let change = self.change();
        let tag = if change == Change::Resolved { OPEN } else { REFERENCE };
        Value::tagged(self.place.address() - change.tag_and_word().1 * WORD, tag)
    }

    #[inline(always)]
    pub fn current(self) -> Value {
        audit!(access(self.node().0, self.change().tag_and_word().1));
        // SAFETY: an entry leaves the trail before its node dies, and the collector moves the two together.
        Value(unsafe { load(self.place.address()) })
    }

    #[inline(always)]
    pub fn set_current(self, word: Value) {
        audit!(access(self.node().0, self.change().tag_and_word().1));
        // SAFETY: as in `current`. The node is this machine's own, since a foreign one never changes.
        unsafe { store(self.place.address(), word.0) };
    }

    /// The older watchers are the tail of the list, so an entry never holds a pointer for the collector to trace.
    #[inline(always)]
    pub fn undo(self) {
        self.set_current(if is_rarely(self.place.tag() == SIGNAL) { self.current().word(2) } else { self.before });
    }
}

impl Machine {
    #[inline(always)]
    pub(super) fn is_newest(&self, node: Value) -> bool {
        node.address() >= self.boundary && node.address() < self.heap.nursery.end
    }

    #[inline(always)]
    pub(super) fn record(&mut self, change: Change, node: Value, before: Value) {
        if !self.is_newest(node) {
            allocation::push(&mut self.trail, Entry::new(change, node, before));
        }
    }

    /// Gives a thunk its result, or an unknown its binding without waking anything.
    #[inline(always)]
    pub(crate) fn assign(&mut self, reference: Value, value: Value) {
        debug_assert!(reference.is_reference() && reference.word(1) == Value::NONE && !value.is_signal());
        self.record(Change::Bound, reference, Value::NONE);
        reference.set_word(1, value);
    }

    /// Remembers the ground form of an open node, and returns it.
    #[inline]
    pub(crate) fn resolve(&mut self, node: Value, ground: Value) -> Value {
        debug_assert!(node.is_open() && ground.is_ground());
        let header = node.word(0);
        if !header.is_ground() {
            self.record(Change::Resolved, node, header);
            node.set_word(0, ground);
        }
        ground
    }

    /// Undoes the changes from position `first` on until [`Self::redo`], but for the newest ones that are `undone` already.
    /// It gives `keep` the word that each wrote.
    #[inline]
    pub(super) fn undo_for_now(&self, first: usize, undone: usize, mut keep: impl FnMut(Value)) {
        for entry in self.trail[first..self.trail.len() - undone].iter().rev() {
            keep(entry.current());
            entry.undo();
        }
    }

    /// Puts back the words that [`Self::undo_for_now`] has given, in that order.
    #[inline]
    pub(super) fn redo(&mut self, undone: &[Value]) {
        for (entry, word) in self.trail[self.trail.len() - undone.len()..].iter().zip(undone.iter().rev()) {
            entry.set_current(*word);
        }
    }

    #[inline(always)]
    pub(super) fn unwind(&mut self, length: usize) {
        if let Some(entries @ [_, ..]) = self.trail.get(length..) {
            entries.iter().rev().for_each(|entry| entry.undo());
            self.trail.truncate(length);
        }
    }
}
