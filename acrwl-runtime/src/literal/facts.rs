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
/// Only for choice points, as [`Machine::try_each`] demands. Its slots are those of [`NEXT_UNIFIED`].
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
        for argument in &mut followed {
            *argument = argument.followed();
        }
        match self.by_key(machine, followed) {
            Some(outcome) => outcome,
            None => self.call_any(machine, &{ followed }),
        }
    }

    /// A shortcut for plain arguments, where the first ground one is the only one or is in at most one row. It takes
    /// the steps that [`Self::call_any`] would, which has to build the table and to report rules.
    #[inline(always)]
    fn by_key<const N: usize>(&'static self, machine: &mut Machine, followed: [Value; N]) -> Option<Value> {
        let arguments = &followed;
        if machine.tracing || !are_plain(arguments) {
            return None;
        }
        let table = self.table.get()?;
        let (mut column, mut key, mut known) = (0, Value::NONE, 0_usize);
        for (at, &argument) in arguments.iter().enumerate().rev() {
            if argument.is_ground() {
                (column, key, known) = (at, argument, known + 1);
            }
        }
        if known == 0 {
            return None;
        }
        let index = table.built_index(column)?;
        let positions = index.find(key);
        let row = match index.entries()[positions.clone()] {
            [(_, row)] if known == 1 || table.agrees(row, column, arguments) => row,
            [] | [_] => return Some(Value::FAIL),
            _ if known > 1 => return None,
            _ => return Some(self.assign_each(machine, column, positions, followed)),
        };
        machine.charge(1);
        Some(table.assign(machine, row, arguments))
    }

    /// For several rows of the index on a column, which all agree with the plain arguments.
    #[inline(never)]
    fn assign_each<const N: usize>(
        &'static self,
        machine: &mut Machine,
        column: usize,
        rows: Range<usize>,
        arguments: [Value; N],
    ) -> Value {
        let table = self.table.get().expect("the rows came from it");
        let mut candidates = table.resume(column, rows);
        let row = candidates.row(candidates.positions.start);
        machine.charge(1);
        candidates.positions.start += 1;
        self.assign_before(machine, table, row, &candidates, &arguments)
    }

    #[inline(never)]
    fn call_any(&'static self, machine: &mut Machine, arguments: &[Value]) -> Value {
        // The loops over a few arguments unroll.
        match *arguments {
            [a, b] => self.call_resolved(machine, &[a.resolved(), b.resolved()]),
            [a, b, c] => self.call_resolved(machine, &[a.resolved(), b.resolved(), c.resolved()]),
            [a, b, c, d] => self.call_resolved(machine, &[a.resolved(), b.resolved(), c.resolved(), d.resolved()]),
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
            self.trace(machine, row, arguments.iter().copied());
        }
        machine.charge(1);
        candidates.positions.start += 1;
        if table.first_agreeing(&mut candidates, arguments).is_none() {
            return table.assign(machine, row, arguments);
        }
        self.assign_before(machine, table, row, &candidates, arguments)
    }

    /// Matches plain arguments with a row, and leaves a choice point for the `later` ones, of which the first agrees.
    #[inline(always)]
    fn assign_before(
        &'static self,
        machine: &mut Machine,
        table: &Table,
        row: usize,
        later: &Candidates<'_>,
        arguments: &[Value],
    ) -> Value {
        let (facts, list) = (Value::of_static(self), machine.list(arguments.iter().copied()));
        let [column, start, end] = slots(later);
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
    fn trace(&self, machine: &mut Machine, row: usize, arguments: impl Iterator<Item = Value>) {
        trace_fact(machine, self.function, self.rules.start + row, arguments);
    }
}

fn resolved(arguments: impl Iterator<Item = Value>) -> Arguments {
    let mut resolved = Arguments::new();
    arguments.for_each(|argument| resolved.push(argument.resolved()));
    resolved
}

#[inline(always)]
pub(crate) fn are_plain(arguments: &[Value]) -> bool {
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
        assign_later(machine, frame, &arguments)
    }
    #[inline(never)]
    fn of_any(machine: &mut Machine, frame: Closure) -> Value {
        assign_later(machine, frame, &resolved(items(frame.get(1))))
    }
    match frame.get(0).as_static::<Facts>().function.arity {
        _ if !machine.may_try_each() => assign_as_at_first(machine, frame),
        2 => of_few::<2>(machine, frame),
        3 => of_few::<3>(machine, frame),
        4 => of_few::<4>(machine, frame),
        _ => of_any(machine, frame),
    }
}

#[inline(always)]
fn assign_later(machine: &mut Machine, frame: Closure, arguments: &[Value]) -> Value {
    let [facts, list, column, start, end] = frame.slots();
    let facts: &'static Facts = facts.as_static();
    let table = facts.table.get().expect("the first row came from it");
    let (candidates, end) = (table.resume(column.as_count(), 0..0), end.as_count());
    let all_agree = arguments.iter().enumerate().all(|(at, it)| !it.is_ground() || at == candidates.column);
    machine.try_each_where::<true, _>(
        (frame, START_SLOT),
        start.as_count(),
        #[inline(always)]
        |_, position| {
            let next = if all_agree { position + 1 } else { next_agreeing(table, frame, position + 1) };
            (next < end).then_some((next, next))
        },
        #[inline(always)]
        |machine, position| {
            let row = candidates.row(position);
            if machine.tracing {
                let unknown = machine.stand_in();
                facts.trace(machine, row, items(list).map(|it| if it.is_ground() { it } else { unknown }));
            }
            machine.charge(1);
            table.assign_by::<true>(machine, row, arguments)
        },
    )
}

/// The position of the frame's first candidate from `start` on that agrees with its arguments, or else the end.
#[inline(never)]
fn next_agreeing(table: &Table, frame: Closure, start: usize) -> usize {
    let [_, list, column, _, end] = frame.slots();
    let mut later = table.resume(column.as_count(), start..end.as_count());
    table.first_agreeing(&mut later, &items(list).collect::<Arguments>());
    later.positions.start
}

#[inline(never)]
fn assign_as_at_first(machine: &mut Machine, frame: Closure) -> Value {
    let [facts, list, column, start, end] = frame.slots();
    let facts: &'static Facts = facts.as_static();
    let table = facts.table.get().expect("the first row came from it");
    let candidates = table.resume(column.as_count(), start.as_count()..end.as_count());
    facts.assign_first(machine, table, candidates, &resolved(items(list)))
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
            own.trace(machine, row, arguments.iter().copied());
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
