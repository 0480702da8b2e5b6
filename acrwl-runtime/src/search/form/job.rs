//! What a search is for, and so what becomes of the values that its machines return.
//!
//! Each match here names every job, so the compiler lists what a new one lacks.

use super::collect::{COLLECT, collected};
use super::reach::Reach;
use super::settle::Settle;
use super::verdict::Verdict;
use crate::Error;
use crate::call::entry_of;
use crate::ground::{Store, sorted};
use crate::machine::{Machine, Request, Value, Wanted, items};
use crate::table::{Form, Function, builtin};

pub(in crate::search) enum Job {
    Goal,
    All(&'static Function, Box<Store>),
    /// `all`, where only the size of its result is wanted.
    Count(&'static Function, Box<Store>),
    Once(&'static Function),
    Fails,
    Reach(Box<Reach>),
    Settle(Settle),
    /// The tasks of tables. Native code keeps their rows, and returns only when a table is complete with one.
    Table,
}

impl Job {
    /// Sets up the form that `parent` asks for, in the fresh `machine`. No other search has the same `serial`.
    pub fn start(request: &Request, serial: usize, parent: &mut Machine, machine: &mut Machine) -> Result<Self, Error> {
        let (form, inner) = request.function.search();
        let job = match form {
            Form::Reach | Form::Plan => {
                return Ok(Self::Reach(Box::new(Reach::start(request, serial, parent, machine)?)));
            }
            Form::Settle => return Ok(Self::Settle(Settle::start(request, machine))),
            Form::All if request.wanted == Wanted::Size => Self::Count(request.function, Box::default()),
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
        match self {
            Self::All(..) | Self::Count(..) => false,
            Self::Goal | Self::Once(_) | Self::Fails | Self::Reach(_) | Self::Settle(_) | Self::Table => true,
        }
    }

    /// For a form that gives its values one at a time: its state. `Form::facts` says the same of the form.
    #[inline]
    pub fn stream(&mut self) -> Option<&mut Reach> {
        match self {
            Self::Reach(reach) => Some(reach),
            Self::Goal
            | Self::All(..)
            | Self::Count(..)
            | Self::Once(_)
            | Self::Fails
            | Self::Settle(_)
            | Self::Table => None,
        }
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
            Self::All(form, store) | Self::Count(form, store) => {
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
            Self::Table => Ok(Verdict::NextTask),
        }
    }

    /// The main machine has no alternative left.
    pub fn exhausted(&mut self, machine: &mut Machine) -> Verdict {
        match self {
            Self::Once(_) => Verdict::Deliver(Value::constant(&builtin::NONE)),
            Self::Fails => Verdict::Deliver(Value::bool(true)),
            Self::Count(_, store) => Verdict::Deliver(Value::count(store.len())),
            Self::Settle(_) => Verdict::Deliver(Settle::state(machine)),
            Self::Goal | Self::All(..) | Self::Reach(_) => Verdict::Conclude,
            Self::Table => Verdict::NextTask,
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
            Self::Goal | Self::Count(..) | Self::Once(_) | Self::Fails | Self::Settle(_) | Self::Table => {
                unreachable!("it delivers its result, or has no parent")
            }
        }
    }

    /// What it holds outside its machines.
    pub fn bytes(&self) -> usize {
        match self {
            Self::All(_, store) | Self::Count(_, store) => store.bytes(),
            Self::Reach(reach) => reach.bytes(),
            Self::Goal | Self::Once(_) | Self::Fails | Self::Settle(_) | Self::Table => 0,
        }
    }
}
