//! `reach` and `plan`: breadth first over stored states.
//!
//! The states are expanded in the order they were found. Going on to the next one is the oldest alternative of each
//! expansion, so scouts get past a step that never ends.
//!
//! A small search goes no further than its parent has asked. A large one runs a little ahead, so that it can look its
//! successors up in batches and give many states for one turn. That does not show: an error waits until the parent asks
//! for a state beyond it, the counters stop at the state that was asked for, and a step that may call a Rust function or
//! another search is never run ahead.

use super::collect::{COLLECT, collected};
use super::paths::{Paths, SHORT_PLAN};
use super::successor::{PREPARE, prepared};
use super::verdict::Verdict;
use crate::call::{actions_later, entry_of};
use crate::ground::{Derivation, Origin, Store};
use crate::machine::{Block, Event, Machine, Request, STRESS, Value, block, items};
use crate::search::Statistics;
use crate::table::may_call;
use crate::table::{Body, Expr, Function, UNTRACKED, builtin};
use crate::theory::difference;
use crate::{Error, allocation};

/// Takes the number of the state that is being expanded, and the action.
static LABEL_STEP: Block = block!(label_step(returned, source, action));

/// Once the main machine has spent so many steps on one state, `reach` takes that step to be endless and lets scouts go
/// on to farther states.
const PATIENCE: u64 = 1 << 23;
/// A search may be one state ahead for each so many that it has given.
const GIVEN_PER_STATE_AHEAD: usize = if STRESS { 2 } else { 128 };
const MOST_AHEAD: usize = 128;
const LARGEST_BATCH: usize = 32;

/// What [`Reach::run`] has the main machine seem to return, once the wanted state is stored.
const FOUND: Value = Value::NONE;

fn label_step(machine: &mut Machine, state: Value, source: Value, action: Value) -> Value {
    machine.construct(&builtin::TUPLES[3], [state, source, action])
}

pub(in crate::search) struct Reach {
    pub form: &'static Function,
    /// Tells it from the query's other streams.
    pub serial: usize,
    step: &'static Block,
    /// It has proposals only during [`Self::run`] and [`Self::returned`].
    states: Store,
    /// Of the state that the main machine is expanding.
    origin: Origin,
    /// For `plan`.
    paths: Option<Paths>,
    /// The number of the first state at each distance.
    distances: Vec<usize>,
    /// The distance of the state that the main machine is expanding.
    distance: usize,
    wanted: usize,
    /// How many states it may find beyond the wanted one.
    ahead: usize,
    /// Whether the step consists of rules alone, once that matters.
    is_plain: Option<bool>,
    /// What went wrong while it ran ahead. The machine must not run again.
    failure: Option<Error>,
    /// How many states the query's counters include, and the distance of the last.
    reported: (usize, usize),
}

impl Reach {
    /// The leading arguments become the machine's roots. They are copied, since the parent runs on in between.
    pub fn start(request: &Request, serial: usize, parent: &mut Machine, machine: &mut Machine) -> Result<Self, Error> {
        let inner = request.function.search().1;
        let mut arguments = items(request.arguments);
        let types = request.function.takes_types.then(|| arguments.next()).flatten();
        machine.roots.extend(types.filter(|_| inner.takes_types));
        let action = request.function.action.as_ref().map(|ty| ty.within(types.map_or(&UNTRACKED, Value::as_type)));
        let mut reach = Self {
            form: request.function,
            serial,
            step: entry_of(inner),
            states: Store::default(),
            origin: Origin::default(),
            paths: action.map(Paths::new),
            distances: vec![0],
            distance: 0,
            wanted: 0,
            ahead: 0,
            is_plain: None,
            failure: None,
            reported: (0, 0),
        };
        for (index, argument) in arguments.enumerate() {
            if index + 1 == request.function.arity {
                reach.states.insert(parent, argument)?;
            } else {
                let argument = machine.import(argument, parent)?;
                machine.roots.push(argument);
            }
        }
        machine.reply(Value::count(0));
        Ok(reach)
    }

    /// Makes a state the wanted one, and says whether it is stored already.
    #[inline]
    pub fn want(&mut self, number: usize) -> Result<bool, Error> {
        self.wanted = number;
        if self.has_wanted() {
            return Ok(true);
        }
        self.ahead = (number / GIVEN_PER_STATE_AHEAD).min(MOST_AHEAD);
        if self.ahead > 0 && !*self.is_plain.get_or_insert_with(|| is_plain(self.form.search().1)) {
            self.ahead = 0;
        }
        self.failure.clone().map_or(Ok(false), Err)
    }

    pub fn wanted(&self) -> usize {
        self.wanted
    }

    fn has_wanted(&self) -> bool {
        self.wanted < self.states.len()
    }

    /// The number of a state, if it is stored.
    pub fn number_of(&mut self, machine: &Machine, state: Value) -> Result<Option<usize>, Error> {
        Ok(self.states.find(machine, state)?.flatten())
    }

    /// Runs the main machine until the schedule must hear of it. Also says whether it has begun on another state.
    pub fn run(&mut self, machine: &mut Machine) -> (Event, bool) {
        let mut has_moved_on = false;
        let event = self.explore(machine, &mut has_moved_on).unwrap_or_else(Event::Error);
        if let Err(error) = machine.check_not_cut_short().and_then(|()| self.accept(machine)) {
            return (Event::Error(error), has_moved_on);
        }
        let event = match event {
            Event::OutOfFuel if self.has_wanted() => Event::Returned(FOUND),
            Event::Error(error) if self.has_wanted() && !is_limit(&error) => {
                self.failure = Some(error);
                Event::Returned(FOUND)
            }
            event => event,
        };
        (event, has_moved_on)
    }

    #[inline]
    fn explore(&mut self, machine: &mut Machine, has_moved_on: &mut bool) -> Result<Event, Error> {
        let batch = self.ahead.clamp(1, LARGEST_BATCH);
        while self.states.len() <= self.wanted + self.ahead {
            match machine.run() {
                Event::Returned(number) if number.is_small() => {
                    *has_moved_on |= self.move_on(machine, number.as_count())?;
                }
                Event::Returned(value) => {
                    self.propose(machine, value, true)?;
                    if self.states.proposed() >= batch {
                        self.accept(machine)?;
                    }
                }
                event => return Ok(event),
            }
        }
        Ok(Event::Returned(FOUND))
    }

    /// Has the main machine expand a state, and says whether there is one with that number.
    #[inline]
    fn move_on(&mut self, machine: &mut Machine, number: usize) -> Result<bool, Error> {
        if number == self.states.len() || self.is_farther(number) {
            self.accept(machine)?;
            if number == self.states.len() {
                return Ok(false);
            }
            self.distance += usize::from(self.is_farther(number));
        }
        self.expand(machine, number, true)?;
        Ok(true)
    }

    fn is_farther(&self, number: usize) -> bool {
        self.distances.get(self.distance + 1).is_some_and(|&first| number >= first)
    }

    /// What becomes of an event of [`Self::run`], or of a scout's. For a scout, `waited` is how many steps the main
    /// machine has spent on its state.
    pub fn returned(&mut self, value: Value, machine: &mut Machine, waited: Option<u64>) -> Result<Verdict, Error> {
        let Some(waited) = waited else {
            return Ok(Verdict::Conclude);
        };
        if value.is_small() {
            let number = value.as_count();
            // A state found from farther on might be given out before a nearer one, and its plan might not be a shortest.
            if number == self.states.len() || self.is_farther(number) && (self.paths.is_some() || waited < PATIENCE) {
                return Ok(Verdict::Postpone);
            }
            self.expand(machine, number, false)?;
        } else {
            self.propose(machine, value, false)?;
            self.accept(machine)?;
        }
        Ok(if self.has_wanted() { Verdict::Conclude } else { Verdict::Continue })
    }

    #[inline]
    fn expand(&mut self, machine: &mut Machine, number: usize, is_main: bool) -> Result<(), Error> {
        machine.push_alternative(Value::count(number + 1));
        let mut arguments: smallvec::SmallVec<[Value; 8]> = smallvec::SmallVec::from_slice(&machine.roots);
        let state = if is_main {
            let (state, ropes) = self.states.get_origin(machine, number, &mut self.origin)?;
            machine.push_frame(&PREPARE, &[ropes]);
            state
        } else {
            machine.push_frame(&COLLECT, &[]);
            self.states.get(machine, number)?
        };
        if let Some(paths) = &self.paths {
            let action = machine.unknown_typed(paths.action);
            machine.push_frame(&LABEL_STEP, &[Value::count(number), action]);
            arguments.push(action);
        }
        arguments.push(state);
        machine.push_frame(self.step, &arguments);
        machine.reply(Value::NONE);
        Ok(())
    }

    /// Proposes the successor that a machine has returned, or has it evaluate that further.
    #[inline]
    fn propose(&mut self, machine: &mut Machine, returned: Value, is_main: bool) -> Result<(), Error> {
        let (successor, ropes) = match prepared(returned) {
            Some(prepared) => prepared,
            None => (collected(machine, returned, self.form)?, Value::nil()),
        };
        let derivation = (is_main && ropes.is_node()).then_some(Derivation { origin: &self.origin, ropes, difference });
        let is_proposed = match &mut self.paths {
            None => self.states.propose(machine, successor, derivation)?,
            Some(paths) => {
                let (label, count) = (successor.resolved(), self.states.proposed());
                let outcome =
                    paths.propose(machine, label.field(1).as_count(), label.field(2)).and_then(|is_proposed| {
                        Ok(is_proposed && self.states.propose(machine, label.field(0), derivation)?)
                    });
                if !matches!(outcome, Ok(true)) {
                    paths.withdraw_after(count);
                }
                outcome?
            }
        };
        if !is_proposed {
            machine.push_frame(&COLLECT, &[]);
            machine.reply(successor);
        }
        Ok(())
    }

    /// Stores the proposals that are new. They are all from states at the current distance, or from a scout.
    fn accept(&mut self, machine: &Machine) -> Result<(), Error> {
        let Self { states, paths, .. } = self;
        let known = states.len();
        if let Err(error) = states.make_room(machine).and(paths.as_mut().map_or(Ok(()), |own| own.make_room(machine))) {
            states.withdraw_after(0);
            paths.iter_mut().for_each(|paths| paths.withdraw_after(0));
            return Err(error);
        }
        states.accept(
            |_| true,
            |position, _, is_new| paths.iter_mut().filter(|_| is_new).for_each(|paths| paths.mark_as_new(position)),
        );
        paths.iter_mut().for_each(Paths::accept);
        if states.len() > known && self.distances.len() == self.distance + 1 {
            allocation::push(&mut self.distances, known);
        }
        Ok(())
    }

    /// The state that the parent asked for, with its actions for `plan`; or failure if there are not that many.
    #[inline]
    pub fn build_wanted(&mut self, parent: &mut Machine) -> Result<Value, Error> {
        if !self.has_wanted() {
            return Ok(Value::FAIL);
        }
        let state = self.states.get(parent, self.wanted)?;
        let Some(paths) = &mut self.paths else {
            return Ok(state);
        };
        // A task's continuation may go on after this stream has ended.
        let is_long = self.distances.get(SHORT_PLAN + 1).is_some_and(|&first| self.wanted >= first);
        let actions = if is_long && !parent.runs_task {
            actions_later(parent, self.form, self.serial, self.wanted)
        } else {
            paths.build(parent, self.wanted)?
        };
        Ok(parent.pair(actions, state))
    }

    /// The list of actions that leads to a state of `plan`.
    pub fn build_actions(&mut self, machine: &mut Machine, state: usize) -> Result<Value, Error> {
        self.paths.as_mut().expect("only a plan gives thunks for actions").build(machine, state)
    }

    /// Counts the states up to the wanted one.
    #[inline]
    pub fn report(&mut self, statistics: &mut Statistics) {
        let (count, (reported, depth)) = (self.states.len().min(self.wanted + 1), &mut self.reported);
        statistics.states += (count - std::mem::replace(reported, count)) as u64;
        while self.distances.get(*depth + 1).is_some_and(|&first| first < count) {
            *depth += 1;
        }
        statistics.depth = statistics.depth.max(*depth as u64);
    }

    pub fn bytes(&self) -> usize {
        let paths = self.paths.as_ref().map_or(0, Paths::bytes);
        self.states.bytes() + self.origin.bytes() + size_of_val(&self.distances[..]) + paths
    }
}

#[cold]
fn is_plain(step: &'static Function) -> bool {
    !may_call([&Expr::Call(step, Vec::new())], |callee| {
        !matches!(callee.body, Body::Rules(_)) || callee.tabling.is_some()
    })
}

fn is_limit(error: &Error) -> bool {
    matches!(error, Error::Timeout | Error::StepLimit | Error::MemoryLimit | Error::Cancelled)
}
