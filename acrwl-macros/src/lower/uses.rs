//! The variables that code binds and uses.

use std::collections::BTreeSet;

use super::code::{Call, Code, End, Init, Step, Typing, Var, vars};

impl Code {
    /// The variables that it uses and does not bind.
    pub fn free_variables(&self) -> BTreeSet<Var> {
        let mut free: BTreeSet<Var> = BTreeSet::new();
        match &self.end {
            End::Return(atom) => free.extend(atom.var()),
            End::Force(var) => free.extend([var]),
            End::Fail => {}
            End::Call(call) => call.add_uses(&mut free),
            End::Switch(var, arms) => {
                for arm in arms {
                    free.extend(arm.body.free_variables().into_iter().filter(|used| !arm.fields.contains(used)));
                }
                free.insert(*var);
            }
            End::If(comparison, branches) => {
                free.extend(branches.iter().flat_map(Self::free_variables).chain(vars(&comparison.operands)));
            }
            End::Or(alternatives) => free.extend(alternatives.iter().flat_map(Self::free_variables)),
            End::Jump(_, used) => free.extend(used),
            End::Try(both) => free.extend(both.iter().flat_map(|guarded| guarded.code.free_variables())),
        }
        for step in self.steps.iter().rev() {
            for var in step.bound() {
                free.remove(&var);
            }
            step.add_uses(&mut free);
        }
        free
    }
}

impl Call {
    fn add_uses(&self, used: &mut BTreeSet<Var>) {
        match self {
            Self::Function(_, atoms) | Self::Routine(_, atoms) | Self::Facts(_, atoms) => used.extend(vars(atoms)),
            Self::Local(code) => used.extend(code.free_variables()),
            Self::Shared(sharing, code) => used.extend(sharing.admitted.into_iter().chain(code.free_variables())),
            Self::IfKnown(early, code) => used.extend(vars(&early.known).chain(code.free_variables())),
        }
    }
}

impl Step {
    pub fn bound(&self) -> Vec<Var> {
        match self {
            Self::Let(var, _) | Self::Arithmetic(var, _) | Self::Call(var, _) => vec![*var],
            Self::Expect(_, arm) => arm.fields.clone(),
            Self::Pick(pick) => vec![pick.element, pick.rest],
            Self::Force(_)
            | Self::Offer(..)
            | Self::Require(_)
            | Self::RequireView(..)
            | Self::RequireRule(..)
            | Self::Trace(..) => Vec::new(),
        }
    }

    /// The variables that it uses, each as often as it has it for a field.
    pub fn uses(&self) -> Vec<Var> {
        if let Self::Let(_, Init::Construct(_, fields)) = self {
            return vars(fields).collect();
        }
        let mut used: BTreeSet<Var> = BTreeSet::new();
        self.add_uses(&mut used);
        used.into_iter().collect()
    }

    pub fn add_uses(&self, used: &mut BTreeSet<Var>) {
        match self {
            Self::Let(_, Init::Literal(_)) => {}
            Self::Let(_, Init::Unknown(Typing { own, .. }) | Init::Types(Typing { own, .. }, _)) => used.extend(own),
            Self::Let(_, Init::Atom(atom)) => used.extend(atom.var()),
            Self::Let(_, Init::Construct(_, atoms) | Init::Stream(atoms)) => used.extend(vars(atoms)),
            Self::Let(_, Init::Thunk(code) | Init::Argument(code)) => used.extend(code.free_variables()),
            Self::Let(_, Init::Lazily(operation)) | Self::Arithmetic(_, operation) | Self::Require(operation) => {
                used.extend(vars(&operation.operands));
            }
            Self::Let(_, Init::Field(var, _) | Init::Speculate(var) | Init::Tested(var) | Init::Admitted(var))
            | Self::Force(var)
            | Self::RequireView(var, _)
            | Self::RequireRule(var, _)
            | Self::Expect(var, _) => used.extend([var]),
            Self::Offer(var, _, fields) => used.extend(vars(fields).chain([*var])),
            Self::Call(_, call) => call.add_uses(used),
            Self::Pick(pick) => used.extend(pick.key.var().into_iter().chain([pick.collection])),
            Self::Trace(_, arguments) => used.extend(arguments),
        }
    }
}
