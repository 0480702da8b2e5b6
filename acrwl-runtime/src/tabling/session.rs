//! Which task runs next, and when tables are complete.
//!
//! A session walks depth first from its root along the consumers, and finds the groups of tables that depend on each
//! other by the path-based method (Gabow). Only the tasks of the newest group run, and they may add consumers as they
//! go. That group is complete when all of them have been followed and no task is left.
//!
//! A task that waits inside a search form starts a session within the one that runs it, on the same stack. Every table
//! on that stack depends on the running task. So if the inner session meets one, a call needs its own result through a
//! form.
//!
//! A session may end at any time. All that it knows is then forgotten, and the next one walks again.

use super::table::{Consumer, Place, TableId, Tables, Task};
use crate::allocation;

/// So many moves at most are made without a look at the query's limits.
const MOST_MOVES: u64 = 1 << 12;

/// How far a session goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aim {
    /// To all that its root depends on.
    Completion,
    /// It only runs the tasks of its root.
    OwnTasks,
}

pub(crate) enum Next {
    Run(TableId, Task),
    /// It has not found out yet.
    Later,
    /// The session has nothing left to do.
    Done,
    /// This table needs its own result through a search form.
    Circular(TableId),
}

struct Session {
    root: TableId,
    aim: Aim,
    /// Where its own parts of the stack, the groups and the unexplored tables begin.
    base: Group,
    first_group: usize,
    /// The tables of a group take turns downwards from here.
    cursor: u32,
    has_passed_over: bool,
    running: Option<TableId>,
}

/// Where a group begins on the stack, and among the unexplored tables.
#[derive(Clone, Copy)]
struct Group {
    start: u32,
    first_unexplored: usize,
}

#[derive(Default)]
pub(super) struct Sessions {
    /// Outermost first.
    active: Vec<Session>,
    stack: Vec<TableId>,
    groups: Vec<Group>,
    /// Tables on the stack that may have consumers to follow.
    unexplored: Vec<TableId>,
    /// The moves so far that an earlier session had made too.
    pub repeated: u64,
}

impl Sessions {
    pub fn bytes(&self) -> usize {
        let lists = size_of_val(&self.stack[..]) + size_of_val(&self.unexplored[..]);
        lists + size_of_val(&self.groups[..]) + size_of_val(&self.active[..])
    }

    /// The table whose task the innermost session has handed out last.
    pub fn running(&self) -> Option<TableId> {
        self.active.last()?.running
    }

    pub fn may_descend(&self) -> bool {
        self.active.last().is_some_and(|session| session.aim == Aim::Completion)
    }

    /// `root` must be incomplete, and not on the stack.
    pub fn begin(&mut self, tables: &mut Tables, root: TableId, aim: Aim) {
        let (base, first_group) = (self.next_group(), self.groups.len());
        let session = Session { root, aim, base, first_group, cursor: 0, has_passed_over: false, running: None };
        allocation::push(&mut self.active, session);
        self.enter(tables, root);
    }

    pub fn end(&mut self, tables: &mut Tables) {
        let Some(Session { base, first_group, .. }) = self.active.pop() else { return };
        for &id in &self.stack[base.start as usize..] {
            tables.open(id).into_iter().for_each(|open| open.place = None);
        }
        self.cut_back(tables, base);
        self.groups.truncate(first_group);
    }

    fn next_group(&self) -> Group {
        Group { start: self.stack.len() as u32, first_unexplored: self.unexplored.len() }
    }

    fn cut_back(&mut self, tables: &mut Tables, group: Group) {
        self.stack.truncate(group.start as usize);
        self.unexplored.truncate(group.first_unexplored);
        while tables.ready.last().is_some_and(|&position| position >= group.start) {
            tables.ready.pop_last();
        }
    }

    /// Puts an incomplete table that the newest group depends on into a group of its own.
    pub fn enter(&mut self, tables: &mut Tables, id: TableId) {
        let (group, Some(open)) = (self.next_group(), tables.open(id)) else { return };
        open.place = Some(Place { position: group.start, explored: 0, is_grouped: false });
        self.repeated += if open.is_started { 2 + open.consumers.len() as u64 } else { 0 };
        allocation::push(&mut self.groups, group);
        allocation::push(&mut self.stack, id);
        allocation::push(&mut self.unexplored, id);
    }

    /// Says that the running table has got a consumer.
    pub fn note_consumer(&mut self, owner: TableId) {
        if self.unexplored.last() != Some(&owner) {
            allocation::push(&mut self.unexplored, owner);
        }
    }

    /// What the innermost session does next, and how many moves it took to find out.
    pub fn next(&mut self, tables: &mut Tables) -> (Next, u64) {
        let next = (1..=MOST_MOVES).find_map(|moves| Some((self.advance(tables)?, moves)));
        let next = next.unwrap_or((Next::Later, MOST_MOVES));
        if let Some(session) = self.active.last_mut() {
            session.running = if let Next::Run(id, _) = next.0 { Some(id) } else { None };
        }
        next
    }

    fn advance(&mut self, tables: &mut Tables) -> Option<Next> {
        let Some(session) = self.active.last_mut().filter(|session| !tables.is_complete(session.root)) else {
            return Some(Next::Done);
        };
        let group = self.groups[self.groups.len() - 1];
        let members = &self.stack[group.start as usize..];
        // A table on its own may be complete with its next row. A group does better to gather all its tables first, so
        // that its consumers get many rows at a time.
        if let &[only] = members
            && let Some(task) = tables.open(only).and_then(|open| open.take_task())
        {
            return Some(Next::Run(only, task));
        }
        if self.unexplored.len() > group.first_unexplored {
            return self.explore(tables);
        }
        if let Some(position) = next_ready(tables, group.start, session.cursor) {
            let id = self.stack[position as usize];
            let task = tables.open(id).and_then(|open| open.take_task());
            session.cursor = position + 1;
            if !tables.open(id).is_some_and(|open| open.has_task()) {
                session.cursor = position;
                tables.ready.remove(&position);
            }
            return task.map(|task| Next::Run(id, task));
        }
        if session.has_passed_over {
            return Some(Next::Done);
        }
        let failure = members.iter().find_map(|&id| tables.open(id)?.failure.take());
        members.iter().for_each(|&id| tables.complete(id, failure.as_deref()));
        self.cut_back(tables, group);
        self.groups.pop();
        None
    }

    /// Follows the next consumer of the newest table that has one.
    fn explore(&mut self, tables: &mut Tables) -> Option<Next> {
        let owner = self.unexplored[self.unexplored.len() - 1];
        let next = tables.open(owner).and_then(|open| {
            let number = open.place?.explored;
            let &Consumer { source, position, is_admitted, .. } = open.consumers.get(number as usize)?;
            Some((number, source, position, is_admitted))
        });
        let Some((number, source, position, is_admitted)) = next else {
            self.unexplored.pop();
            return None;
        };
        let session = self.active.last_mut()?;
        let mut may_admit = !is_admitted;
        match tables.open(source).map(|open| open.place) {
            None => {
                if let Some(error) = tables.failure(source).cloned() {
                    tables.note_failure(owner, error);
                }
            }
            Some(Some(place)) if place.position < session.base.start => return Some(Next::Circular(source)),
            Some(Some(place)) => self.join_from(tables, place.position),
            Some(None) if session.aim == Aim::OwnTasks => (session.has_passed_over, may_admit) = (true, false),
            // The consumer is looked at again when its source is complete, or in the same group.
            Some(None) => {
                self.enter(tables, source);
                return None;
            }
        }
        if may_admit {
            tables.await_rows(owner, number, position);
        }
        tables.open(owner)?.place.as_mut()?.explored += 1;
        None
    }

    /// Makes one group of all from that of the table at `position`.
    fn join_from(&mut self, tables: &mut Tables, position: u32) {
        while let [.., older, newest] = self.groups[..]
            && newest.start > position
        {
            self.groups.pop();
            for first in [older.start, newest.start] {
                let Some(open) = tables.open(self.stack[first as usize]) else { continue };
                open.place.iter_mut().for_each(|place| place.is_grouped = true);
                if open.has_task() {
                    tables.ready.insert(first);
                }
            }
        }
    }
}

/// Going round, and against the order of the calls, keeps the work under `min` and `max` polynomial.
fn next_ready(tables: &Tables, start: u32, cursor: u32) -> Option<u32> {
    let newest = tables.ready.last().filter(|&&position| position >= start)?;
    Some(*tables.ready.range(start..cursor.max(start)).next_back().unwrap_or(newest))
}
