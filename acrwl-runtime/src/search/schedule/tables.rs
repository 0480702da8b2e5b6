//! Running the tasks of tables, for a machine that waits for a row.
//!
//! Each session of `tabling` has one level on the path, which runs its tasks one after another. The levels further out
//! take no turns meanwhile, since that would end the session. In return all sessions end after a *slice* of steps. A
//! task that is under way then is parked here, with the searches that it waits for, and any later session may go on
//! with it. The waiting machine just asks again.

use super::Schedule;
use crate::machine::{Awaited, Event, Machine, STRESS, Value};
use crate::search::form::{Job, Verdict};
use crate::search::level::Level;
use crate::tabling::{Aim, Next, Space, Suspension, TableId, Task, begin_task, look_again, suspend};
use crate::term::Lemma;
use crate::{Error, allocation};

const SLICE: u64 = if STRESS { 1 << 7 } else { 1 << 15 };
/// A session goes on for so many steps even if its row is there, so that a small table is completed and parks nothing.
const PATIENCE: u64 = if STRESS { 1 << 4 } else { 1 << 11 };
/// It goes on for so many more for each row that its caller has read, and for each step that it has had to repeat.
const LEAD: u64 = 8;
/// What going on with a parked search costs, in steps.
const UNPARKING_COST: u64 = 16;

#[derive(Default)]
pub(in crate::search) struct Tabling {
    /// It is in the machine while one runs.
    space: Option<Box<Space>>,
    /// Outermost first.
    sessions: Vec<Session>,
    /// Each with its bytes.
    parked: Vec<Option<(Box<Level>, usize)>>,
    free_numbers: Vec<u32>,
    parked_bytes: usize,
}

#[derive(Clone, Copy)]
struct Session {
    /// Its place on the path.
    level: usize,
    /// What the level before it waits for.
    table: TableId,
    position: u32,
    /// The table that it works on instead, out of fairness.
    visited: Option<TableId>,
    /// The clock, and the steps that had been repeated, when it began.
    started: u64,
    repeated: u64,
    has_task: bool,
}

impl Tabling {
    #[inline]
    pub fn is_in_use(&self) -> bool {
        self.counts().0 > 0
    }

    #[inline]
    pub fn is_in_session(&self) -> bool {
        !self.sessions.is_empty()
    }

    /// The place on the path of the outermost level that takes turns.
    #[inline]
    pub fn barrier(&self) -> usize {
        self.sessions.last().map_or(0, |session| session.level)
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        let lists = size_of_val(&self.sessions[..]) + size_of_val(&self.parked[..]);
        self.space.as_ref().map_or(0, |space| space.bytes() + self.parked_bytes + lists)
    }

    /// The numbers of tables and of their rows.
    pub fn counts(&self) -> (u64, u64) {
        self.space.as_ref().map_or((0, 0), |space| space.counts())
    }

    /// Has the tables note the order of their rows. There must be none yet.
    pub fn keep_history(&mut self) {
        self.space = Some(Box::new(Space::with_history()));
    }

    /// The row with this number in that order.
    pub fn lemma(&self, machine: &mut Machine, number: usize) -> Option<Result<Lemma, Error>> {
        self.space.as_ref()?.lemma(machine, number)
    }

    /// Runs a level's machine with the tables at hand.
    #[inline]
    pub fn run(&mut self, level: &mut Level) -> Event {
        if let Some(space) = self.space.take() {
            level.worker().machine.tables = Some(space);
        }
        let event = level.run();
        let machine = &mut level.worker().machine;
        let Some(space) = Space::take_from(machine) else { return event };
        self.space.insert(space).flush(machine).map_or_else(Event::Error, |()| event)
    }

    fn space(&mut self) -> &mut Space {
        self.space.get_or_insert_default()
    }

    fn park(&mut self, level: Box<Level>) {
        let bytes = level.bytes();
        self.parked_bytes += bytes;
        let number = self.free_numbers.pop().unwrap_or_else(|| {
            allocation::push(&mut self.parked, None);
            self.parked.len() as u32 - 1
        });
        self.parked[number as usize] = Some((level, bytes));
        self.space().park(number);
    }

    fn unpark(&mut self, number: u32) -> Box<Level> {
        let (level, bytes) = self.parked[number as usize].take().expect("a parked task is on one agenda, once");
        self.parked_bytes -= bytes;
        allocation::push(&mut self.free_numbers, number);
        level
    }
}

impl Schedule {
    /// The most steps that a task takes before the sessions are looked at again.
    pub(super) fn patience(&self) -> u64 {
        PATIENCE.min(self.limits.steps / 16).max(2)
    }

    /// The innermost machine has read all the rows of a table that is not complete.
    pub(super) fn await_row(&mut self, awaited: Awaited) -> Result<Verdict, Error> {
        let (table, last) = (TableId(awaited.table), self.path.len() - 1);
        let (level, space) = (&mut self.path[last].level, self.tabling.space.get_or_insert_default());
        if !matches!(level.job, Job::Table) {
            level.active_scouts().into_iter().for_each(|scouts| scouts.note_choices());
            look_again(&mut level.worker().machine, awaited);
            self.begin_session(table, awaited.position)?;
        } else if level.is_scouting() {
            // The task itself will make a consumer here, if it ever gets this far.
            space.want(table, 0);
            return Ok(Verdict::Postpone);
        } else if let Suspension::TooLarge = suspend(space, &mut level.main.machine, awaited)? {
            look_again(&mut level.main.machine, awaited);
            let idle = self.idle_level();
            let task = self.replace_level(idle);
            self.tabling.park(task);
            self.tabling.space().turn_to(table);
        }
        Ok(Verdict::Continue)
    }

    fn begin_session(&mut self, table: TableId, position: u32) -> Result<(), Error> {
        let is_outermost = !self.tabling.is_in_session();
        let space = self.tabling.space();
        let (repeated, visit) = (space.repeated_steps(), is_outermost.then(|| space.next_visit()).flatten());
        let (root, aim) = visit.unwrap_or((table, Aim::Completion));
        space.begin_session(root, aim)?;
        let idle = self.idle_level();
        self.push(idle);
        let (level, visited, started) = (self.path.len() - 1, visit.map(|_| root), self.statistics.steps);
        let session = Session { level, table, position, visited, started, repeated, has_task: false };
        allocation::push(&mut self.tabling.sessions, session);
        self.note_new_search();
        Ok(())
    }

    /// A level for tasks that has none, and so asks for one as soon as it runs.
    fn idle_level(&mut self) -> Box<Level> {
        let mut machine = self.innermost().worker().machine.acquire_another();
        machine.reply(Value::FAIL);
        Level::new(machine, Job::Table, self.is_fair)
    }

    /// Gives the innermost session another level, without a task.
    fn replace_level(&mut self, level: Box<Level>) -> Box<Level> {
        self.set_has_task(false);
        let last = self.path.len() - 1;
        let replaced = std::mem::replace(&mut self.path[last].level, level);
        self.note_new_search();
        replaced
    }

    fn set_has_task(&mut self, has_task: bool) {
        self.tabling.sessions.last_mut().into_iter().for_each(|session| session.has_task = has_task);
    }

    /// The task of the innermost level is over.
    pub(super) fn next_task(&mut self) -> Result<(), Error> {
        self.set_has_task(false);
        self.innermost().abandon();
        if self.due_sessions() > 0 {
            return Ok(());
        }
        let (next, steps) = self.tabling.space().next();
        self.statistics.steps += steps;
        while let Some(number) = self.tabling.space().take_abandoned() {
            self.tabling.unpark(number).release();
        }
        match next {
            Next::Later => {}
            Next::Done => self.end_session(),
            Next::Circular(table) => {
                let waiting = self.tabling.sessions.last().map(|session| (session.table, session.position));
                self.end_session();
                let space = self.tabling.space();
                if !waiting.is_some_and(|(awaited, position)| space.has_news(awaited, position)) {
                    return Err(space.circular(table));
                }
            }
            Next::Run(_, Task::Parked(number)) => {
                let (task, depth) = (self.tabling.unpark(number), self.path.len());
                self.replace_level(task).release();
                self.set_has_task(true);
                self.unpark();
                self.share_memory(0);
                let steps = UNPARKING_COST * (1 + self.path.len() - depth) as u64;
                self.tabling.space().count_as_repeated(steps);
            }
            Next::Run(table, task) => {
                self.set_has_task(true);
                let last = self.path.len() - 1;
                let machine: &mut Machine = &mut self.path[last].level.main.machine;
                begin_task(self.tabling.space(), machine, table, task)?;
            }
        }
        Ok(())
    }

    /// Ends the running task with an error. Its table keeps that for whoever reads past its last row.
    pub(super) fn fail_task(&mut self, error: Error) {
        self.path.drain(self.tabling.barrier() + 1..).rev().for_each(|active| active.level.release());
        self.tabling.space().fail(error);
        let idle = self.idle_level();
        self.replace_level(idle);
    }

    /// How many sessions must end now.
    #[inline]
    fn due_sessions(&self) -> usize {
        let Tabling { space: Some(space), sessions, .. } = &self.tabling else { return 0 };
        let (Some(outermost), Some(innermost)) = (sessions.first(), sessions.last()) else { return 0 };
        let has_taken = |session: &Session, steps: u64| {
            self.statistics.steps - session.started >= steps + LEAD * (space.repeated_steps() - session.repeated)
        };
        if has_taken(outermost, if outermost.visited.is_some() { self.patience() } else { SLICE }) {
            return sessions.len();
        }
        let ahead = self.patience() + SLICE.min(LEAD * u64::from(innermost.position));
        usize::from(has_taken(innermost, ahead) && space.has_news(innermost.table, innermost.position))
    }

    #[inline]
    pub(super) fn end_due_sessions(&mut self) {
        (0..self.due_sessions()).for_each(|_| self.end_session());
    }

    pub(super) fn end_session(&mut self) {
        let Some(&session) = self.tabling.sessions.last() else { return };
        self.park_inside(session.level);
        self.tabling.sessions.pop();
        let level = self.path.pop().expect("a session has its level").level;
        if session.has_task {
            self.tabling.park(level);
        } else {
            level.release();
        }
        let (steps, patience) = (self.statistics.steps - session.started, self.patience());
        let is_outermost = !self.tabling.is_in_session();
        let space = self.tabling.space();
        space.end_session();
        match session.visited {
            Some(table) => space.pay_for_visit(table, steps, patience),
            None => space.want(session.table, if is_outermost { steps } else { 0 }),
        }
        self.make_up_turns(steps);
        self.catch_up(self.path.len() - 1);
        self.share_memory(0);
    }
}
