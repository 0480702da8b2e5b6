//! Running a stream ahead of demand, where the compiler has found that to be safe.
//!
//! Each run of one stream may be twice as long as the last, so what is built in vain is at most about what was
//! used, beyond the first run.
//!
//! Where its input comes one cell at a time, a run would cost more than it saves. The thunk then has
//! [`Cells::NO_RUN`] for a length, and calls the function itself, which starts a run if it finds more input.

use super::Machine;
use super::block::{Block, attempt, block, step};
use super::layout::WORD;
use super::raw::store;
use super::value::{Value, width};
use crate::hint::is_rarely;

const LONGEST_RUN: usize = 512;
const FIRST_RUN_OF_CONSUMER: usize = 64;
/// A rule may put so many cells in front of the thunk that continues its stream.
const MOST_CELLS: usize = 4;

static EXTEND_LATER: Block = block!(extend(cell, stream, length));
static EXTEND: Block = block!(extend(returned, stream, length));

/// Passes on what a thunk of `stream` evaluates to, after running the stream further. `length` is that of its last run.
#[inline]
pub fn run_ahead(machine: &mut Machine, cell: Value, stream: &'static Block, length: Value) -> Value {
    let cell = attempt!(machine, cell, EXTEND[Value::of_static(stream), length]);
    extend(machine, cell, Value::of_static(stream), length)
}

fn extend(machine: &mut Machine, cell: Value, stream: Value, length: Value) -> Value {
    // Each of many callers that are returning may run ahead, so the machine needs a chance to collect in between.
    step!(machine, EXTEND_LATER[cell, stream, length]);
    let stream: &'static Block = stream.as_static();
    let mut rest = cell;
    for _ in 0..MOST_CELLS {
        if !rest.is_open() || rest.word(0).is_ground() {
            break;
        }
        rest = rest.word(width(rest.node_constructor()));
        if let (Some(thunk), Some(run)) = (rest.pending(stream), stream.run_ahead) {
            let cells = run(machine, thunk, length, false);
            if cells != Value::NONE {
                machine.assign(thunk.value(), cells);
            }
            break;
        }
    }
    cell
}

/// The rest of a new stream that takes its cells from another, given as a `thunk`. A short input that is evaluated is
/// done at once: divide and conquer would otherwise leave a thunk for each of its many small parts.
#[inline(always)]
pub fn consume_ahead(machine: &mut Machine, thunk: Value, stream: &'static Block) -> Value {
    match stream.run_ahead.filter(|_| machine.has_fuel()) {
        Some(run) => match run(machine, thunk.closure(), Value::count(FIRST_RUN_OF_CONSUMER / 2), false) {
            Value::NONE => thunk,
            cells => cells,
        },
        None => thunk,
    }
}

/// Forces what the first cell of a run needs. After a suspension the run must start again.
#[inline(always)]
pub fn force_for_stream(machine: &mut Machine, value: Value) -> Value {
    let value = machine.force(value);
    // As in `extend`.
    if !value.is_signal() && machine.tick() { machine.paused() } else { value }
}

/// Cells that are being chained, each as the last field of the one before.
pub struct Cells {
    first: Value,
    /// The address of the field where the next cells go, or zero while there is none.
    hole: usize,
    length: usize,
    rounds: usize,
    is_wanted: bool,
}

impl Cells {
    /// What a new stream takes for the length of its last run.
    pub const FIRST_LENGTH: Value = Value::small(2);

    /// In place of a length, where the next cell had better be built by itself.
    pub const NO_RUN: Value = Value::small(0);

    /// The run after one of `last_length` rounds. If it `is_wanted`, its first cell is needed now.
    #[inline(always)]
    pub fn new(last_length: Value, is_wanted: bool) -> Self {
        let length = (2 * last_length.as_count()).min(LONGEST_RUN);
        Self { first: Value::NONE, hole: 0, length, rounds: 0, is_wanted }
    }

    /// The most rounds that it takes.
    #[inline(always)]
    pub fn length(&self) -> Value {
        Value::count(self.length)
    }

    /// [`Self::length`] for a stream that takes its cells from another, unless it has found only one there.
    #[inline(always)]
    pub fn length_if_fed(&self) -> Value {
        if self.rounds > 2 { self.length() } else { Self::NO_RUN }
    }

    /// Whether the next cell is needed now, so that thunks may be evaluated for it.
    #[inline(always)]
    pub fn is_wanted(&self) -> bool {
        self.hole == 0 && self.is_wanted
    }

    /// Ends a run without cells.
    #[inline(always)]
    pub fn stop(self, machine: &mut Machine) {
        machine.charge(self.rounds);
    }

    /// Counts a round, if there is room for it.
    #[inline(always)]
    pub fn goes_on(&mut self) -> bool {
        self.rounds += 1;
        self.rounds <= self.length
    }

    /// Whether the first round has stopped, so that the thunk may stay as it is.
    #[inline(always)]
    pub fn is_idle(&self) -> bool {
        self.rounds == 1
    }

    #[inline(always)]
    fn attach(&mut self, value: Value) {
        if is_rarely(self.hole == 0) {
            self.first = value;
        } else {
            // SAFETY: it is a field of a node that this run has built, and nothing moves while native code runs.
            unsafe { store(self.hole, value.0) };
        }
    }

    /// Adds new cells from `first` to `last`, whose `field` is still empty.
    #[inline(always)]
    pub fn add(&mut self, first: Value, last: Value, field: usize) {
        self.attach(first);
        debug_assert_eq!(last.field(field), Value::NONE);
        self.hole = last.address() + (1 + field) * WORD;
    }

    /// All the cells, ending in `rest`.
    #[inline(always)]
    pub fn end(mut self, machine: &mut Machine, rest: Value) -> Value {
        machine.charge(self.rounds);
        if self.is_wanted() {
            return machine.force(rest);
        }
        self.attach(rest);
        self.first
    }
}
