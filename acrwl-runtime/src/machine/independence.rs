//! Whether a value is *independent*: the same in every alternative that is still to come.
//!
//! It is if all that it reaches is data, or thunks that are not being evaluated and whose blocks make a [`Promise`].
//! Evaluating those can meet no unknown and can make none, and the same goes for every thunk that it makes. The caller
//! says whether they must also promise one value.
//!
//! The walk keeps its findings in the headers of the nodes, and takes them out when it is dropped. Meanwhile nothing
//! else may use the heap.

use std::collections::HashMap;

use super::Machine;
use super::block::Promise;
use super::layout::{DEPENDENT, ENTERED, VISITED};
use super::pages::discard;
use super::value::{Value, width};
use crate::allocation;

impl Machine {
    /// Whether a short look shows that evaluating a value can meet none of the unknowns that there are now.
    pub(crate) fn reaches_no_unknown(&mut self, value: Value) -> bool {
        const NODES_LOOKED_AT: usize = 64;
        Walk::new(&[], Promise::Nothing, NODES_LOOKED_AT).is_independent(value)
    }
}

pub(super) struct Walk<'a> {
    /// The thunks that have just been reset, with the values that they had. None was entered before the choice point.
    finished: &'a [(Value, Value)],
    finished_by_thunk: HashMap<Value, Value, foldhash::fast::FixedState>,
    least_promise: Promise,
    marked: Vec<Value>,
    /// The nodes on the way to the current one, each with the words that are still to be looked at.
    path: Vec<(Value, std::ops::Range<u32>)>,
    /// Thunks that have been given their value, in place of the thunk whose update they shared.
    pub completed: Vec<Value>,
    /// How many more nodes it may look at. After that it takes any new node to be dependent.
    pub budget: usize,
}

impl<'a> Walk<'a> {
    pub fn new(finished: &'a [(Value, Value)], least_promise: Promise, budget: usize) -> Self {
        Self {
            finished,
            finished_by_thunk: HashMap::default(),
            least_promise,
            marked: Vec::new(),
            path: Vec::new(),
            completed: Vec::new(),
            budget,
        }
    }

    /// Takes a thunk to be dependent, before the walk has begun.
    pub fn rule_out(&mut self, thunk: Value) {
        allocation::push(&mut self.marked, thunk);
        thunk.set_word(0, Value(thunk.word(0).0 | VISITED | DEPENDENT));
    }

    /// Whether a thunk or an open node without a ground form was met on the way from an earlier value.
    pub fn has_reached(&self, node: Value) -> bool {
        node.word(0).0 & VISITED != 0
    }

    pub fn is_independent(&mut self, value: Value) -> bool {
        let mut is_independent = self.visit(value);
        while is_independent && let Some((node, words)) = self.path.last_mut() {
            let (node, index) = (*node, words.next());
            match index {
                Some(index) => is_independent = self.visit(node.word(index as usize)),
                None => _ = self.path.pop(),
            }
        }
        for (node, _) in self.path.drain(..) {
            node.set_word(0, Value(node.word(0).0 | DEPENDENT));
        }
        is_independent
    }

    /// Whether a value may be independent. If that rests on its words, it is put on the path.
    #[inline(always)]
    fn visit(&mut self, mut value: Value) -> bool {
        if value == Value::NONE {
            return false;
        }
        if value.is_reference() && value.word(1) != Value::NONE {
            let Some(result) = self.result_of(value) else { return false };
            value = result;
        }
        if value.is_ground() || value.is_open() && value.word(0).is_ground() {
            return true;
        }
        if !value.is_open() && !value.is_thunk() {
            return false;
        }
        let header = value.word(0).0;
        if header & VISITED != 0 {
            return header & DEPENDENT == 0;
        }
        let words = if value.is_open() {
            1..1 + width(value.node_constructor()) as u32
        } else {
            let block = value.closure().block();
            if header & ENTERED != 0 || block.promise() < self.least_promise {
                return false;
            }
            2..2 + block.slots as u32
        };
        if self.budget == 0 {
            return false;
        }
        self.budget -= 1;
        allocation::push(&mut self.marked, value);
        value.set_word(0, Value(header | VISITED));
        allocation::push(&mut self.path, (value, words));
        true
    }

    /// The value of an evaluated thunk or bound unknown, unless that is still open.
    #[inline(always)]
    fn result_of(&mut self, reference: Value) -> Option<Value> {
        let result = reference.followed();
        if result.is_reference() { self.complete(reference, result) } else { Some(result) }
    }

    /// A thunk that shared the update of an `outer` one only points to that. If `outer` has just been reset, the
    /// thunk is newer than the choice point, and gets the value itself.
    #[cold]
    fn complete(&mut self, thunk: Value, outer: Value) -> Option<Value> {
        if !thunk.is_thunk() || !outer.is_thunk() {
            return None;
        }
        if self.finished_by_thunk.is_empty() {
            self.finished_by_thunk.try_reserve(self.finished.len()).ok()?;
            self.finished_by_thunk.extend(self.finished.iter().copied());
        }
        let result = *self.finished_by_thunk.get(&outer)?;
        thunk.set_word(1, result);
        allocation::push(&mut self.completed, thunk);
        Some(result)
    }
}

impl Drop for Walk<'_> {
    fn drop(&mut self) {
        for &node in &self.marked {
            node.set_word(0, Value(node.word(0).0 & !(VISITED | DEPENDENT)));
        }
        discard(std::mem::take(&mut self.marked));
        discard(std::mem::take(&mut self.path));
    }
}
