//! Finds the functions that produce a stream, and gives each a loop that runs ahead of demand.
//!
//! `[x | f(xs)]` makes a thunk for each cell, and a pipeline of such functions goes through every stage for each
//! element. The loop builds further cells at once, for as long as that takes no evaluation, no choice and no real call,
//! and cannot fail. Wherever it would, the loop leaves the thunk that was due, so no answer changes. When that is
//! forced, the loop goes on, and may evaluate what its first cell needs.

use super::code::{Atom, Call, Code, End, Init, Operation, Procedure, Routine, Shortcut, Step, Var, for_known};
use crate::model::{FunctionId, Primitive};

/// A function with more steps than this is left alone.
const MOST_STEPS: usize = 64;

/// One round of the loop. It calls only the function itself: in its end, or in an [`Init::Stream`] that is the last
/// field of what it returns. The calls in `procedure` that continue the stream are marked in the same way.
pub fn find(procedure: &mut Procedure, base_cases: &[Option<Shortcut>]) -> Option<Shortcut> {
    let mut finder = Finder { base_cases, function: procedure.function, steps: 0, continues: false };
    let code = finder.round(&procedure.code);
    if procedure.focus.is_some() || !finder.continues || finder.steps > MOST_STEPS {
        return None;
    }
    finder.mark(&mut procedure.code);
    Some(Shortcut { function: procedure.function, parameters: procedure.parameters.clone(), code, formula_size: None })
}

/// The position of the parameter that a round starts by taking apart, if the loop goes only as far as that is evaluated.
pub fn consumed(producer: &Shortcut) -> Option<usize> {
    let Code { steps, end } = &producer.code;
    let expected = steps.iter().filter_map(|step| match step {
        Step::Expect(var, arm) if !arm.fields.is_empty() => Some(var),
        _ => None,
    });
    let switched = match end {
        End::Switch(var, arms) if arms.iter().any(|arm| !arm.fields.is_empty()) => Some(var),
        _ => None,
    };
    expected.chain(switched).find_map(|var| producer.parameters.iter().position(|parameter| parameter == var))
}

/// An `==` that gives a `Bool`, as an operation on single words.
pub(super) fn as_arithmetic(step: &Step) -> Option<Step> {
    let Step::Call(var, Call::Routine(Routine::Equals | Routine::Same(_), operands)) = step else { return None };
    Some(Step::Arithmetic(*var, Operation { operator: Primitive::Equal, operands: [operands[0], operands[1]] }))
}

struct Finder<'a> {
    base_cases: &'a [Option<Shortcut>],
    function: FunctionId,
    steps: usize,
    continues: bool,
}

impl Finder<'_> {
    /// The position of the step that makes a thunk of the function, which the returned cells end in.
    fn continuation(&self, code: &Code) -> Option<usize> {
        let End::Return(Atom::Var(result)) = code.end else { return None };
        // While the loop runs, the last cell lacks its last field, so nothing else may look at any of them.
        let uses = |var: Var| code.steps.iter().flat_map(Step::uses).filter(|&used| used == var).count();
        let mut wanted = (uses(result) == 0).then_some(result)?;
        for (position, step) in code.steps.iter().enumerate().rev() {
            match step {
                Step::Let(var, Init::Construct(_, fields)) if *var == wanted => {
                    wanted = fields.last()?.var().filter(|&field| uses(field) == 1)?;
                }
                Step::Let(var, Init::Thunk(thunk)) if *var == wanted => {
                    let is_own = matches!(thunk.end, End::Call(Call::Function(id, _)) if id == self.function);
                    return (is_own && thunk.is_plain_call()).then_some(position);
                }
                _ => {}
            }
        }
        None
    }

    fn mark_here(&self, code: &mut Code) -> bool {
        let Some(Step::Let(_, init)) = self.continuation(code).map(|position| &mut code.steps[position]) else {
            return false;
        };
        if let Init::Thunk(Code { end: End::Call(Call::Function(_, arguments)), .. }) = init {
            *init = Init::Stream(std::mem::take(arguments));
        }
        true
    }

    fn mark(&self, code: &mut Code) {
        self.mark_here(code);
        match &mut code.end {
            End::Switch(_, arms) => arms.iter_mut().for_each(|arm| self.mark(&mut arm.body)),
            End::If(_, branches) => branches.iter_mut().for_each(|branch| self.mark(branch)),
            _ => {}
        }
    }

    fn round(&mut self, code: &Code) -> Code {
        let mut steps: Vec<Step> = Vec::new();
        for step in &code.steps {
            self.steps += 1;
            steps.push(match step {
                Step::Let(var, Init::Speculate(thunk)) => Step::Let(*var, Init::Atom(Atom::Var(*thunk))),
                Step::Let(_, Init::Thunk(thunk) | Init::Argument(thunk)) if !thunk.is_plain_call() => {
                    return Code::ending(End::Fail);
                }
                Step::Trace(..)
                | Step::Let(..)
                | Step::Force(_)
                | Step::Arithmetic(..)
                | Step::Require(_)
                | Step::Expect(..) => step.clone(),
                Step::Call(_, Call::Function(id, _))
                    if self.base_cases[id.0].as_ref().is_some_and(Shortcut::is_formula) =>
                {
                    step.clone()
                }
                Step::RequireView(..) | Step::RequireRule(..) | Step::Offer(..) | Step::Call(..) | Step::Pick(_) => {
                    match as_arithmetic(step) {
                        Some(comparison) => comparison,
                        None => return Code::ending(End::Fail),
                    }
                }
            });
        }
        let end = match &code.end {
            End::Switch(var, arms) if self.steps <= MOST_STEPS => {
                End::Switch(*var, for_known(arms).iter().map(|arm| arm.with(self.round(&arm.body))).collect())
            }
            End::If(comparison, branches) => {
                End::If(*comparison, Box::new([self.round(&branches[0]), self.round(&branches[1])]))
            }
            End::Call(Call::Function(id, _)) if *id == self.function => code.end.clone(),
            End::Return(_) | End::Force(_) => code.end.clone(),
            _ => End::Fail,
        };
        let mut round = Code::new(steps, end);
        self.continues |= self.mark_here(&mut round);
        round
    }
}
