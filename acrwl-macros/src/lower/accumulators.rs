//! Has a loop try to evaluate its accumulators as it goes. Left alone, each would grow into a chain of thunks as long
//! as the loop. The try is a speculation, so it changes no answer.

use std::collections::BTreeSet;

use super::code::{Atom, Call, Code, End, Fresh, Init, Procedure, Step, Var};
use super::terms;
use crate::model::{Body, Expr, FunctionId, Primitive, Program, Rule, Theory};

pub fn speculate(program: &Program, procedures: &mut [Procedure]) {
    let may_choose: Vec<bool> = (0..program.functions.len()).map(|id| may_choose(program, FunctionId(id))).collect();
    for Procedure { function, parameters, code, fresh, .. } in procedures {
        Loop { function: *function, parameters, fresh, may_choose: &may_choose }.rewrite(code);
    }
}

/// Whether a function's own rules make it likely that speculating on it is wasted.
fn may_choose(program: &Program, id: FunctionId) -> bool {
    let chooses = |rule: &Rule| {
        rule.patterns.iter().any(|pattern| terms::has_theory(program, pattern, |theory| theory != Theory::Free))
            || terms::any(&rule.result, &mut |part| matches!(part, Expr::Primitive(Primitive::Choice, _)))
    };
    matches!(program.function(id).body, Body::Host | Body::Search { .. })
        || terms::rules(program, id).iter().any(chooses)
}

struct Loop<'a> {
    function: FunctionId,
    parameters: &'a [Var],
    fresh: &'a mut Fresh,
    may_choose: &'a [bool],
}

impl Loop<'_> {
    fn rewrite(&mut self, code: &mut Code) {
        code.each_inner(&mut |inner| self.rewrite(inner));
        let End::Call(Call::Function(callee, arguments)) = &mut code.end else { return };
        if *callee != self.function {
            return;
        }
        for (argument, &parameter) in arguments.iter_mut().zip(self.parameters) {
            if let Some(var) = argument.var().filter(|&var| self.accumulates(&code.steps, var, parameter)) {
                let speculated: Var = self.fresh.var();
                code.steps.push(Step::Let(speculated, Init::Speculate(var)));
                *argument = Atom::Var(speculated);
            }
        }
    }

    /// Whether `var` is a thunk that these steps build from `parameter`.
    fn accumulates(&self, steps: &[Step], var: Var, parameter: Var) -> bool {
        let mut sources: BTreeSet<Var> = BTreeSet::from([var]);
        for step in steps.iter().rev() {
            match step {
                Step::Let(built, Init::Thunk(code) | Init::Argument(code))
                    if sources.contains(built) && self.chooses(code) =>
                {
                    return false;
                }
                Step::Let(built, Init::Lazily(_) | Init::Thunk(_) | Init::Argument(_)) if sources.contains(built) => {
                    step.add_uses(&mut sources)
                }
                _ => {}
            }
        }
        var != parameter && sources.contains(&parameter)
    }

    fn chooses(&self, code: &Code) -> bool {
        match &code.end {
            End::Call(Call::Function(id, _)) => self.may_choose[id.0],
            end => matches!(end, End::Or(_)),
        }
    }
}
