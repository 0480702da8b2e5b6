//! All that the tables of one query hold. The machine that runs has it, so that native code can read and add rows.

use std::any::Any;

use foldhash::HashMap;

use super::rows::Rows;
use super::sequences::{Sequences, next_number};
use super::session::{Aim, Next, Sessions};
use super::sweeps::Sweeps;
use super::table::{TableId, Tables, Task};
use super::template::Templates;
use crate::Error;
use crate::machine::{Machine, STRESS, Value};
use crate::table::{Function, Keeps, Tabling};

/// The rows for a table that has so many already are inserted in batches.
const MANY_ROWS: u32 = if STRESS { 4 } else { 64 };
const BATCH_WORDS: usize = if STRESS { 4 } else { 128 };

#[derive(Default)]
pub(crate) struct Space {
    pub(super) templates: Templates,
    /// By table: the template of its function, any type arguments and its arguments.
    pub(super) calls: Sequences,
    /// The templates that rows name.
    pub(super) open_answers: Sequences,
    pub(super) tables: Tables,
    /// For a table under `min` or `max`: the positions of the rows whose keys have unknowns.
    pub(super) open_keys: HashMap<TableId, Vec<u32>>,
    pub(super) sessions: Sessions,
    sweeps: Sweeps,
    /// Rows of the running table that are not inserted yet. There are none while no machine runs.
    batch: Vec<Value>,
}

/// The tables of a machine that has called a tabled function.
#[inline(always)]
pub(super) fn space_of(machine: &Machine) -> &Space {
    machine
        .tables
        .as_deref()
        .and_then(<dyn Any + Send>::downcast_ref)
        .expect("a running machine has its query's tables")
}

/// Adds a row of single words to the batch of the running table, if that has begun and has room. Says whether it has.
#[inline(always)]
pub(super) fn add_to_batch(
    machine: &mut Machine,
    id: TableId,
    key: impl Iterator<Item = Value>,
    result: Value,
) -> bool {
    let Some(Space { batch, tables, .. }) = machine.tables.as_deref_mut().and_then(<dyn Any + Send>::downcast_mut)
    else {
        return false;
    };
    let length = batch.len();
    if !(1..BATCH_WORDS).contains(&length) {
        return false;
    }
    let mut add = |word: Value| word.is_immediate().then(|| batch.push(word)).is_some();
    let is_added = { key }.all(&mut add) && (tables[id].rows.is_predicate || add(result));
    if !is_added {
        batch.truncate(length);
    }
    is_added
}

/// Runs `work` with the tables apart from the machine, which must meanwhile call no function.
#[inline(always)]
pub(super) fn with_space<T>(machine: &mut Machine, work: impl FnOnce(&mut Machine, &mut Space) -> T) -> T {
    #[cold]
    fn first() -> Box<dyn Any + Send> {
        Box::new(Space::default())
    }
    let mut tables = machine.tables.take().unwrap_or_else(first);
    let outcome = work(machine, tables.downcast_mut().expect("a machine carries nothing else"));
    machine.tables = Some(tables);
    outcome
}

impl Space {
    /// Takes the tables from a machine that has stopped running.
    #[inline]
    pub fn take_from(machine: &mut Machine) -> Option<Box<Self>> {
        machine.tables.take()?.downcast().ok()
    }

    pub fn bytes(&self) -> usize {
        let stored = self.templates.bytes() + self.calls.bytes() + self.open_answers.bytes() + self.tables.bytes();
        size_of::<Self>() + stored + self.sessions.bytes() + self.sweeps.bytes()
    }

    /// The numbers of tables and of their rows.
    pub fn counts(&self) -> (u64, u64) {
        (self.tables.len() as u64, self.tables.rows)
    }

    pub fn function(&self, id: TableId) -> &'static Function {
        self.calls.get(id.0)[0].as_static()
    }

    pub(super) fn add_table(
        &mut self,
        machine: &Machine,
        tabling: &Tabling,
        call: &[Value],
        unknowns: usize,
    ) -> Result<TableId, Error> {
        let rows = Rows::new(tabling, next_number(unknowns)?);
        let id = TableId(self.calls.add(machine, call)?);
        self.tables.add(rows);
        machine.charge(2);
        Ok(id)
    }

    /// Adds a row to the running table.
    #[inline]
    pub(super) fn add_row(&mut self, machine: &Machine, id: TableId, row: &[Value]) -> Result<(), Error> {
        let rows = &self.tables[id].rows;
        if rows.count() < MANY_ROWS || rows.keeps != Keeps::All {
            return self.tables.insert(machine, id, |rows, index| rows.insert(machine, index, row));
        }
        row.iter().for_each(|&word| self.batch.push(word));
        if self.batch.len() >= BATCH_WORDS { self.flush(machine) } else { Ok(()) }
    }

    /// Inserts the rows that wait in a batch.
    pub fn flush(&mut self, machine: &Machine) -> Result<(), Error> {
        let Some(id) = self.sessions.running().filter(|_| !self.batch.is_empty()) else { return Ok(()) };
        let outcome = self.tables.insert(machine, id, |rows, index| rows.insert_all(machine, index, &self.batch));
        self.batch.clear();
        outcome
    }

    /// Whether a caller that has read the rows before `position` can go on.
    pub fn has_news(&self, id: TableId, position: u32) -> bool {
        let rows = &self.tables[id].rows;
        self.tables.is_complete(id) || rows.keeps == Keeps::All && rows.count() > position
    }

    /// Begins a session for an incomplete table, unless that needs its own result through a search form.
    pub fn begin_session(&mut self, root: TableId, aim: Aim) -> Result<(), Error> {
        if self.tables.open(root).is_some_and(|open| open.place.is_some()) {
            return Err(self.circular(root));
        }
        self.sessions.begin(&mut self.tables, root, aim);
        Ok(())
    }

    pub fn end_session(&mut self) {
        self.sessions.end(&mut self.tables);
    }

    pub fn circular(&self, id: TableId) -> Error {
        Error::Unsupported(format!(
            "a call of `{}` needs its own result through a search form such as `fails` or `all`, so it has no meaning",
            self.function(id).name
        ))
    }

    /// What the innermost session does next, and the steps that it took to find out.
    pub fn next(&mut self) -> (Next, u64) {
        self.sessions.next(&mut self.tables)
    }

    /// The table whose task is under way in the innermost session.
    pub fn running(&self) -> Option<TableId> {
        self.sessions.running()
    }

    /// The steps so far that sessions have taken to get back to where an earlier one was.
    pub fn repeated_steps(&self) -> u64 {
        self.sessions.repeated
    }

    pub fn count_as_repeated(&mut self, steps: u64) {
        self.sessions.repeated += steps;
    }

    /// Puts the running task back on its table's agenda. The schedule keeps it under `number`.
    pub fn park(&mut self, number: u32) {
        self.running().into_iter().for_each(|id| self.tables.schedule(id, Task::Parked(number)));
    }

    /// Has the innermost session turn to a table that its running task, which has been parked, waits for.
    pub fn turn_to(&mut self, id: TableId) {
        self.sessions.enter(&mut self.tables, id);
        self.sweeps.want(id, 0);
    }

    /// The number of a parked task that is no longer needed.
    pub fn take_abandoned(&mut self) -> Option<u32> {
        self.tables.abandoned.pop()
    }

    /// Says that the running task has ended in an error.
    pub fn fail(&mut self, error: Error) {
        self.running().into_iter().for_each(|id| self.tables.note_failure(id, error.clone()));
    }

    /// Says that a caller needs a table, on which so many steps have just been spent.
    pub fn want(&mut self, id: TableId, steps: u64) {
        if !self.tables.is_complete(id) {
            self.sweeps.want(id, steps);
        }
    }

    /// A table that is due for a short session, out of fairness. No session may be active.
    pub fn next_visit(&mut self) -> Option<(TableId, Aim)> {
        let id = self.sweeps.next(&mut self.tables)?;
        // Under `min` and `max`, only a complete table is of use.
        Some((id, if self.tables[id].rows.keeps == Keeps::All { Aim::OwnTasks } else { Aim::Completion }))
    }

    pub fn pay_for_visit(&mut self, id: TableId, steps: u64, budget: u64) {
        self.sweeps.pay(id, steps, budget);
    }
}
