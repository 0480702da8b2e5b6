//! The tables of a query: their rows, and for those that are incomplete, their consumers and tasks.

use std::collections::{BTreeSet, VecDeque};
use std::ops;

use foldhash::HashMap;
use smallvec::SmallVec;

use super::rows::{Index, Rows};
use crate::Error;
use crate::allocation::{self, BLOCK_OVERHEAD};
use crate::machine::{Machine, Snapshot, Value};
use crate::table::Keeps;

/// Tables are numbered as their calls first come.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct TableId(pub u32);

impl TableId {
    pub(super) fn value(self) -> Value {
        Value::count(self.0 as usize)
    }

    #[inline]
    pub(super) fn of(value: Value) -> Self {
        Self(value.as_count() as u32)
    }
}

/// A piece of work that may add rows to its table.
#[derive(Clone, Copy)]
pub(crate) enum Task {
    /// Running the rules.
    First,
    /// Running the table's consumer with this number on the rows that it has not seen.
    Resume(u32),
    /// Going on with a task that was stopped half way, which the schedule keeps under this number.
    Parked(u32),
}

pub(super) struct Table {
    pub rows: Rows,
    /// `None` once it is complete.
    pub open: Option<Box<Open>>,
    /// Whether it is complete, but an error has cost it some rows. Whoever reads past the last gets that error.
    pub has_failed: bool,
}

#[derive(Default)]
pub(super) struct Open {
    index: Option<Box<Index>>,
    /// Whether its first task has been handed out. That is not on the agenda.
    pub is_started: bool,
    agenda: VecDeque<Task>,
    /// The continuations of its own tasks. Their sources are the tables that it depends on.
    pub consumers: SmallVec<[Consumer; 2]>,
    /// The admitted consumers of its rows that have seen them all, by their tables and numbers.
    idle: SmallVec<[(TableId, u32); 1]>,
    /// What its consumers hold.
    consumer_bytes: usize,
    /// The first error in one of its tasks, or in a table that it has read.
    pub failure: Option<Box<Error>>,
    pub place: Option<Place>,
}

/// What the session that has entered a table knows of it.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// On the stack of entered tables.
    pub position: u32,
    /// How many of its consumers the session has followed to their sources.
    pub explored: u32,
    /// Whether it is in a group with others.
    pub is_grouped: bool,
}

pub(super) struct Consumer {
    pub source: TableId,
    /// The first row that it has not seen.
    pub position: u32,
    /// `None` once it can get no further rows.
    pub snapshot: Option<Snapshot>,
    /// Whether it gets rows as they come. Under `min` and `max` a row may be superseded, so only the tables that the
    /// source itself depends on may see it before the source is complete.
    pub is_admitted: bool,
}

impl Open {
    pub fn has_task(&self) -> bool {
        !self.is_started || !self.agenda.is_empty()
    }

    pub fn take_task(&mut self) -> Option<Task> {
        if std::mem::replace(&mut self.is_started, true) { self.agenda.pop_front() } else { Some(Task::First) }
    }

    fn index_bytes(&self) -> usize {
        self.index.as_deref().map_or(0, Index::bytes)
    }

    fn bytes(&self) -> usize {
        size_of::<Self>() + 4 * BLOCK_OVERHEAD + self.index_bytes() + self.consumer_bytes
    }
}

#[derive(Default)]
pub(super) struct Tables {
    all: Vec<Table>,
    failures: HashMap<TableId, Error>,
    /// The positions of the grouped tables that have a task.
    pub ready: BTreeSet<u32>,
    /// The numbers of the parked tasks whose tables have become complete without them.
    pub abandoned: Vec<u32>,
    pub rows: u64,
    /// For a proof: each row, in the order in which they came. It does not count as memory, so that the search goes the
    /// same way with it as without.
    pub history: Option<Vec<(TableId, u32)>>,
    /// What the tables own.
    bytes: usize,
}

impl ops::Index<TableId> for Tables {
    type Output = Table;

    #[inline]
    fn index(&self, id: TableId) -> &Table {
        &self.all[id.0 as usize]
    }
}

impl ops::IndexMut<TableId> for Tables {
    #[inline]
    fn index_mut(&mut self, id: TableId) -> &mut Table {
        &mut self.all[id.0 as usize]
    }
}

/// A consumer with its places in the lists, but without its snapshot.
const CONSUMER_BYTES: usize = 2 * size_of::<Consumer>() + 2 * size_of::<Task>();

impl Tables {
    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.all[..]) + self.bytes
    }

    pub fn add(&mut self, rows: Rows) {
        let open: Box<Open> = Box::default();
        self.bytes += open.bytes();
        allocation::push(&mut self.all, Table { rows, open: Some(open), has_failed: false });
    }

    #[inline]
    pub fn open(&mut self, id: TableId) -> Option<&mut Open> {
        self[id].open.as_deref_mut()
    }

    pub fn is_complete(&self, id: TableId) -> bool {
        self[id].open.is_none()
    }

    pub fn failure(&self, id: TableId) -> Option<&Error> {
        self[id].has_failed.then(|| self.failures.get(&id))?
    }

    /// Has `insert` add rows to a table unless that is complete, and wakes its consumers if there are new ones.
    #[inline]
    pub fn insert(
        &mut self,
        machine: &Machine,
        id: TableId,
        insert: impl FnOnce(&mut Rows, &mut Option<Box<Index>>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let Table { rows, open: Some(open), .. } = &mut self.all[id.0 as usize] else { return Ok(()) };
        let (count, bytes) = (rows.count(), rows.bytes() + open.index_bytes());
        let outcome = insert(rows, &mut open.index);
        let grown = rows.bytes() + open.index_bytes() - bytes;
        machine.charge_bytes(grown);
        self.bytes += grown;
        if rows.count() > count {
            self.rows += u64::from(rows.count() - count);
            if let Some(history) = &mut self.history {
                (count..rows.count()).for_each(|position| allocation::push(history, (id, position)));
            }
            if !open.idle.is_empty() {
                for (owner, number) in std::mem::take(&mut open.idle) {
                    self.schedule(owner, Task::Resume(number));
                }
            }
        }
        outcome
    }

    /// Adds a task to a table's agenda, unless that is complete.
    pub fn schedule(&mut self, id: TableId, task: Task) {
        let Some(open) = self.all[id.0 as usize].open.as_deref_mut() else {
            return self.abandoned.extend(if let Task::Parked(number) = task { Some(number) } else { None });
        };
        open.agenda.push_back(task);
        if let (Some(Place { position, is_grouped: true, .. }), 1) = (open.place, open.agenda.len()) {
            self.ready.insert(position);
        }
    }

    pub fn add_consumer(&mut self, owner: TableId, source: TableId, position: u32, snapshot: Snapshot) {
        let is_admitted = self[source].rows.keeps == Keeps::All;
        let bytes = CONSUMER_BYTES + snapshot.bytes();
        let Some(open) = self.open(owner) else { return };
        let number = open.consumers.len() as u32;
        open.consumers.push(Consumer { source, position, snapshot: Some(snapshot), is_admitted });
        open.consumer_bytes += bytes;
        self.bytes += bytes;
        if is_admitted {
            self.await_rows(owner, number, position);
        }
    }

    /// Has a consumer that is neither running nor on an agenda get the rows from `position` on.
    pub fn await_rows(&mut self, owner: TableId, number: u32, position: u32) {
        let Some(consumer) = self.open(owner).map(|open| &mut open.consumers[number as usize]) else { return };
        (consumer.position, consumer.is_admitted) = (position, true);
        let source = consumer.source;
        if position < self[source].rows.count() {
            self.schedule(owner, Task::Resume(number));
        } else if let Some(open) = self.open(source) {
            open.idle.push((owner, number));
        }
    }

    /// Frees the snapshot of a consumer that has been resumed for the last time.
    pub fn retire(&mut self, owner: TableId, number: u32) {
        let Some(open) = self.open(owner) else { return };
        let bytes = open.consumers[number as usize].snapshot.take().map_or(0, |snapshot| snapshot.bytes());
        open.consumer_bytes -= bytes;
        self.bytes -= bytes;
    }

    pub fn note_failure(&mut self, id: TableId, error: Error) {
        if let Some(open) = self.open(id) {
            open.failure.get_or_insert_with(|| Box::new(error));
        }
    }

    /// Says that a table will get no further row.
    pub fn complete(&mut self, id: TableId, failure: Option<&Error>) {
        let Some(open) = self[id].open.take() else { return };
        self.bytes -= open.bytes();
        open.agenda.iter().for_each(|&task| self.schedule(id, task));
        if let Some(error) = failure {
            self.bytes += 2 * size_of::<(TableId, Error)>() + error.to_string().len();
            self[id].has_failed = true;
            self.failures.insert(id, error.clone());
        }
    }
}
