//! Calling a tabled function: finding the table of the call, and reading its rows.

use super::best::give_best;
use super::instance::{bind_all, give, instance_of};
use super::sequences::{Words, push_all};
use super::space::{Space, space_of, with_space};
use super::table::TableId;
use super::template::Constraints;
use crate::Error;
use crate::machine::{Awaited, Block, Closure, Event, Machine, Value, alternative, attempt, block, items, step};
use crate::table::{Function, Keeps};
use crate::theory::{normalize_fully, or_raise};

static EVALUATED: Block = block!(evaluated(returned, function));
/// `consumer` is the number of the one that is being resumed, or [`NO_CONSUMER`].
pub(super) static READ: Block = block!(read(table, unknowns, consumer, position));
/// It has the same slots, and is only for choice points, as [`Machine::try_each`] demands.
static READ_ON: Block = Block::new(4, |machine, frame, _| read_on(machine, frame));

const NO_CONSUMER: Value = Value::small(-1);

/// Calls a tabled function on the slots of `call`, evaluated fully.
pub fn call_tabled(machine: &mut Machine, function: &'static Function, call: Closure) -> Value {
    let mut arguments = Words::new();
    push_all(&mut arguments, call.values().map(Value::resolved));
    if arguments.iter().all(|argument| argument.is_ground() || argument.is_unknown()) {
        return call_on(machine, function, &arguments);
    }
    let (arguments, function) = (machine.list(arguments.into_iter()), Value::of_static(function));
    let arguments = attempt!(machine, normalize_fully(machine, arguments), EVALUATED[function]);
    evaluated(machine, arguments, function)
}

fn evaluated(machine: &mut Machine, arguments: Value, function: Value) -> Value {
    call_on(machine, function.as_static(), &items(arguments).collect::<Words>())
}

#[inline]
fn call_on(machine: &mut Machine, function: &'static Function, arguments: &[Value]) -> Value {
    let found = with_space(machine, |machine, space| table_for(machine, space, function, arguments));
    let Some((id, unknowns)) = or_raise!(machine, found) else { return machine.end_speculation() };
    read(machine, id.value(), unknowns, NO_CONSUMER, Value::count(0))
}

/// The table of a call, and the list of its unknowns. A speculation makes no table, since it may never be needed.
#[inline]
fn table_for(
    machine: &mut Machine,
    space: &mut Space,
    function: &'static Function,
    mut arguments: &[Value],
) -> Result<Option<(TableId, Value)>, Error> {
    let mut call = Words::new();
    call.push(Value::of_static(function));
    if function.takes_types {
        call.push(space.templates.interner.ty(arguments[0].as_type()));
        arguments = &arguments[1..];
    }
    // With their constraints, finitely many calls could come in endlessly many variants. The rows meet them later.
    let unknowns = space.templates.write(machine, arguments, Constraints::LeftOut, &mut call)?;
    let id = match space.calls.find(&call) {
        Some(number) => TableId(number),
        None if machine.is_speculating() => return Ok(None),
        None => space.add_table(machine, function.tabled(), &call, unknowns.len())?,
    };
    Ok(Some((id, machine.list(unknowns.iter().copied()))))
}

/// Has a stopped machine ask again for what it has awaited.
pub(crate) fn look_again(machine: &mut Machine, Awaited { table, position, unknowns }: Awaited) {
    let slots = [TableId(table).value(), unknowns, NO_CONSUMER, Value::count(position as usize)];
    machine.push_frame(&READ, &slots);
}

/// What a reader finds at a position.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sight {
    Row,
    /// A row after which nothing can come.
    LastRow,
    NoRow,
}

#[inline(always)]
fn sight(machine: &Machine, id: TableId, consumer: Value, position: u32) -> Sight {
    let table = &space_of(machine).tables[id];
    let is_complete = table.open.is_none();
    let is_hidden = table.rows.keeps != Keeps::All && (table.has_failed || !is_complete && consumer == NO_CONSUMER);
    if position >= table.rows.count() || is_hidden {
        Sight::NoRow
    } else if is_complete && position + 1 == table.rows.count() && !table.has_failed {
        Sight::LastRow
    } else {
        Sight::Row
    }
}

fn read(machine: &mut Machine, table: Value, unknowns: Value, consumer: Value, mut position: Value) -> Value {
    let id = TableId::of(table);
    loop {
        step!(machine, READ[table, unknowns, consumer, position]);
        let number = position.as_count() as u32;
        match sight(machine, id, consumer, number) {
            Sight::NoRow => return past_the_rows(machine, id, unknowns, consumer, number),
            Sight::LastRow => return give_row(machine, id, number, unknowns),
            Sight::Row => position = Value::count(position.as_count() + 1),
        }
        alternative!(machine, give_row(machine, id, number, unknowns), READ_ON[table, unknowns, consumer, position]);
    }
}

fn read_on(machine: &mut Machine, frame: Closure) -> Value {
    let [table, unknowns, consumer, position] = frame.slots();
    if !machine.may_try_each() {
        return read(machine, table, unknowns, consumer, position);
    }
    let id = TableId::of(table);
    let look = |machine: &Machine, position: u32| (position, sight(machine, id, consumer, position));
    let first = look(machine, position.as_count() as u32);
    machine.try_each(
        (frame, 3),
        first,
        |machine, (position, sight)| {
            (sight == Sight::Row).then(|| (look(machine, position + 1), position as usize + 1))
        },
        |machine, (position, sight)| match sight {
            // The rows before may have led to new ones.
            Sight::NoRow => read(machine, table, unknowns, consumer, Value::count(position as usize)),
            Sight::Row | Sight::LastRow => give_row(machine, id, position, unknowns),
        },
    )
}

#[inline(always)]
fn give_row(machine: &mut Machine, id: TableId, position: u32, unknowns: Value) -> Value {
    let rows = &space_of(machine).tables[id].rows;
    let (keeps, keys, mut row) = (rows.keeps, rows.keys(), Words::new());
    push_all(&mut row, rows.get(position).iter().copied());
    if keeps != Keeps::All {
        return give_best(machine, id, position, &row, unknowns);
    }
    let Some(marker) = row.last().and_then(|last| last.as_marker()) else {
        return bind_all(machine, unknowns, &row[..keys], row.get(keys).copied().unwrap_or(Value::holds()));
    };
    let instance = or_raise!(machine, instance_of(machine, marker));
    let result = instance.values.get(keys).copied().unwrap_or(Value::holds());
    give(machine, unknowns, &instance.values[..keys], instance.demands, result)
}

fn past_the_rows(machine: &mut Machine, id: TableId, unknowns: Value, consumer: Value, position: u32) -> Value {
    let tables = &space_of(machine).tables;
    if tables.is_complete(id) {
        return tables.failure(id).cloned().map_or(Value::FAIL, |error| machine.raise(error));
    }
    if machine.is_speculating() {
        return machine.end_speculation();
    }
    if consumer == NO_CONSUMER || !machine.runs_task {
        return machine.interrupt(Event::Awaits(Awaited { table: id.0, position, unknowns }));
    }
    let has_more = with_space(machine, |machine, space| {
        space.flush(machine)?;
        let has_more = position < space.tables[id].rows.count();
        if let (false, Some(owner)) = (has_more, space.running()) {
            space.tables.await_rows(owner, consumer.as_count() as u32, position);
        }
        Ok::<bool, Error>(has_more)
    });
    if or_raise!(machine, has_more) {
        return read(machine, id.value(), unknowns, consumer, Value::count(position as usize));
    }
    Value::FAIL
}
