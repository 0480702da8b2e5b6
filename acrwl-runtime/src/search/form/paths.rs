//! How `plan` got to each state.
//!
//! Plans share their beginnings, and lists only their ends, so each list costs its whole length. A long one is therefore
//! given as a thunk, which asks the stream for it.

use crate::ground::Store;
use crate::machine::{Machine, STRESS, Value};
use crate::table::Type;
use crate::{Error, allocation};

/// A plan with no more actions is built at once.
pub(super) const SHORT_PLAN: usize = if STRESS { 1 } else { 4 };

pub(super) struct Paths {
    /// The type of the actions.
    pub action: &'static Type,
    actions: Store,
    /// For each state but the first: the numbers of the state and the action that led to it.
    arrivals: Vec<(u32, u32)>,
    /// For each proposed state: the number of the one that led to it, and whether it has turned out new.
    proposals: Vec<(u32, bool)>,
}

impl Paths {
    pub fn new(action: &'static Type) -> Self {
        Self { action, actions: Store::default(), arrivals: Vec::new(), proposals: Vec::new() }
    }

    /// Goes with each proposed state, as [`Store::propose`].
    #[inline]
    pub fn propose(&mut self, machine: &Machine, source: usize, action: Value) -> Result<bool, Error> {
        let is_written = self.actions.propose(machine, action, None)?;
        if is_written {
            self.proposals.push((source as u32, false));
        }
        Ok(is_written)
    }

    pub fn withdraw_after(&mut self, count: usize) {
        self.actions.withdraw_after(count);
        self.proposals.truncate(count);
    }

    pub fn make_room(&mut self, machine: &Machine) -> Result<(), Error> {
        self.actions.make_room(machine)
    }

    pub fn mark_as_new(&mut self, position: usize) {
        self.proposals[position].1 = true;
    }

    /// Keeps the proposals that are marked as new.
    pub fn accept(&mut self) {
        let Self { actions, arrivals, proposals, .. } = self;
        actions.accept(
            |position| proposals[position].1,
            |position, action, _| allocation::push(arrivals, (proposals[position].0, action as u32)),
        );
        proposals.clear();
    }

    /// The list of actions that leads to a state.
    pub fn build(&mut self, machine: &mut Machine, mut state: usize) -> Result<Value, Error> {
        let (mut path, mut length): (Value, usize) = (Value::nil(), 0);
        while state > 0 {
            let (source, action) = self.arrivals[state - 1];
            let action = self.actions.get(machine, action as usize)?;
            (path, state, length) = (machine.cons(action, path), source as usize, length + 1);
            machine.charge(1);
            if length.is_multiple_of(256) {
                machine.poll(0)?;
            }
        }
        Ok(path)
    }

    pub fn bytes(&self) -> usize {
        self.actions.bytes() + size_of_val(&self.arrivals[..])
    }
}
