//! A run of rules that are ground facts, as a table with an index on each argument.
//!
//! The arguments of most calls are *plain*: each is ground, or an unknown that has no constraints and is no other
//! argument. A row that agrees with the ground ones then matches for sure, by assignments. Other calls unify. Either way
//! a choice point is left only if a later row agrees too.

use std::ops::Range;

use once_cell::sync::OnceCell;
use smallvec::SmallVec;

use super::table::{Candidates, Table};
use crate::Error;
use crate::machine::{Block, Closure, Machine, Value, alternative, attempt, block, items, step};
use crate::table::{Body, Function};
use crate::theory::{or_raise, try_ground, unify};
use crate::trace::trace_fact;

static LOOK_UP: Block = block!(look_up(facts, arguments));
/// Only for choice points, as [`Machine::retry`] demands. Its slots are those of [`NEXT_UNIFIED`].
static NEXT_ASSIGNED: Block = Block::new(5, |machine, frame, _| next_assigned(machine, frame));
static NEXT_UNIFIED: Block = block!(next_unified(facts, arguments, column, start, end));
static MATCH_ROW: Block = block!(match_row(facts, arguments, row, column));

/// The slot of those frames that has the position of the next candidate.
const START_SLOT: usize = 3;

type Arguments = SmallVec<[Value; 8]>;

/// Some consecutive rules of a function, none with a variable, a call or a condition.
pub struct Facts {
    function: &'static Function,
    rules: Range<usize>,
    table: OnceCell<Table>,
}

impl Facts {
    /// The rules of `function` at these positions.
    pub const fn new(function: &'static Function, rules: Range<usize>) -> Self {
        Self { function, rules, table: OnceCell::new() }
    }

    /// The result of each fact that matches, in written order.
    #[inline(always)]
    pub fn call<const N: usize>(&'static self, machine: &mut Machine, arguments: &[Value; N]) -> Value {
        let mut followed = *arguments;
        followed.iter_mut().for_each(|argument| *argument = argument.followed());
        self.by_key(machine, &followed).unwrap_or_else(|| self.call_any(machine, arguments))
    }

    /// A shortcut for plain arguments, where the first ground one is in at most one row. It takes the steps that
    /// [`Self::call_any`] would, which has to build the table and to report rules.
    #[inline(always)]
    fn by_key(&self, machine: &mut Machine, arguments: &[Value]) -> Option<Value> {
        if machine.tracing || !are_plain(arguments) {
            return None;
        }
        let table = self.table.get()?;
        let column = arguments.iter().position(|argument| argument.is_ground())?;
        let index = table.built_index(column)?;
        let row = match index.entries()[index.find(arguments[column])] {
            [(_, row)] if table.agrees(row, column, arguments) => row,
            [] | [_] => return Some(Value::FAIL),
            _ => return None,
        };
        machine.charge(1);
        Some(table.assign(machine, row, arguments))
    }

    #[inline(never)]
    fn call_any(&'static self, machine: &mut Machine, arguments: &[Value]) -> Value {
        // The loops over a few arguments unroll.
        match *arguments {
            [a, b] => self.call_resolved(machine, &[a.resolved(), b.resolved()]),
            [a, b, c] => self.call_resolved(machine, &[a.resolved(), b.resolved(), c.resolved()]),
            _ => self.call_resolved(machine, &resolved(arguments.iter().copied())),
        }
    }

    #[inline(always)]
    fn call_resolved(&'static self, machine: &mut Machine, arguments: &[Value]) -> Value {
        if !are_plain(arguments) {
            let arguments = machine.list(arguments.iter().copied());
            return look_up(machine, Value::of_static(self), arguments);
        }
        let table = or_raise!(machine, self.table());
        let mut candidates = or_raise!(machine, table.candidates(arguments));
        if table.first_agreeing(&mut candidates, arguments).is_none() {
            return Value::FAIL;
        }
        self.assign_first(machine, table, candidates, arguments)
    }

    /// Matches plain arguments with the first candidate, which agrees with them.
    #[inline(always)]
    fn assign_first(
        &'static self,
        machine: &mut Machine,
        table: &Table,
        mut candidates: Candidates<'_>,
        arguments: &[Value],
    ) -> Value {
        let row = candidates.row(candidates.positions.start);
        if machine.tracing {
            self.trace(machine, row, arguments);
        }
        machine.charge(1);
        candidates.positions.start += 1;
        if table.first_agreeing(&mut candidates, arguments).is_none() {
            return table.assign(machine, row, arguments);
        }
        let list = machine.list(arguments.iter().copied());
        let [column, start, end] = slots(&candidates);
        let facts = Value::of_static(self);
        alternative!(machine, table.assign(machine, row, arguments), NEXT_ASSIGNED[facts, list, column, start, end]);
        unreachable!("assignments do not fail")
    }

    #[inline(always)]
    fn table(&self) -> Result<&Table, Error> {
        self.table.get().map_or_else(|| self.build_table(), Ok)
    }

    #[cold]
    fn build_table(&self) -> Result<&Table, Error> {
        let Body::Rules(rules) = &self.function.body else { unreachable!("facts are rules") };
        self.table.get_or_try_init(|| Table::new(&rules.get()[self.rules.clone()], self.function.arity))
    }

    #[cold]
    fn trace(&self, machine: &mut Machine, row: usize, arguments: &[Value]) {
        trace_fact(machine, self.function, self.rules.start + row, arguments.iter().copied());
    }
}

fn resolved(arguments: impl Iterator<Item = Value>) -> Arguments {
    arguments.map(Value::resolved).collect()
}

#[inline(always)]
fn are_plain(arguments: &[Value]) -> bool {
    for (index, &argument) in arguments.iter().enumerate() {
        if argument.is_ground() {
            continue;
        }
        if !argument.is_unknown() || argument.is_watched() {
            return false;
        }
        for &earlier in &arguments[..index] {
            if earlier == argument {
                return false;
            }
        }
    }
    true
}

/// What a frame keeps of candidates.
#[inline(always)]
fn slots(candidates: &Candidates<'_>) -> [Value; 3] {
    [candidates.column, candidates.positions.start, candidates.positions.end].map(Value::count)
}

/// Backtracking has made the arguments just what they were, and so plain again.
fn next_assigned(machine: &mut Machine, frame: Closure) -> Value {
    #[inline(never)]
    fn of_few<const N: usize>(machine: &mut Machine, frame: Closure) -> Value {
        let (mut arguments, mut list) = ([Value::NONE; N], frame.get(1));
        for argument in &mut arguments {
            (*argument, list) = (list.field(0), list.field(1));
        }
        assign_next(machine, frame, &arguments)
    }
    #[inline(never)]
    fn of_any(machine: &mut Machine, frame: Closure) -> Value {
        assign_next(machine, frame, &resolved(items(frame.get(1))))
    }
    match frame.get(0).as_static::<Facts>().function.arity {
        2 => of_few::<2>(machine, frame),
        3 => of_few::<3>(machine, frame),
        _ => of_any(machine, frame),
    }
}

/// Uses the choice point again while another row follows.
#[inline(always)]
fn assign_next(machine: &mut Machine, frame: Closure, arguments: &[Value]) -> Value {
    let [facts, _, column, start, end] = frame.slots();
    let facts: &'static Facts = facts.as_static();
    let table = facts.table.get().expect("the first row came from it");
    let later = table.resume(column.as_count(), start.as_count() + 1..end.as_count());
    let row = later.row(start.as_count());
    let mut next = (!later.positions.is_empty()).then_some(later.positions.start);
    for (column, argument) in arguments.iter().enumerate() {
        if argument.is_ground() && column != later.column {
            next = next_agreeing(table, frame);
            break;
        }
    }
    match next {
        Some(next) if machine.retry(frame, START_SLOT, next) => {}
        _ => return assign_as_at_first(machine, table, frame),
    }
    if machine.tracing {
        facts.trace(machine, row, &resolved(items(frame.get(1))));
    }
    machine.charge(1);
    table.assign(machine, row, arguments)
}

/// The position of the candidate after the frame's first that agrees with its arguments.
#[inline(never)]
fn next_agreeing(table: &Table, frame: Closure) -> Option<usize> {
    let [_, list, column, start, end] = frame.slots();
    let mut later = table.resume(column.as_count(), start.as_count() + 1..end.as_count());
    table.first_agreeing(&mut later, &resolved(items(list))).map(|_| later.positions.start)
}

#[inline(never)]
fn assign_as_at_first(machine: &mut Machine, table: &Table, frame: Closure) -> Value {
    let [facts, list, column, start, end] = frame.slots();
    let candidates = table.resume(column.as_count(), start.as_count()..end.as_count());
    facts.as_static::<Facts>().assign_first(machine, table, candidates, &resolved(items(list)))
}

/// Every fact inspects every argument, so they are evaluated in order for as long as some fact is left. After
/// one that a fact will bind, they must wait for that.
fn look_up(machine: &mut Machine, facts: Value, list: Value) -> Value {
    let own: &'static Facts = facts.as_static();
    let table = or_raise!(machine, own.table());
    let mut are_ground = true;
    for mut argument in items(list) {
        if are_ground && argument.followed().is_thunk() {
            let arguments = resolved(items(list));
            let mut candidates = or_raise!(machine, table.candidates(&arguments));
            if table.first_agreeing(&mut candidates, &arguments).is_none() {
                return Value::FAIL;
            }
            argument = attempt!(machine, machine.evaluate(argument), LOOK_UP[facts, list]);
        }
        are_ground &= try_ground(machine, argument).is_ground();
    }
    let arguments = resolved(items(list));
    if are_plain(&arguments) {
        return own.call_any(machine, &arguments);
    }
    let [column, start, end] = slots(&or_raise!(machine, table.candidates(&arguments)));
    next_unified(machine, facts, list, column, start, end)
}

fn next_unified(machine: &mut Machine, facts: Value, list: Value, column: Value, start: Value, end: Value) -> Value {
    let own: &'static Facts = facts.as_static();
    let (table, arguments) = (or_raise!(machine, own.table()), resolved(items(list)));
    let mut candidates = table.resume(column.as_count(), start.as_count()..end.as_count());
    let mut next = table.first_agreeing(&mut candidates, &arguments);
    while let Some(row) = next {
        step!(machine, NEXT_UNIFIED[facts, list, column, Value::count(candidates.positions.start), end]);
        if machine.tracing {
            own.trace(machine, row, &arguments);
        }
        let run = |machine: &mut Machine| match_row(machine, facts, list, Value::count(row), Value::count(0));
        candidates.positions.start += 1;
        next = table.first_agreeing(&mut candidates, &arguments);
        if next.is_none() {
            return run(machine);
        }
        let start = Value::count(candidates.positions.start);
        alternative!(machine, run(machine), NEXT_UNIFIED[facts, list, column, start, end]);
    }
    Value::FAIL
}

/// Unifies a row from `column` on with the list of the remaining `arguments`.
fn match_row(machine: &mut Machine, facts: Value, mut arguments: Value, row: Value, column: Value) -> Value {
    let (cells, result) = or_raise!(machine, facts.as_static::<Facts>().table()).row(row.as_count());
    for (column, &cell) in cells.iter().enumerate().skip(column.as_count()) {
        let argument = arguments.field(0);
        arguments = arguments.field(1);
        attempt!(machine, unify(machine, argument, cell), MATCH_ROW[facts, arguments, row, Value::count(column + 1)]);
    }
    result
}
