//! Calling an input: each fact that matches, in turn, as if the facts were its rules.
//!
//! Most calls have a few *plain* arguments, each ground or an unknown that has no constraints and is no other argument.
//! A row then matches by assignments, and one choice point serves for all rows. Other calls unify.
//!
//! The *arguments* here may end in a ground value that the result must have. Rows have their cells in the same order.

use std::ops::Range;

use smallvec::SmallVec;

use super::base::{MOST_INDEXES, NODES_PER_STEP};
use super::index::Index;
use super::shape::{DEEPEST, Key, ground_columns, is_free_node};
use crate::Error;
use crate::ground::equal;
use crate::literal::are_plain;
use crate::machine::{Block, Closure, Machine, Value, alternative, attempt, block, items, step};
use crate::table::Function;
use crate::theory::{or_raise, try_ground, unify};

static EVALUATE: Block = block!(evaluate(function, arguments));
static NEXT_UNIFIED: Block = block!(next_unified(source, position, end, arguments));
static UNIFY_ROW: Block = block!(unify_row(source, position, arguments, column));

/// The frame for the later rows of a plain call has a [`Source`], their first position and their end, and then the
/// arguments.
const POSITION_SLOT: usize = 1;
const SLOTS_BEFORE_ARGUMENTS: usize = 3;

type Values = SmallVec<[Value; 8]>;

/// An index of one of the machine's inputs, as a frame keeps it.
#[derive(Clone, Copy)]
struct Source(Value);

impl Source {
    #[inline(always)]
    fn new(input: usize, index: usize) -> Self {
        Self(Value::count(input * MOST_INDEXES + index))
    }

    /// The cells of a row, and its result.
    #[inline(always)]
    fn row(self, machine: &Machine, position: usize) -> (&[Value], Value) {
        let base = &machine.inputs.all()[self.0.as_count() / MOST_INDEXES].1;
        row_of(base.index(self.0.as_count() % MOST_INDEXES), base.layout.has_result, position)
    }
}

#[inline(always)]
fn row_of(index: &Index, has_result: bool, position: usize) -> (&[Value], Value) {
    let cells = index.row(position);
    (cells, if has_result { cells[cells.len() - 1] } else { Value::holds() })
}

macro_rules! plain_calls {
    ($($count:literal: $call:ident, $next:ident;)*) => {
        $(
            /// Only for choice points, as [`Machine::try_each`] demands.
            static $next: Block = Block::new($count + SLOTS_BEFORE_ARGUMENTS, |machine, frame, _| {
                assign_next::<$count, { $count + SLOTS_BEFORE_ARGUMENTS }>(machine, frame, &$next)
            });

            #[inline(never)]
            fn $call(machine: &mut Machine, function: &'static Function, arguments: &[Value; $count]) -> Value {
                call_few::<$count, { $count + SLOTS_BEFORE_ARGUMENTS }>(machine, function, arguments, &$next)
            }
        )*

        /// `None` if there are too many arguments for a plain call.
        #[inline(always)]
        fn call_if_few(machine: &mut Machine, function: &'static Function, arguments: &[Value]) -> Option<Value> {
            match arguments.len() {
                $($count => Some($call(machine, function, arguments.first_chunk()?)),)*
                _ => None,
            }
        }
    };
}

plain_calls! {
    0: call_0, NEXT_0;
    1: call_1, NEXT_1;
    2: call_2, NEXT_2;
    3: call_3, NEXT_3;
    4: call_4, NEXT_4;
    5: call_5, NEXT_5;
    6: call_6, NEXT_6;
}

/// The result of each fact of `function` that matches.
#[inline(always)]
pub fn call_input(machine: &mut Machine, arguments: &[Value], function: &'static Function) -> Value {
    call_if_few(machine, function, arguments).unwrap_or_else(|| call_any(machine, function, arguments))
}

/// [`call_input`] on the slots of `call`.
pub fn enter_input(machine: &mut Machine, function: &'static Function, call: Closure) -> Value {
    call_input(machine, &call.values().collect::<Values>(), function)
}

/// [`call_input`] where the last value is no argument, but what the caller will compare the result with. Facts with
/// another result may be passed over.
pub fn call_input_expecting(machine: &mut Machine, values: &[Value], function: &'static Function) -> Value {
    let (arguments, expected) = (&values[..function.arity], values[function.arity]);
    // An index with the result is of no use where the arguments leave hardly a choice.
    let is_open = arguments.iter().any(|argument| !argument.resolved().is_ground() && !argument.followed().is_thunk());
    let is_of_use = is_open && try_ground(machine, expected).is_ground();
    call_input(machine, if is_of_use { values } else { arguments }, function)
}

#[inline(always)]
fn call_few<const N: usize, const SLOTS: usize>(
    machine: &mut Machine,
    function: &'static Function,
    arguments: &[Value; N],
    next: &'static Block,
) -> Value {
    let mut resolved = *arguments;
    resolved.iter_mut().for_each(|argument| *argument = argument.resolved());
    if !are_plain(&resolved) {
        return call_any(machine, function, arguments);
    }
    let columns = ground_columns(&resolved);
    let Some((input, base)) = machine.inputs.of(function) else { return machine.raise(not_given(function)) };
    let (number, positions) = match base.built_for(columns) {
        Some((number, index)) => {
            let key = Key::of_columns(&resolved, columns);
            machine.charge(key.work / NODES_PER_STEP);
            (number, index.find(key.hash))
        }
        None => or_raise!(machine, base.candidates(&{ resolved }, machine)),
    };
    assign_first::<N, SLOTS>(machine, Source::new(input, number), positions, resolved, next)
}

#[cold]
fn not_given(function: &Function) -> Error {
    Error::Unsupported(format!("the goal has no facts for the input `{}`", function.name))
}

#[inline(always)]
fn assign_first<const N: usize, const SLOTS: usize>(
    machine: &mut Machine,
    source: Source,
    positions: Range<usize>,
    arguments: [Value; N],
    next: &'static Block,
) -> Value {
    if positions.is_empty() {
        return Value::FAIL;
    }
    let later = positions.start + 1;
    if later == positions.end {
        return assign(machine, source, positions.start, arguments);
    }
    let mark = machine.mark();
    let outcome = assign(machine, source, positions.start, arguments);
    let mut slots = [source.0; SLOTS];
    slots[POSITION_SLOT..SLOTS_BEFORE_ARGUMENTS].copy_from_slice(&[later, positions.end].map(Value::count));
    slots[SLOTS_BEFORE_ARGUMENTS..].copy_from_slice(&arguments);
    if outcome == Value::FAIL {
        machine.undo(mark);
        return unify_instead(machine, &slots);
    }
    machine.keep(mark, outcome, next, slots)
}

/// Backtracking has made the arguments just what they were, and so plain again.
#[inline(always)]
fn assign_next<const N: usize, const SLOTS: usize>(
    machine: &mut Machine,
    frame: Closure,
    next: &'static Block,
) -> Value {
    #[inline(never)]
    fn as_at_first<const N: usize, const SLOTS: usize>(
        machine: &mut Machine,
        frame: Closure,
        next: &'static Block,
    ) -> Value {
        let (source, positions, arguments) = read_frame::<N>(frame);
        assign_first::<N, SLOTS>(machine, source, positions, arguments, next)
    }
    if !machine.may_try_each() {
        return as_at_first::<N, SLOTS>(machine, frame, next);
    }
    let (source, Range { start, end }, arguments) = read_frame::<N>(frame);
    machine.try_each(
        (frame, POSITION_SLOT),
        start,
        #[inline(always)]
        |_, position| (position + 1 < end).then_some((position + 1, position + 1)),
        #[inline(always)]
        |machine, position| assign(machine, source, position, arguments),
    )
}

#[inline(always)]
fn read_frame<const N: usize>(frame: Closure) -> (Source, Range<usize>, [Value; N]) {
    let [source, start, end] = frame.slots();
    let arguments = std::array::from_fn(|column| frame.get(SLOTS_BEFORE_ARGUMENTS + column));
    (Source(source), start.as_count()..end.as_count(), arguments)
}

/// Matches plain arguments with a row. That fails only where rows that differ have one key.
#[inline(always)]
fn assign<const N: usize>(machine: &mut Machine, source: Source, position: usize, arguments: [Value; N]) -> Value {
    #[inline(never)]
    fn are_equal(machine: &Machine, cell: Value, argument: Value) -> bool {
        equal(machine, cell, argument)
    }
    machine.charge(1);
    let (cells, result) = source.row(machine, position);
    let cells: [Value; N] = *cells.first_chunk().expect("a row has a cell for each argument");
    for column in 0..N {
        if !arguments[column].is_ground() {
            machine.bind_quietly(arguments[column], cells[column]);
        } else if cells[column] != arguments[column] && !are_equal(machine, cells[column], arguments[column]) {
            return Value::FAIL;
        }
    }
    result
}

/// Goes on with the rows for which a plain call would have left a frame with these slots.
#[cold]
fn unify_instead(machine: &mut Machine, slots: &[Value]) -> Value {
    let arguments = machine.list(slots[SLOTS_BEFORE_ARGUMENTS..].iter().copied());
    next_unified(machine, slots[0], slots[1], slots[2], arguments)
}

#[inline(never)]
fn call_any(machine: &mut Machine, function: &'static Function, arguments: &[Value]) -> Value {
    let arguments: Values = arguments.iter().map(|&argument| try_ground(machine, argument)).collect();
    let list = machine.list(arguments.into_iter());
    evaluate(machine, Value::of_static(function), list)
}

fn resolved(list: Value) -> Values {
    items(list).map(Value::resolved).collect()
}

fn candidates(machine: &Machine, function: &Function, arguments: &[Value]) -> Result<(Source, Range<usize>), Error> {
    let (input, base) = machine.inputs.of(function).ok_or_else(|| not_given(function))?;
    let (number, positions) = base.candidates(arguments, machine)?;
    Ok((Source::new(input, number), positions))
}

/// Every fact inspects all of every argument. So what an index could use is evaluated first, in order, for as long as
/// some fact is left.
fn evaluate(machine: &mut Machine, function: Value, list: Value) -> Value {
    let own: &'static Function = function.as_static();
    while let Some(thunk) = next_thunk(machine, items(list), DEEPEST, &mut false) {
        if or_raise!(machine, candidates(machine, own, &resolved(list))).1.is_empty() {
            return Value::FAIL;
        }
        attempt!(machine, machine.evaluate(thunk), EVALUATE[function, list]);
    }
    items(list).for_each(|argument| _ = try_ground(machine, argument));
    let arguments = resolved(list);
    if are_plain(&arguments)
        && let Some(outcome) = call_if_few(machine, own, &arguments)
    {
        return outcome;
    }
    let (source, Range { start, end }) = or_raise!(machine, candidates(machine, own, &arguments));
    next_unified(machine, source.0, Value::count(start), Value::count(end), list)
}

/// The first thunk within `depth` free constructors of some values that need not wait for a fact. One must wait if it
/// may read an unknown, and comes after something that a fact `may_bind`.
fn next_thunk(
    machine: &mut Machine,
    mut values: impl Iterator<Item = Value>,
    depth: usize,
    may_bind: &mut bool,
) -> Option<Value> {
    values.find_map(|value| {
        let value = value.resolved();
        if value.is_thunk() && (!*may_bind || machine.reaches_no_unknown(value)) {
            return Some(value);
        }
        if value.is_open() && depth > 0 && is_free_node(value) {
            return next_thunk(machine, value.fields(), depth - 1, may_bind);
        }
        *may_bind |= !value.is_ground();
        None
    })
}

fn next_unified(machine: &mut Machine, source: Value, position: Value, end: Value, arguments: Value) -> Value {
    for position in position.as_count()..end.as_count() {
        step!(machine, NEXT_UNIFIED[source, Value::count(position), end, arguments]);
        let run =
            |machine: &mut Machine| unify_row(machine, source, Value::count(position), arguments, Value::count(0));
        if position + 1 == end.as_count() {
            return run(machine);
        }
        alternative!(machine, run(machine), NEXT_UNIFIED[source, Value::count(position + 1), end, arguments]);
    }
    Value::FAIL
}

/// Unifies a row from `column` on with the list of the remaining `arguments`.
fn unify_row(machine: &mut Machine, source: Value, position: Value, mut arguments: Value, column: Value) -> Value {
    let (cells, result) = Source(source).row(machine, position.as_count());
    let (cells, mut column) = (Values::from_slice(cells), column.as_count());
    while arguments.is_node() {
        let (argument, cell) = (arguments.field(0), cells[column]);
        (arguments, column) = (arguments.field(1), column + 1);
        attempt!(machine, unify(machine, argument, cell), UNIFY_ROW[source, position, arguments, Value::count(column)]);
    }
    result
}
