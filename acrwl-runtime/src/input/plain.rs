//! The rows of a call whose arguments are *plain*: each is ground, or an unknown that has no constraints and is no other
//! argument. A row then matches by assignments, and one choice point serves for all of them.

use std::ops::Range;

use super::groups::Flat;
use super::source::Source;
use crate::ground::equal;
use crate::machine::{Block, Closure, Machine, Value};

/// The frame for the later rows has the [`Rows`], their first position and their end, and then the arguments.
const POSITION_SLOT: usize = 1;
pub(super) const SLOTS_BEFORE_ARGUMENTS: usize = 3;

/// An index, in one word.
pub(super) trait Rows: Copy {
    fn of_slot(slot: Value) -> Self;

    fn slot(self) -> Value;

    /// The cells of a row for so many arguments, and its result.
    fn cells<const N: usize>(self, machine: &Machine, position: usize) -> ([Value; N], Value);
}

impl Rows for Flat {
    #[inline(always)]
    fn of_slot(slot: Value) -> Self {
        Self(slot)
    }

    #[inline(always)]
    fn slot(self) -> Value {
        self.0
    }

    #[inline(always)]
    fn cells<const N: usize>(self, _: &Machine, position: usize) -> ([Value; N], Value) {
        self.row(position)
    }
}

impl Rows for Source {
    fn of_slot(slot: Value) -> Self {
        Self(slot)
    }

    fn slot(self) -> Value {
        self.0
    }

    fn cells<const N: usize>(self, machine: &Machine, position: usize) -> ([Value; N], Value) {
        let (cells, result) = self.row(machine, position);
        (*cells.first_chunk().expect("a row has a cell for each argument"), result)
    }
}

/// Matches the first of some rows that agrees with the arguments, and leaves a frame of `next` for the others.
#[inline(always)]
pub(super) fn assign_first<R: Rows, const N: usize, const SLOTS: usize>(
    machine: &mut Machine,
    rows: R,
    Range { start, end }: Range<usize>,
    arguments: [Value; N],
    next: &'static Block,
) -> Value {
    for position in start..end {
        let (cells, result) = rows.cells(machine, position);
        machine.charge(1);
        if !agree(machine, cells, arguments) {
            machine.watch_clock(1);
            if machine.is_cut_short() { break } else { continue }
        }
        if position + 1 == end {
            assign(machine, cells, arguments);
            return result;
        }
        let mark = machine.mark();
        assign(machine, cells, arguments);
        let mut slots = [rows.slot(); SLOTS];
        (slots[POSITION_SLOT], slots[POSITION_SLOT + 1]) = (Value::count(position + 1), Value::count(end));
        slots[SLOTS_BEFORE_ARGUMENTS..].copy_from_slice(&arguments);
        return machine.keep(mark, result, next, slots);
    }
    Value::FAIL
}

/// The code of the block `next`, which is only for choice points, as [`Machine::try_each`] demands. Backtracking has
/// made the arguments just what they were, and so plain again.
#[inline(always)]
pub(super) fn assign_next<R: Rows, const N: usize, const SLOTS: usize>(
    machine: &mut Machine,
    frame: Closure,
    next: &'static Block,
) -> Value {
    #[inline(never)]
    fn as_at_first<R: Rows, const N: usize, const SLOTS: usize>(
        machine: &mut Machine,
        frame: Closure,
        next: &'static Block,
    ) -> Value {
        let (rows, positions, arguments) = read_frame::<R, N>(frame);
        assign_first::<R, N, SLOTS>(machine, rows, positions, arguments, next)
    }
    if !machine.may_try_each() {
        return as_at_first::<R, N, SLOTS>(machine, frame, next);
    }
    let (rows, Range { start, end }, arguments) = read_frame::<R, N>(frame);
    machine.try_each(
        (frame, POSITION_SLOT),
        start,
        #[inline(always)]
        |_, position| (position + 1 < end).then_some((position + 1, position + 1)),
        #[inline(always)]
        |machine, position| {
            let (cells, result) = rows.cells(machine, position);
            machine.charge(1);
            if !agree(machine, cells, arguments) {
                return Value::FAIL;
            }
            assign(machine, cells, arguments);
            result
        },
    )
}

#[inline(always)]
fn read_frame<R: Rows, const N: usize>(frame: Closure) -> (R, Range<usize>, [Value; N]) {
    let [rows, start, end] = frame.slots();
    let arguments = std::array::from_fn(|column| frame.get(SLOTS_BEFORE_ARGUMENTS + column));
    (R::of_slot(rows), start.as_count()..end.as_count(), arguments)
}

/// Whether a row has the ground arguments. It has, unless rows that differ in those have one key.
#[inline(always)]
fn agree<const N: usize>(machine: &Machine, cells: [Value; N], arguments: [Value; N]) -> bool {
    #[cold]
    #[inline(never)]
    fn are_equal(machine: &Machine, cell: Value, argument: Value) -> bool {
        equal(machine, cell, argument)
    }
    for column in 0..N {
        let (cell, argument) = (cells[column], arguments[column]);
        if cell != argument && argument.is_ground() && !are_equal(machine, cell, argument) {
            return false;
        }
    }
    true
}

#[inline(always)]
fn assign<const N: usize>(machine: &mut Machine, cells: [Value; N], arguments: [Value; N]) {
    for column in 0..N {
        if !arguments[column].is_ground() {
            machine.bind_quietly(arguments[column], cells[column]);
        }
    }
}
