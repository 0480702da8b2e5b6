//! Calling an input: each fact that matches, in turn, as if the facts were its rules.
//!
//! Most calls have a few arguments that are [plain](super::plain). Other calls unify.
//!
//! The *arguments* here may end in a ground value that the result must have. Rows have their cells in the same order.

use std::ops::Range;

use smallvec::SmallVec;

use super::base::NODES_PER_STEP;
use super::groups::Flat;
use super::plain::{SLOTS_BEFORE_ARGUMENTS, assign_first, assign_next};
use super::shape::{DEEPEST, Key, ground_columns, is_free_node};
use super::source::Source;
use crate::Error;
use crate::literal::are_plain;
use crate::machine::{Block, Closure, Machine, Value, alternative, attempt, block, items, step};
use crate::table::Function;
use crate::theory::{or_raise, try_ground, unify};

static EVALUATE: Block = block!(evaluate(function, arguments));
static NEXT_UNIFIED: Block = block!(next_unified(source, position, end, arguments));
static UNIFY_ROW: Block = block!(unify_row(source, position, arguments, column));

type Values = SmallVec<[Value; 8]>;

macro_rules! plain_calls {
    ($($count:literal: $call:ident;)*) => {
        $(
            #[inline(never)]
            fn $call(machine: &mut Machine, function: &'static Function, arguments: &[Value; $count]) -> Value {
                const SLOTS: usize = SLOTS_BEFORE_ARGUMENTS + $count;
                static NEXT_FLAT: Block =
                    Block::new(SLOTS, |machine, frame, _| assign_next::<Flat, $count, SLOTS>(machine, frame, &NEXT_FLAT));
                static NEXT: Block =
                    Block::new(SLOTS, |machine, frame, _| assign_next::<Source, $count, SLOTS>(machine, frame, &NEXT));
                call_few::<$count, SLOTS>(machine, function, arguments, &NEXT_FLAT, &NEXT)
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
    0: call_0;
    1: call_1;
    2: call_2;
    3: call_3;
    4: call_4;
    5: call_5;
    6: call_6;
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
    next_flat: &'static Block,
    next: &'static Block,
) -> Value {
    #[inline(never)]
    fn in_any_index<const N: usize, const SLOTS: usize>(
        machine: &mut Machine,
        function: &Function,
        arguments: [Value; N],
        next: &'static Block,
    ) -> Value {
        let (source, positions) = or_raise!(machine, candidates(machine, function, &arguments));
        assign_first::<Source, N, SLOTS>(machine, source, positions, arguments, next)
    }
    let mut resolved = *arguments;
    resolved.iter_mut().for_each(|argument| *argument = argument.resolved());
    if !are_plain(&resolved) {
        return call_any(machine, function, arguments);
    }
    // Both ways take the same steps, so it does not show whether another query has built the index.
    let columns = ground_columns(&resolved);
    let Some(groups) = machine.inputs.of(function).and_then(|(_, base)| base.groups_for(columns)) else {
        return in_any_index::<N, SLOTS>(machine, function, resolved, next);
    };
    let key = Key::of_columns(&resolved, columns);
    machine.charge(key.work / NODES_PER_STEP);
    let (rows, positions) = (groups.flat(), groups.find(key.hash));
    assign_first::<Flat, N, SLOTS>(machine, rows, positions, resolved, next_flat)
}

#[cold]
fn not_given(function: &Function) -> Error {
    Error::Unsupported(format!("the goal has no facts for the input `{}`", function.name))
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
