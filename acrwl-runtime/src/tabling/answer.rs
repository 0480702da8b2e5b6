//! The last frame of every task: it makes a row of each value that the rules return.

use super::sequences::{Words, push_all};
use super::space::{Space, add_to_batch, with_space};
use super::table::TableId;
use super::template::Constraints;
use crate::Error;
use crate::constraint::{decide_shown, has_suspects};
use crate::machine::{Block, Machine, Value, attempt, block, items};
use crate::table::Keeps;
use crate::theory::{normalize, normalize_fully, or_raise};

/// It fails, to get the next value, unless the table is complete with this one.
pub(super) static ANSWER: Block = block!(answer(returned, table, unknowns));
static EVALUATED: Block = block!(evaluated(returned, table, unknowns));
static DECIDE: Block = block!(decide(returned, table));
static DECIDED: Block = block!(decided(table, values));
static KEEP: Block = block!(keep(returned, table));

fn answer(machine: &mut Machine, result: Value, table: Value, unknowns: Value) -> Value {
    let key = items(unknowns).map(Value::followed);
    if !has_suspects(machine) && add_to_batch(machine, TableId::of(table), key, result) {
        return Value::FAIL;
    }
    let result = attempt!(machine, normalize(machine, result), EVALUATED[table, unknowns]);
    evaluated(machine, result, table, unknowns)
}

#[inline(never)]
fn evaluated(machine: &mut Machine, result: Value, table: Value, unknowns: Value) -> Value {
    let mut key = Words::new();
    push_all(&mut key, items(unknowns).map(Value::resolved));
    if result.is_ground() && key.iter().all(|value| value.is_ground()) && !has_suspects(machine) {
        return add(machine, TableId::of(table), &mut key, result, add_ground);
    }
    let values = machine.cons(result, unknowns);
    let values = attempt!(machine, normalize_fully(machine, values), DECIDE[table]);
    decide(machine, values, table)
}

fn decide(machine: &mut Machine, values: Value, table: Value) -> Value {
    attempt!(machine, decide_shown(machine, values), DECIDED[table, values]);
    decided(machine, table, values)
}

fn decided(machine: &mut Machine, table: Value, values: Value) -> Value {
    let values = attempt!(machine, normalize_fully(machine, values), KEEP[table]);
    keep(machine, values, table)
}

fn keep(machine: &mut Machine, values: Value, table: Value) -> Value {
    let (result, mut key) = (values.field(0).resolved(), items(values.field(1)).map(Value::resolved).collect());
    add(machine, TableId::of(table), &mut key, result, if values.is_ground() { add_ground } else { add_open })
}

/// Turns the key into a row with the result, and adds that.
type Add = fn(&mut Machine, &mut Space, TableId, &mut Words, Value) -> Result<(), Error>;

#[inline(always)]
fn add(machine: &mut Machine, id: TableId, key: &mut Words, result: Value, add: Add) -> Value {
    let is_complete = with_space(machine, |machine, space| {
        add(machine, space, id, key, result)?;
        // A relation on known arguments can only hold.
        let is_complete = space.tables[id].rows.width() == 0;
        if is_complete {
            space.tables.complete(id, None);
        }
        Ok::<bool, Error>(is_complete)
    });
    Value::holds_if(or_raise!(machine, is_complete))
}

#[inline(always)]
fn add_ground(
    machine: &mut Machine,
    space: &mut Space,
    id: TableId,
    row: &mut Words,
    result: Value,
) -> Result<(), Error> {
    let rows = &space.tables[id].rows;
    if rows.keeps != Keeps::All {
        row.push(cost_in(result));
    }
    if !rows.is_predicate {
        row.push(result);
    }
    for word in row.iter_mut() {
        *word = space.templates.interner.intern(machine, *word)?;
    }
    space.templates.interner.age(machine);
    space.add_row(machine, id, row)
}

fn add_open(
    machine: &mut Machine,
    space: &mut Space,
    id: TableId,
    key: &mut Words,
    result: Value,
) -> Result<(), Error> {
    let rows = &space.tables[id].rows;
    let (keeps, width, position) = (rows.keeps, rows.width(), rows.count());
    let values: Words = key.iter().copied().chain((!rows.is_predicate).then_some(result)).collect();
    let mut row: Words = std::iter::repeat_n(Value::NONE, width).collect();
    if let Some(last) = row.last_mut() {
        *last = marker_for(machine, space, &values)?;
    }
    if keeps == Keeps::All {
        return space.add_row(machine, id, &row);
    }
    let (cost, has_open_key) = (cost_in(result), !key.iter().all(|value| value.is_ground()));
    if !cost.is_ground() {
        let name = space.function(id).name;
        return Err(Error::Unbound(format!("`{name}` keeps only its best values, but gave one with an unknown cost")));
    }
    row[key.len()] = space.templates.interner.intern(machine, cost)?;
    if has_open_key {
        row[0] = marker_for(machine, space, key)?;
    } else {
        for (word, &value) in row.iter_mut().zip(key.iter()) {
            *word = space.templates.interner.intern(machine, value)?;
        }
    }
    space.add_row(machine, id, &row)?;
    if has_open_key && space.tables[id].rows.count() > position {
        space.open_keys.entry(id).or_default().push(position);
    }
    Ok(())
}

/// The result is an `Int`, or a tuple that starts with one.
#[inline]
fn cost_in(result: Value) -> Value {
    if result.is_node() { result.field(0).resolved() } else { result }
}

fn marker_for(machine: &mut Machine, space: &mut Space, values: &[Value]) -> Result<Value, Error> {
    let mut template = Words::new();
    space.templates.write(machine, values, Constraints::Kept, &mut template)?;
    Ok(Value::marker(space.open_answers.find_or_add(machine, &template)? as usize))
}
