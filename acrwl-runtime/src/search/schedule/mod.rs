//! The searches that are under way, each waiting for the next, and the loop that runs the innermost.
//!
//! The loop runs one machine until it has an [`Event`], asks the search's [`Job`] for a [`Verdict`] on it, and carries
//! that out. A machine that calls a search form sends a request, which puts a new level on the path. So
//! does one that waits for a table.

mod limits;
mod streams;
mod tables;
mod turns;

use super::form::{Job, Verdict};
use super::level::Level;
use super::{Statistics, Strategy};
use crate::limits::{Limits, free_elsewhere};
use crate::machine::{Event, Machine, Request, STRESS, Value, Wanted};
use crate::{Error, allocation};
use tables::Tabling;

struct Active {
    level: Box<Level>,
    /// The clock when the level last had its steps counted.
    counted: u64,
    /// When this level or one around it must take turns. Not kept for the innermost.
    due: u64,
    /// Whether a scout waits for it, directly or not. Such a search may only repeat the work of another.
    is_for_scout: bool,
    /// What the levels around it hold. They stand still, so it does not change.
    bytes_around: usize,
}

impl Active {
    /// What it and the levels around it hold.
    fn bytes(&self) -> usize {
        self.bytes_around + self.level.bytes()
    }
}

pub(super) struct Schedule {
    /// The goal first. It is never empty.
    path: Vec<Active>,
    pub tabling: Tabling,
    is_fair: bool,
    limits: Limits,
    /// Its steps are the clock, and its memory is as of the last check.
    pub statistics: Statistics,
    /// A machine runs at most so many steps at a time, and limits are checked about as often.
    stretch: u64,
    next_check: u64,
    /// The bytes held when the system was last asked for more, or the least since.
    probed_at: usize,
    next_report: u64,
    /// The bytes that the owner holds for the query.
    pub outside_bytes: usize,
}

impl Schedule {
    pub fn new(machine: Box<Machine>, strategy: Strategy, limits: Limits) -> Self {
        let is_fair = strategy == Strategy::Fair;
        let stretch = if STRESS { 6 } else { limits.stretch() };
        Self {
            path: vec![Active {
                level: Level::new(machine, Job::Goal, is_fair),
                counted: 0,
                due: 0,
                is_for_scout: false,
                bytes_around: 0,
            }],
            tabling: Tabling::default(),
            is_fair,
            stretch,
            next_check: stretch.min(limits.steps),
            probed_at: 0,
            limits,
            statistics: Statistics::default(),
            next_report: limits::STEPS_BETWEEN_REPORTS,
            outside_bytes: 0,
        }
    }

    #[inline]
    pub fn innermost(&mut self) -> &mut Level {
        let last = self.path.len() - 1;
        &mut self.path[last].level
    }

    /// The next list of values that a worker of the goal returns. After an error the schedule must not run again.
    #[inline]
    pub fn next_answer(&mut self) -> Result<Option<Value>, Error> {
        self.limits.check_outside()?;
        loop {
            self.take_turns()?;
            let event = self.run_innermost();
            if self.statistics.steps >= self.next_check {
                // The full check may collect garbage, so it waits until the event is dealt with.
                self.limits.check(self.statistics.steps, 0)?;
            }
            let verdict = self.judge(event);
            match verdict {
                Ok(Verdict::Answer(values)) => return Ok(Some(values)),
                Ok(Verdict::Conclude) if self.path.len() == 1 => return Ok(None),
                Ok(verdict) => self.carry_out(verdict).or_else(|error| self.contain(error))?,
                Err(error) => self.contain(error)?,
            }
        }
    }

    #[inline]
    fn run_innermost(&mut self) -> Event {
        let steps_left: u64 = self.limits.steps.saturating_sub(self.statistics.steps).saturating_add(1);
        let level = self.innermost();
        let is_task = matches!(level.job, Job::Table);
        let allowance: Option<u64> = level.is_scouting().then(|| level.allowance(0).max(2));
        if allowance.is_some() || !level.worker().machine.has_fuel() {
            let stretch = if is_task { self.stretch.min(self.patience()) } else { self.stretch };
            let fuel = allowance.unwrap_or(u64::MAX).min(stretch).min(steps_left);
            self.innermost().worker().machine.refuel(fuel);
        }
        let last = self.path.len() - 1;
        let level = &mut self.path[last].level;
        let event = self.tabling.run(level);
        let steps = level.worker().take_steps() + 1;
        level.spend(steps);
        self.statistics.steps += steps;
        event
    }

    #[inline]
    fn judge(&mut self, event: Event) -> Result<Verdict, Error> {
        let level = self.innermost();
        match event {
            Event::Returned(value) => return level.returned(value),
            Event::Failed => match level.active_scouts() {
                Some(scouts) => scouts.backtrack(),
                None => return Ok(level.job.exhausted(&mut level.main.machine)),
            },
            Event::Request(request) if self.reply_from_stream(&request)? => {}
            Event::Request(request) => return self.begin(&request),
            Event::Awaits(awaited) => return self.await_row(awaited),
            Event::Error(error) => return Err(error),
            Event::Chose | Event::OutOfFuel => {}
        }
        Ok(Verdict::Continue)
    }

    #[inline]
    fn carry_out(&mut self, verdict: Verdict) -> Result<(), Error> {
        let last = self.path.len() - 1;
        let Active { level, is_for_scout, .. } = &mut self.path[last];
        if let (Some(reach), false) = (level.job.stream(), *is_for_scout) {
            reach.report(&mut self.statistics);
        }
        match verdict {
            Verdict::Continue | Verdict::Answer(_) => {
                level.active_scouts().into_iter().for_each(|scouts| scouts.chose())
            }
            Verdict::Restart => level.restart(),
            Verdict::Postpone => level.active_scouts().into_iter().for_each(|scouts| scouts.postpone()),
            Verdict::Deliver(value) => return self.finish(Some(value)),
            Verdict::Conclude => return self.finish(None),
            Verdict::NextTask => return self.next_task(),
        }
        Ok(())
    }

    /// Starts or resumes the search that the innermost one asks for.
    fn begin(&mut self, request: &Request) -> Result<Verdict, Error> {
        let (is_fair, bytes, now) = (self.is_fair, self.bytes(), self.statistics.steps);
        let has_tables = self.tabling.is_in_use();
        let level = self.innermost();
        if let Some(scouts) = level.active_scouts() {
            scouts.note_choices();
        }
        let parent = level.worker();
        // A stream's own choice point comes back at the height where it began, and those above it are gone by then.
        let height = parent.machine.choice_count();
        let mut resumed: Option<Box<Level>> = None;
        while let Some((own_height, stream)) = parent.children.pop_stream(height) {
            if own_height == height && matches!(request.wanted, Wanted::Value(1..)) {
                resumed = Some(stream);
            } else {
                stream.release();
            }
        }
        let mut child = match resumed {
            Some(stream) => stream,
            None => {
                let mut machine = parent.machine.acquire_another();
                machine.held_elsewhere = bytes;
                if has_tables {
                    machine.borrow_from(&parent.machine, !request.function.search().0.facts().is_stream);
                }
                let job = Job::start(request, now as usize, &mut parent.machine, &mut machine)?;
                Level::new(machine, job, is_fair)
            }
        };
        let mut verdict = Verdict::Continue;
        if let (Some(reach), Wanted::Value(number)) = (child.job.stream(), request.wanted)
            && reach.want(number)?
        {
            verdict = Verdict::Conclude;
        }
        self.push(child);
        self.note_new_search();
        Ok(verdict)
    }

    fn push(&mut self, level: Box<Level>) {
        let last = self.path.len() - 1;
        self.path[last].counted = self.statistics.steps;
        self.set_due(last, 1);
        let is_for_scout = self.path[last].is_for_scout || self.path[last].level.is_scouting();
        let bytes_around = self.path[last].bytes() + size_of::<Active>();
        allocation::push(
            &mut self.path,
            Active { level, counted: self.statistics.steps, due: 0, is_for_scout, bytes_around },
        );
    }

    /// Gives the result of the innermost search to the one that waits for it.
    fn finish(&mut self, delivered: Option<Value>) -> Result<(), Error> {
        let Some(Active { level: mut child, .. }) = self.path.pop() else {
            return Ok(());
        };
        self.catch_up(self.path.len() - 1);
        let child_bytes = child.bytes();
        self.share_memory(child_bytes);
        let parent = self.innermost().worker();
        let result = match delivered {
            Some(value) => parent.machine.import(value, &mut child.worker().machine)?,
            None => child.job.build_result(&mut parent.machine)?,
        };
        parent.machine.reply(result);
        if child.job.stream().is_some() && result != Value::FAIL {
            parent.children.push_stream(parent.machine.choice_count(), child);
        } else {
            parent.machine.waited_for(child.main.machine.steps());
            parent.machine.held_elsewhere -= child_bytes;
            child.release();
        }
        Ok(())
    }

    /// A fault that a scout runs into only ends its branch. The main machine reports it if it ever gets there. One in a
    /// table's task ends that task.
    #[cold]
    fn contain(&mut self, error: Error) -> Result<(), Error> {
        let is_limit = matches!(error, Error::Timeout | Error::StepLimit | Error::Cancelled);
        let is_scouting = |&index: &usize| self.path[index].level.is_scouting();
        let index = match (self.tabling.barrier()..self.path.len()).rfind(is_scouting) {
            Some(index) if !is_limit => index,
            None if !is_limit && error != Error::MemoryLimit && self.tabling.is_in_session() => {
                self.fail_task(error);
                return Ok(());
            }
            _ => return Err(error),
        };
        self.park_inside(index);
        if error == Error::MemoryLimit {
            // It may have come in the middle of a collection, so the scout's machine cannot go on.
            self.innermost().relieve_scouts();
            self.unpark();
        } else if let Some(scouts) = self.innermost().active_scouts() {
            scouts.backtrack();
        }
        self.share_memory(0);
        Ok(())
    }
}

impl Drop for Schedule {
    fn drop(&mut self) {
        if self.limits.is_too_late_to_free(self.bytes()) {
            return free_elsewhere((std::mem::take(&mut self.path), std::mem::take(&mut self.tabling)));
        }
        while let Some(active) = self.path.pop() {
            active.level.release();
        }
    }
}
