//! Finds what each block can promise of itself and of all the thunks that it makes, given values without unknowns: that
//! they make no unknown, or also that they have one value at most. Backtracking may keep the result of such a thunk.

use std::collections::BTreeSet;

use super::Lowered;
use super::code::{Call, Code, End, Init, Routine, Step, for_known};
use crate::model::{Body, Form, FunctionId, Program};

/// As the runtime's type of this name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Promise {
    Nothing,
    NoUnknown,
    OneValue,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Determinism {
    pub promise: Promise,
    /// The numbers of the functions of other programs whose promises limit this one.
    pub callees: BTreeSet<usize>,
}

impl Determinism {
    const FULL: Self = Self { promise: Promise::OneValue, callees: BTreeSet::new() };

    /// That of a function which the program has no code for.
    pub fn without_rules(program: &Program, id: FunctionId) -> Self {
        match program.function(id).body {
            // A Rust function must be pure, and a form's result does not depend on who asks.
            Body::Host | Body::Search { form: Form::All | Form::Once | Form::Fails | Form::Settle, .. } => Self::FULL,
            Body::Input if program.function(id).parameters.is_empty() => Self::FULL,
            Body::Input => Self { promise: Promise::NoUnknown, ..Self::FULL },
            // What a stream gives may need the stream, which backtracking ends.
            Body::Search { form: Form::Reach | Form::Plan, .. } | Body::Rules(_) => {
                Self { promise: Promise::Nothing, ..Self::FULL }
            }
            // A row may have unknowns.
            Body::Tabled { .. } => Self { promise: Promise::Nothing, ..Self::FULL },
            Body::Foreign => Self { callees: BTreeSet::from([id.0]), ..Self::FULL },
        }
    }

    fn limit(&mut self, promise: Promise) {
        self.promise = self.promise.min(promise);
    }

    /// Makes this depend on `other` too, and says whether that changed it.
    fn include(&mut self, other: &Self) -> bool {
        let before = (self.promise, self.callees.len());
        self.limit(other.promise);
        if self.promise != Promise::Nothing {
            self.callees.extend(&other.callees);
        }
        (self.promise, self.callees.len()) != before
    }
}

/// By block.
pub struct Determinisms {
    found: Vec<Determinism>,
    meets_unknowns: Vec<bool>,
}

impl Determinisms {
    pub fn of(program: &Program, lowered: &Lowered) -> Self {
        let mut users: Vec<Vec<usize>> = vec![Vec::new(); lowered.blocks.len()];
        let (mut found, mut used): (Vec<Determinism>, Vec<Vec<usize>>) = Default::default();
        for (index, block) in lowered.blocks.iter().enumerate() {
            let mut scan =
                Scan { program, lowered, function: block.function, own: Determinism::FULL, used: Vec::new() };
            scan.code(&block.code);
            scan.used.iter().for_each(|&used| users[used].push(index));
            found.push(scan.own);
            used.push(scan.used);
        }
        let mut changed: Vec<usize> = (0..found.len()).filter(|&index| found[index] != Determinism::FULL).collect();
        while let Some(index) = changed.pop() {
            let determinism = found[index].clone();
            changed.extend(users[index].iter().filter(|&&user| found[user].include(&determinism)));
        }
        let mut meets_unknowns = vec![false; found.len()];
        let mut reached: Vec<usize> = (0..found.len()).filter(|&at| found[at].promise == Promise::Nothing).collect();
        while let Some(index) = reached.pop() {
            if !std::mem::replace(&mut meets_unknowns[index], true) {
                reached.extend(&used[index]);
            }
        }
        Self { found, meets_unknowns }
    }

    pub fn of_block(&self, index: usize) -> &Determinism {
        &self.found[index]
    }

    /// Whether a block runs for or after code that makes unknowns, so that its values often come in bound ones.
    pub fn meets_unknowns(&self, index: usize) -> bool {
        self.meets_unknowns[index]
    }
}

/// What one block does itself, and the blocks that it runs or makes closures of.
struct Scan<'a> {
    program: &'a Program,
    lowered: &'a Lowered,
    function: FunctionId,
    own: Determinism,
    used: Vec<usize>,
}

impl Scan<'_> {
    fn code(&mut self, code: &Code) {
        code.steps.iter().for_each(|step| self.step(step));
        match &code.end {
            End::Return(_) | End::Force(_) | End::Fail => {}
            End::Call(call) => self.call(call),
            End::Switch(_, arms) => for_known(arms).iter().for_each(|arm| self.code(&arm.body)),
            End::If(_, branches) => branches.iter().for_each(|branch| self.code(branch)),
            End::Jump(index, _) => self.used.push(*index),
            End::Or(alternatives) => self.choice(alternatives.iter()),
            End::Try(both) => self.choice(both.iter().map(|guarded| &guarded.code)),
        }
    }

    fn choice<'c>(&mut self, alternatives: impl Iterator<Item = &'c Code>) {
        self.own.limit(Promise::NoUnknown);
        alternatives.for_each(|alternative| self.code(alternative));
    }

    fn step(&mut self, step: &Step) {
        match step {
            Step::Let(_, init) => self.init(init),
            Step::Call(_, call) => self.call(call),
            Step::Pick(_) => self.own.limit(Promise::NoUnknown),
            Step::Force(_)
            | Step::Arithmetic(..)
            | Step::Require(_)
            | Step::RequireView(..)
            | Step::RequireRule(..)
            | Step::Offer(..)
            | Step::Expect(..)
            | Step::Trace(..) => {}
        }
    }

    fn init(&mut self, init: &Init) {
        match init {
            Init::Thunk(code) | Init::Argument(code) => self.code(code),
            Init::Unknown(_) => self.own.limit(Promise::Nothing),
            Init::Stream(_) => self.function(self.function),
            Init::Atom(_)
            | Init::Literal(_)
            | Init::Construct(..)
            | Init::Field(..)
            | Init::Types(..)
            | Init::Lazily(_)
            | Init::Speculate(_)
            | Init::Tested(_)
            | Init::Admitted(_) => {}
        }
    }

    fn call(&mut self, call: &Call) {
        match call {
            Call::Function(id, _) => self.function(*id),
            Call::Local(code) | Call::IfKnown(_, code) | Call::Shared(_, code) => self.code(code),
            Call::Routine(routine, _) => self.own.limit(promise_of(*routine)),
            Call::Facts(..) => self.own.limit(Promise::NoUnknown),
        }
    }

    fn function(&mut self, id: FunctionId) {
        match self.lowered.entries[id.0] {
            Some(entry) => self.used.push(entry.plain),
            None => _ = self.own.include(&Determinism::without_rules(self.program, id)),
        }
    }
}

fn promise_of(routine: Routine) -> Promise {
    match routine {
        Routine::Unify
        | Routine::Differ
        | Routine::Equals
        | Routine::Same(_)
        | Routine::Normalize
        | Routine::NotMember
        | Routine::Contains(_)
        | Routine::Append(_)
        | Routine::SpeculateOnUpdate
        | Routine::Partial(..)
        | Routine::Is(_)
        | Routine::Size
        | Routine::Elements(_)
        | Routine::Range { .. }
        | Routine::InRange { .. }
        | Routine::Compute(_)
        | Routine::SizeOfAll(_) => Promise::OneValue,
        // It may hold once for each occurrence or fact.
        Routine::Member(_) | Routine::LookUp(_) => Promise::NoUnknown,
        // Its answer depends on what speculation gets, and only chooses the way to the same values.
        Routine::IsReady(..) => Promise::NoUnknown,
        Routine::Apply | Routine::View(..) | Routine::UnifyIfSeen | Routine::UnifyPutOff => Promise::Nothing,
    }
}
