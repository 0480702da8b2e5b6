//! Renaming variables, and comparing code but for the names of those that it binds.

use std::collections::HashMap;

use super::code::{Atom, Call, Code, End, Init, Operation, Step, Typing, Var};

type Visit<'v> = dyn FnMut(&mut Var) + 'v;

impl Code {
    /// Puts `new` in the place of each of the `old` variables. The code must not have been split.
    pub fn rename(&mut self, old: &[Var], new: &[Var]) {
        self.each_var(&mut |var| *var = old.iter().position(|it| it == var).map_or(*var, |index| new[index]));
    }

    /// The same code for all that differ only in the variables that they bind.
    pub fn canonical(mut self) -> Self {
        let free = self.free_variables();
        let mut names: HashMap<Var, Var> = HashMap::new();
        self.each_var(&mut |var| {
            if !free.contains(var) {
                // A function's own variables are numbered from zero, so these are not among them.
                let next = Var(usize::MAX - names.len());
                *var = *names.entry(*var).or_insert(next);
            }
        });
        self
    }

    /// The same text for all code that differs only in its variables, and those in the order of their first uses.
    pub fn outline(&self) -> (String, Vec<Var>) {
        let (mut code, mut variables, mut names) = (self.clone(), Vec::new(), HashMap::new());
        code.each_var(&mut |var| {
            *var = *names.entry(*var).or_insert_with(|| {
                variables.push(*var);
                Var(variables.len())
            });
        });
        (format!("{code:?}"), variables)
    }

    fn each_var(&mut self, visit: &mut Visit<'_>) {
        self.steps.iter_mut().for_each(|step| step.each_var(visit));
        match &mut self.end {
            End::Return(atom) => each_atom([atom], visit),
            End::Force(var) => visit(var),
            End::Fail => {}
            End::Call(call) => call.each_var(visit),
            End::Switch(var, arms) => {
                visit(var);
                for arm in arms {
                    arm.fields.iter_mut().for_each(&mut *visit);
                    arm.body.each_var(visit);
                }
            }
            End::If(comparison, branches) => {
                each_atom(&mut comparison.operands, visit);
                branches.iter_mut().for_each(|branch| branch.each_var(visit));
            }
            End::Or(alternatives) => alternatives.iter_mut().for_each(|alternative| alternative.each_var(visit)),
            End::Jump(..) | End::Try(_) => unreachable!("blocks keep their variables"),
        }
    }
}

impl Step {
    /// Whether two steps differ only in the variables that they bind.
    pub fn is_like(&self, other: &Self) -> bool {
        let canonical = |step: &Self| Code::new(vec![step.clone()], End::Fail).canonical();
        std::mem::discriminant(self) == std::mem::discriminant(other) && canonical(self) == canonical(other)
    }

    fn each_var(&mut self, visit: &mut Visit<'_>) {
        match self {
            Self::Let(var, init) => {
                visit(var);
                init.each_var(visit);
            }
            Self::Force(var) | Self::RequireView(var, _) | Self::RequireRule(var, _) => visit(var),
            Self::Arithmetic(var, operation) => {
                visit(var);
                each_atom(&mut operation.operands, visit);
            }
            Self::Require(comparison) => each_atom(&mut comparison.operands, visit),
            Self::Expect(var, arm) => std::iter::once(var).chain(&mut arm.fields).for_each(visit),
            Self::Offer(var, _, fields) => {
                visit(var);
                each_atom(fields, visit);
            }
            Self::Call(var, call) => {
                visit(var);
                call.each_var(visit);
            }
            Self::Pick(pick) => {
                each_atom([&mut pick.key], visit);
                [&mut pick.element, &mut pick.rest, &mut pick.collection].into_iter().for_each(visit);
            }
            Self::Trace(_, arguments) => arguments.iter_mut().for_each(visit),
        }
    }
}

impl Init {
    fn each_var(&mut self, visit: &mut Visit<'_>) {
        match self {
            Self::Literal(_) => {}
            Self::Atom(atom) => each_atom([atom], visit),
            Self::Construct(_, atoms) | Self::Stream(atoms) => each_atom(atoms, visit),
            Self::Field(var, _) | Self::Speculate(var) | Self::Tested(var) | Self::Admitted(var) => visit(var),
            Self::Unknown(Typing { own, .. }) | Self::Types(Typing { own, .. }, _) => own.iter_mut().for_each(visit),
            Self::Thunk(code) | Self::Argument(code) => code.each_var(visit),
            Self::Lazily(Operation { operands, .. }) => each_atom(operands, visit),
        }
    }
}

impl Call {
    fn each_var(&mut self, visit: &mut Visit<'_>) {
        match self {
            Self::Function(_, atoms) | Self::Routine(_, atoms) | Self::Facts(_, atoms) => each_atom(atoms, visit),
            Self::Local(code) => code.each_var(visit),
            Self::IfKnown(early, code) => {
                each_atom(&mut early.known, visit);
                code.each_var(visit);
            }
            Self::Shared(sharing, code) => {
                sharing.admitted.iter_mut().for_each(&mut *visit);
                code.each_var(visit);
            }
        }
    }
}

fn each_atom<'a>(atoms: impl IntoIterator<Item = &'a mut Atom>, visit: &mut Visit<'_>) {
    for atom in atoms {
        if let Atom::Var(var) = atom {
            visit(var);
        }
    }
}
