//! `reach` and `plan`: breadth first over stored states, no further than the parent has asked.
//!
//! The states are expanded in the order they were found. Going on to the next one is the oldest alternative of each
//! expansion, so scouts get past a step that never ends.

use super::collect::{COLLECT, collected};
use super::verdict::Verdict;
use crate::call::entry_of;
use crate::ground::Store;
use crate::machine::{Block, Machine, Request, Value, block, items};
use crate::table::{Form, Function, Type, UNTRACKED, builtin};
use crate::{Error, allocation};

/// Takes the number of the state that is being expanded, and the action.
static LABEL_STEP: Block = block!(label_step(returned, source, action));

/// Once the main machine has spent so many steps on one state, `reach` takes that step to be endless and lets scouts go
/// on to farther states.
const PATIENCE: u64 = 1 << 23;

fn label_step(machine: &mut Machine, state: Value, source: Value, action: Value) -> Value {
    machine.construct(&builtin::TUPLES[3], [state, source, action])
}

pub(in crate::search) struct Reach {
    form: &'static Function,
    step: &'static Block,
    states: Store,
    /// For `plan`: the type of the actions.
    action: Option<&'static Type>,
    /// For `plan`: the actions, and for each state but the first the numbers of the state and action that led to it.
    paths: Option<(Store, Vec<(u32, u32)>)>,
    /// The number of the first state at each distance.
    distances: Vec<usize>,
    /// The distance of the state that the main machine is expanding.
    distance: usize,
    pub wanted: usize,
    /// The states found since the last look at the counters.
    unreported: u64,
}

impl Reach {
    /// The leading arguments become the machine's roots. They are copied, since the parent runs on in between.
    pub fn start(request: &Request, parent: &mut Machine, machine: &mut Machine) -> Result<Self, Error> {
        let (form, inner) = request.function.search();
        let mut arguments = items(request.arguments);
        let types = request.function.takes_types.then(|| arguments.next()).flatten();
        machine.roots.extend(types.filter(|_| inner.takes_types));
        let mut reach = Self {
            form: request.function,
            step: entry_of(inner),
            states: Store::default(),
            action: request.function.action.as_ref().map(|ty| ty.within(types.map_or(&UNTRACKED, Value::as_type))),
            paths: (form == Form::Plan).then(Default::default),
            distances: vec![0],
            distance: 0,
            wanted: request.position,
            unreported: 1,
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

    pub fn has_wanted(&self) -> bool {
        self.wanted < self.states.len()
    }

    /// For a scout, `waited` is how many steps the main machine has spent on its state.
    #[inline]
    pub fn returned(&mut self, value: Value, machine: &mut Machine, waited: Option<u64>) -> Result<Verdict, Error> {
        if value.is_small() {
            return self.expand(value.as_count(), machine, waited);
        }
        let value = collected(machine, value, self.form)?;
        let state = if self.paths.is_some() { value.field(0) } else { value };
        let Some((number, true)) = self.states.insert(machine, state)? else {
            return Ok(Verdict::Continue);
        };
        self.unreported += 1;
        if self.distances.len() == self.distance + 1 {
            allocation::push(&mut self.distances, number);
        }
        if let Some((actions, arrivals)) = &mut self.paths {
            let action = actions.insert(machine, value.field(2))?.map_or(0, |(action, _)| action);
            allocation::push(arrivals, (value.field(1).as_count() as u32, action as u32));
        }
        Ok(if self.has_wanted() { Verdict::Conclude } else { Verdict::Continue })
    }

    fn expand(&mut self, number: usize, machine: &mut Machine, waited: Option<u64>) -> Result<Verdict, Error> {
        let is_scout = waited.is_some();
        let is_farther = self.distances.get(self.distance + 1).is_some_and(|&first| number >= first);
        if is_scout && (is_farther || number == self.states.len()) {
            // A state found from there might be given out before a nearer one, and its plan might not be a shortest.
            if self.paths.is_some() || waited < Some(PATIENCE) || number == self.states.len() {
                return Ok(Verdict::Postpone);
            }
        } else if number == self.states.len() {
            return Ok(Verdict::Continue);
        } else if !is_scout {
            self.distance += usize::from(is_farther);
        }
        machine.push_alternative(Value::count(number + 1));
        let mut arguments: smallvec::SmallVec<[Value; 8]> = machine.roots[..].into();
        machine.push_frame(&COLLECT, &[]);
        if let Some(ty) = self.action {
            let action = machine.unknown_typed(ty);
            machine.push_frame(&LABEL_STEP, &[Value::count(number), action]);
            arguments.push(action);
        }
        arguments.push(self.states.get(machine, number)?);
        machine.push_frame(self.step, &arguments);
        machine.reply(Value::NONE);
        Ok(if is_scout { Verdict::Continue } else { Verdict::Restart })
    }

    /// The state that the parent asked for, with its actions for `plan`; or failure if there are not that many.
    pub fn build_wanted(&mut self, parent: &mut Machine) -> Result<Value, Error> {
        if !self.has_wanted() {
            return Ok(Value::FAIL);
        }
        let state = self.states.get(parent, self.wanted)?;
        let Some((actions, arrivals)) = &mut self.paths else {
            return Ok(state);
        };
        let (mut path, mut number) = (Value::nil(), self.wanted);
        while number > 0 {
            let (source, action) = arrivals[number - 1];
            let action = actions.get(parent, action as usize)?;
            (path, number) = (parent.cons(action, path), source as usize);
            parent.charge(1);
            if parent.steps().is_multiple_of(256) {
                parent.poll(0)?;
            }
        }
        Ok(parent.pair(path, state))
    }

    /// The states found since the last call, and the greatest distance so far.
    #[inline]
    pub fn take_progress(&mut self) -> (u64, u64) {
        (std::mem::take(&mut self.unreported), self.distances.len() as u64 - 1)
    }

    pub fn bytes(&self) -> usize {
        let paths = self.paths.as_ref().map_or(0, |(actions, arrivals)| actions.bytes() + size_of_val(&arrivals[..]));
        self.states.bytes() + size_of_val(&self.distances[..]) + paths
    }
}
