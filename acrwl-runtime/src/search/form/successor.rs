//! Evaluating a successor just far enough to be stored.
//!
//! Most successors have been seen before, so building their ground forms would be wasted. The store reads open nodes of
//! free constructors as they are, and a multiset as a difference from one in the state that is being expanded. Thunks
//! are forced in the order that `normalize` would, and whatever is unusual is left to [`collect`].

use super::collect::collect;
use crate::constraint::has_suspects;
use crate::exchange::is_cell;
use crate::ground::Difference;
use crate::machine::{Block, Machine, Value, block, items};
use crate::table::{Theory, builtin};
use crate::theory::{normalize, underlying_rope};

/// Takes the ropes of the state that is being expanded. It returns what [`prepared`] reads, or else as `COLLECT` does.
pub(super) static PREPARE: Block = block!(prepare(returned, ropes));
static AGAIN: Block = block!(prepare_from_start(value, ropes, suspensions));

/// These bound the native stack, the time on shared terms, and how often a walk starts again.
const MOST_DEPTH: u32 = 16;
const MOST_NODES: usize = 1 << 10;
const MOST_SUSPENSIONS: usize = 8;

/// The successor and the ropes, unless `returned` comes from `COLLECT`.
#[inline]
pub(super) fn prepared(returned: Value) -> Option<(Value, Value)> {
    returned.is_node_of(&builtin::TUPLES[2]).then(|| (returned.field(0), returned.field(1)))
}

fn prepare(machine: &mut Machine, value: Value, ropes: Value) -> Value {
    if is_ready(value, ropes) && !has_suspects(machine) {
        return machine.pair(value, ropes);
    }
    prepare_from_start(machine, value, ropes, Value::count(0))
}

/// Whether a glance shows that there is nothing to evaluate.
#[inline(always)]
fn is_ready(value: Value, ropes: Value) -> bool {
    let Some(cons) = value.is_open().then(|| value.node_constructor()) else {
        return value.is_ground();
    };
    if value.resolved() != value || !matches!(cons.theory, Theory::Multiset { .. }) || !ropes.is_node() {
        return false;
    }
    let mut cell = value;
    for _ in 0..Difference::MOST {
        if !cell.field(0).is_ground() {
            break;
        }
        cell = cell.field(1).resolved();
        if !is_cell(cell, cons) {
            return underlying_rope(cell, cons) == Some(ropes.field(0));
        }
    }
    false
}

#[inline(never)]
fn prepare_from_start(machine: &mut Machine, value: Value, ropes: Value, suspensions: Value) -> Value {
    if suspensions.as_count() == MOST_SUSPENSIONS {
        return collect(machine, value);
    }
    let mut walk = Walk { machine, ropes, nodes: 0 };
    let (outcome, nodes) = (walk.value(value, MOST_DEPTH), walk.nodes);
    machine.charge(nodes);
    match outcome {
        Ok(()) if !has_suspects(machine) => machine.pair(value, ropes),
        Err(signal) if signal.is_signal() => {
            machine.suspend(signal, &AGAIN, [value, ropes, Value::count(suspensions.as_count() + 1)])
        }
        Ok(()) | Err(_) => collect(machine, value),
    }
}

struct Walk<'a> {
    machine: &'a mut Machine,
    ropes: Value,
    nodes: usize,
}

/// An error is a signal, or else the part at which the walk gave up.
type Walked = Result<(), Value>;

impl Walk<'_> {
    #[inline(always)]
    fn value(&mut self, value: Value, depth: u32) -> Walked {
        if value.is_ground() { Ok(()) } else { self.open(value, depth) }
    }

    fn open(&mut self, mut value: Value, depth: u32) -> Walked {
        loop {
            value = self.machine.evaluate(value);
            if value.is_ground() {
                return Ok(());
            }
            self.nodes += 1;
            if !value.is_open() || depth == 0 || self.nodes > MOST_NODES {
                return Err(value);
            }
            let constructor = value.node_constructor();
            match constructor.theory {
                Theory::Free => {}
                Theory::Multiset { .. } => return self.multiset(value),
                _ => return self.whole(value),
            }
            let last = constructor.arity() - 1;
            for index in 0..last {
                self.value(value.field(index).followed(), depth - 1)?;
            }
            value = value.field(last);
        }
    }

    fn multiset(&mut self, multiset: Value) -> Walked {
        let cons = multiset.node_constructor();
        let mut cell = multiset;
        for _ in 0..Difference::MOST {
            let tail = cell.field(1);
            self.whole(cell.field(0))?;
            cell = tail.resolved();
            if cell.is_thunk() && underlying_rope(cell, cons).is_none() {
                cell = self.machine.evaluate(cell);
            }
            if cell.is_signal() {
                return Err(cell);
            }
            if !is_cell(cell, cons) {
                if underlying_rope(cell, cons).is_some_and(|rope| items(self.ropes).any(|known| known == rope)) {
                    return Ok(());
                }
                break;
            }
        }
        self.whole(multiset)
    }

    /// Gives a part its ground form.
    #[inline(always)]
    fn whole(&mut self, value: Value) -> Walked {
        let value = normalize(self.machine, value);
        if value.is_ground() { Ok(()) } else { Err(value) }
    }
}
