//! One search: its main machine and its scouts, which take turns by step count so that every run is the same.

use super::form::{Job, Verdict};
use super::scouts::Scouts;
use super::worker::{Children, Worker};
use crate::Error;
use crate::allocation::BLOCK_OVERHEAD;
use crate::machine::{Event, Machine, STRESS, Value};

/// The steps in a turn of the main machine.
pub(super) const TURN: u64 = if STRESS { 1 << 8 } else { 1 << 14 };
/// While the main machine keeps backtracking at about the same depth, it gets so many steps for each of the scouts'.
const LEAD_WHILE_BACKTRACKING: u64 = 12;
/// The same while it is stuck or diving. It starts at one, and goes up by one each so many steps of that.
const LEAD_WHILE_STUCK: u64 = 6;
const STEPS_PER_LEAD: u64 = 1 << 14;
/// What stopping at a choice costs a scout, in steps.
const STOP_COST: u64 = 4;
/// About so many blocks of memory make up a search and its machine.
const BLOCKS: usize = 16;

pub(super) struct Level {
    pub main: Worker,
    pub job: Job,
    scouts: Option<Box<Scouts>>,
    is_fair: bool,
    is_scouting: bool,
    /// The steps so far in the main machine's turn, with those of the searches that it waited for.
    turn: u64,
    earlier_turns: u64,
    /// The turns that it has had to let pass, for which its scouts get their share at the end of this one.
    pub missed_turns: u64,
    choices_at_turn: usize,
    most_choices: usize,
    stuck_steps: u64,
    /// How many times less than their usual share the scouts get while the main machine keeps backtracking.
    pub restraint: u64,
}

impl Level {
    pub fn new(mut machine: Box<Machine>, job: Job, is_fair: bool) -> Box<Self> {
        machine.runs_task = matches!(job, Job::Table);
        machine.keeps_order = !is_fair && !machine.runs_task;
        if matches!(job, Job::Goal | Job::Table) {
            machine.borrow_nothing();
        }
        Box::new(Self {
            main: Worker::new(machine),
            is_fair: is_fair && job.can_use_scouts(),
            job,
            scouts: None,
            is_scouting: false,
            turn: 0,
            earlier_turns: 0,
            missed_turns: 0,
            choices_at_turn: 0,
            most_choices: 0,
            stuck_steps: 0,
            restraint: 1,
        })
    }

    /// Drops the search, and keeps its machine's memory for the next.
    pub fn release(self) {
        self.main.machine.release();
    }

    pub fn workers_mut(&mut self) -> impl Iterator<Item = &mut Worker> {
        let scout = self.scouts.as_mut().and_then(|scouts| scouts.round.as_mut()).map(|round| &mut round.worker);
        scout.into_iter().chain([&mut self.main])
    }

    #[inline]
    pub fn is_scouting(&self) -> bool {
        self.is_scouting
    }

    /// The scouts, if it is their turn.
    #[inline]
    pub fn active_scouts(&mut self) -> Option<&mut Scouts> {
        self.scouts.as_deref_mut().filter(|_| self.is_scouting)
    }

    /// The worker whose turn it is.
    #[inline]
    pub fn worker(&mut self) -> &mut Worker {
        match self.scouts.as_mut().filter(|_| self.is_scouting).and_then(|scouts| scouts.round.as_mut()) {
            Some(round) => &mut round.worker,
            None => &mut self.main,
        }
    }

    /// Runs the active worker's machine. A stream deals itself with most of what its main machine returns.
    #[inline]
    pub fn run(&mut self) -> Event {
        let Some(reach) = self.job.stream().filter(|_| !self.is_scouting) else {
            return self.worker().machine.run();
        };
        let (event, has_moved_on) = reach.run(&mut self.main.machine);
        if has_moved_on {
            self.restart();
        }
        event
    }

    /// The worker whose turn it is, and if that is a scout, the searches that the main one has started.
    pub fn worker_and_waiting_children(&mut self) -> (&mut Worker, Option<&mut Children>) {
        match self.scouts.as_mut().filter(|_| self.is_scouting).and_then(|scouts| scouts.round.as_mut()) {
            Some(round) => (&mut round.worker, Some(&mut self.main.children)),
            None => (&mut self.main, None),
        }
    }

    /// The active worker's machine has returned `value`.
    #[inline]
    pub fn returned(&mut self, value: Value) -> Result<Verdict, Error> {
        match self.scouts.as_mut().filter(|_| self.is_scouting).and_then(|scouts| scouts.round.as_mut()) {
            Some(round) => {
                self.job.returned(value, &mut round.worker.machine, Some((&mut self.main.machine, self.earlier_turns)))
            }
            None => self.job.returned(value, &mut self.main.machine, None),
        }
    }

    /// Begins the turns afresh, for a main machine that has new work.
    #[inline]
    pub fn restart(&mut self) {
        if self.scouts.take().is_some() {
            self.main.children.take_parked();
        }
        self.main.machine.take_untouched_choices();
        (self.is_scouting, self.turn, self.earlier_turns, self.choices_at_turn, self.most_choices) =
            (false, 0, 0, 0, 0);
    }

    /// Drops all that it was doing. Its machine fails if it runs before it has new work.
    #[inline]
    pub fn abandon(&mut self) {
        self.restart();
        self.main.children = Children::default();
        self.main.machine.abandon();
        self.main.machine.reply(Value::FAIL);
    }

    /// Counts steps of the active worker, or of a search that it waits for.
    #[inline]
    pub fn spend(&mut self, steps: u64) {
        match self.active_scouts() {
            Some(scouts) => scouts.spend(steps + STOP_COST),
            None => self.turn += steps,
        }
    }

    /// The steps until [`Self::take_turns`] is due, when the running search lies `distance` levels further in. Turns
    /// grow with it, or the shares of many levels would add up to most of the time.
    #[inline]
    pub fn allowance(&self, distance: usize) -> u64 {
        match &self.scouts {
            Some(scouts) if self.is_scouting => scouts.allowance().min(scouts.credit.max(0) as u64),
            _ if !self.is_fair || distance > 0 && self.main.machine.choice_count() == 0 => u64::MAX,
            _ => TURN.saturating_mul((distance as u64).pow(2).max(1)).saturating_sub(self.turn),
        }
    }

    /// Decides who runs next. The searches that the active worker waits for must be parked.
    pub fn take_turns(&mut self, query_bytes: usize) -> Result<(), Error> {
        self.main.machine.held_elsewhere = query_bytes - self.main.machine.bytes();
        if !self.is_scouting {
            self.end_main_turn();
        }
        let Some(scouts) = self.scouts.as_deref_mut() else {
            return Ok(());
        };
        if scouts.round.is_some() && scouts.allowance() == 0 {
            scouts.cut();
        }
        scouts.check_overshoot();
        self.is_scouting = scouts.credit > 0 && scouts.find_work(&mut self.main.machine)?;
        if !self.is_scouting {
            if !scouts.is_saving {
                scouts.credit = scouts.credit.min(0);
            }
            // The main machine must not run out of memory for the scouts' sake.
            if self.scouting_bytes() > self.main.machine.limits.memory / 16 && !self.main.machine.can_copy_heap() {
                self.relieve_scouts();
            }
        }
        Ok(())
    }

    fn end_main_turn(&mut self) {
        self.earlier_turns += std::mem::take(&mut self.turn);
        let turns = 1 + std::mem::take(&mut self.missed_turns);
        let stable = self.main.machine.take_untouched_choices();
        let choices = self.main.machine.choice_count();
        let is_stuck = stable == std::mem::replace(&mut self.choices_at_turn, choices);
        let is_diving = choices > self.most_choices + 4;
        self.most_choices = self.most_choices.max(choices);
        if stable > 0 || self.scouts.is_some() {
            let scouts = self.scouts.get_or_insert_default();
            scouts.keep_below(stable);
            let share = if is_stuck || is_diving {
                self.stuck_steps += TURN;
                // A dive that fills the memory gives way, so that the scouts get their chance before the limit is
                // reached.
                match self.main.machine.bytes() / (self.main.machine.limits.memory / 8).max(1) {
                    0 => TURN / LEAD_WHILE_STUCK.min(self.stuck_steps.div_ceil(STEPS_PER_LEAD)),
                    eighths => TURN * eighths.min(4) as u64,
                }
            } else {
                (TURN / LEAD_WHILE_BACKTRACKING / self.restraint).max(1)
            };
            scouts.credit += (turns * share) as i64;
        }
    }

    /// Frees what the scouts hold, and ends their turn.
    pub fn relieve_scouts(&mut self) {
        if let Some(scouts) = self.scouts.as_deref_mut() {
            scouts.drop_copies();
        }
        self.is_scouting = false;
    }

    fn scouting_bytes(&self) -> usize {
        let Some(scouts) = &self.scouts else { return 0 };
        size_of::<Scouts>() + scouts.bytes() + scouts.round.as_ref().map_or(0, |round| round.worker.bytes())
    }

    /// With the searches that its workers keep, but not the one that it waits for now. It takes constant time.
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + BLOCKS * BLOCK_OVERHEAD + self.main.bytes() + self.job.bytes() + self.scouting_bytes()
    }
}
