//! What a search is for, and so what becomes of the values that its machines return.

use super::reach::Reach;
use super::settle::Settle;
use crate::Error;
use crate::call::describe;
use crate::call::entry_of;
use crate::constraint::decide_collected;
use crate::ground::{Store, sorted};
use crate::machine::{Block, Machine, Request, Value, attempt, block, items};
use crate::table::{Form, Function, builtin};
use crate::theory::why_not_ground;
use crate::theory::{normalize, normalize_fully};

/// Evaluates what is returned to it, decides the constraints, and returns it in a list of one.
pub(super) static COLLECT: Block = block!(collect(returned));
static EVALUATED: Block = block!(evaluated(returned));
static DECIDED: Block = block!(decided(list));

fn collect(machine: &mut Machine, value: Value) -> Value {
    let value = attempt!(machine, normalize(machine, value), EVALUATED[]);
    evaluated(machine, value)
}

fn evaluated(machine: &mut Machine, value: Value) -> Value {
    let list = machine.cons(value, Value::nil());
    attempt!(machine, decide_collected(machine, value), DECIDED[list]);
    decided(machine, list)
}

fn decided(machine: &mut Machine, list: Value) -> Value {
    normalize_fully(machine, list)
}

pub(super) enum Job {
    Goal,
    All(&'static Function, Box<Store>),
    Once(&'static Function),
    Fails,
    Reach(Box<Reach>),
    Settle(Settle),
}

/// What to do after a machine has returned or run out of alternatives.
pub(super) enum Verdict {
    /// Let the machine go on as it now stands.
    Continue,
    /// As `Continue`, but the main machine has begun a new piece of work, which scouts need not hurry to help with.
    Restart,
    /// For a scout: this branch cannot go on yet.
    Postpone,
    /// The list of a goal's variables.
    Answer(Value),
    /// The parent gets this value, which is ground and lies in the machine that returned it.
    Deliver(Value),
    /// The parent gets what [`Job::build_result`] makes.
    Conclude,
}

/// The ground value in what [`COLLECT`] returned for a form.
pub(super) fn collected(machine: &mut Machine, list: Value, form: &'static Function) -> Result<Value, Error> {
    if list.is_ground() {
        return Ok(list.field(0));
    }
    Err(why_not_ground(machine, list, &format!("what {} collects", describe(form))))
}

impl Job {
    /// Sets up the form that `parent` asks for, in the fresh `machine`.
    pub fn start(request: &Request, parent: &mut Machine, machine: &mut Machine) -> Result<Self, Error> {
        let (form, inner) = request.function.search();
        let job = match form {
            Form::Reach | Form::Plan => return Ok(Self::Reach(Box::new(Reach::start(request, parent, machine)?))),
            Form::Settle => return Ok(Self::Settle(Settle::start(request, machine))),
            Form::All => Self::All(request.function, Box::default()),
            Form::Once => Self::Once(request.function),
            Form::Fails => Self::Fails,
        };
        // The parent stands still while it waits, so its ground values can be used in place.
        let arguments: smallvec::SmallVec<[Value; 8]> = items(request.arguments).collect();
        machine.push_frame(&COLLECT, &[]);
        machine.push_frame(entry_of(inner), &arguments);
        Ok(job)
    }

    /// A search that must see every alternative to its end gains nothing from scouts.
    pub fn can_use_scouts(&self) -> bool {
        !matches!(self, Self::All(..))
    }

    /// `machine` has returned `value`. It is the main one unless `main` is given, with the steps since its last
    /// restart.
    #[inline]
    pub fn returned(
        &mut self,
        value: Value,
        machine: &mut Machine,
        main: Option<(&mut Machine, u64)>,
    ) -> Result<Verdict, Error> {
        match self {
            Self::Goal => Ok(Verdict::Answer(value)),
            Self::All(form, store) => {
                let value = collected(machine, value, form)?;
                store.insert_in_turn(machine, value)?;
                Ok(Verdict::Continue)
            }
            Self::Once(form) => {
                let value = collected(machine, value, form)?;
                Ok(Verdict::Deliver(machine.construct(&builtin::SOME, [value])))
            }
            Self::Fails => Ok(Verdict::Deliver(Value::bool(false))),
            Self::Reach(reach) => reach.returned(value, machine, main.map(|main| main.1)),
            Self::Settle(settle) => settle.returned(value, machine, main.map(|main| main.0)),
        }
    }

    /// The main machine has no alternative left.
    pub fn exhausted(&mut self, machine: &mut Machine) -> Verdict {
        match self {
            Self::Once(_) => Verdict::Deliver(Value::constant(&builtin::NONE)),
            Self::Fails => Verdict::Deliver(Value::bool(true)),
            Self::Settle(_) => Verdict::Deliver(Settle::state(machine)),
            Self::Goal | Self::All(..) | Self::Reach(_) => Verdict::Conclude,
        }
    }

    /// The result of a search that has said [`Verdict::Conclude`], built in its parent.
    pub fn build_result(&mut self, parent: &mut Machine) -> Result<Value, Error> {
        match self {
            Self::All(_, store) => {
                parent.poll(store.len() * size_of::<Value>())?;
                let mut elements = sorted::Elements::with_capacity(store.len());
                for number in 0..store.len() {
                    if number % 256 == 255 {
                        parent.poll(size_of_val(&elements[..]))?;
                    }
                    elements.push(store.get(parent, number)?);
                }
                sorted::add(parent, &builtin::SET, Value::constant(&builtin::EMPTY_SET), &mut elements)
            }
            Self::Reach(reach) => reach.build_wanted(parent),
            _ => Ok(Value::FAIL),
        }
    }

    pub fn bytes(&self) -> usize {
        match self {
            Self::All(_, store) => store.bytes(),
            Self::Reach(reach) => reach.bytes(),
            _ => 0,
        }
    }
}
