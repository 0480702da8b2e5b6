//! Has a loop try to evaluate its accumulators as it goes, and a function from state to state the numbers that it works
//! out from the old state. Left alone, each would grow into a chain of thunks as long as the loop. The try is a
//! speculation, so it changes no answer.

use std::collections::BTreeSet;

use super::code::{Atom, Call, Code, End, Fresh, Init, Procedure, Routine, Step, Var};
use super::terms;
use crate::model::{Body, Condition, Expr, Function, FunctionId, Primitive, Program, Rule, Theory, Type};

pub fn speculate(program: &Program, forced_first: &[Option<usize>], procedures: &mut [Procedure]) {
    let may_choose: Vec<bool> = (0..program.functions.len()).map(|id| may_choose(program, FunctionId(id))).collect();
    for Procedure { function, parameters, code, fresh, .. } in procedures {
        let own @ Function { result, .. } = program.function(*function);
        let is_state = |ty: &Type| ty == result && matches!(ty, Type::Data(..));
        let state =
            own.native_parameters().zip(&*parameters).filter(|(ty, _)| is_state(ty)).last().map(|(_, var)| *var);
        Loop { program, function: *function, parameters, state, fresh, forced_first, may_choose: &may_choose }
            .rewrite(code);
    }
}

/// Whether a function's own rules make it likely that speculating on it is wasted.
fn may_choose(program: &Program, id: FunctionId) -> bool {
    let chooses = |rule: &Rule| {
        matches_modulo_equations(program, rule) && !has_key(rule)
            || terms::any(&rule.result, &mut |part| matches!(part, Expr::Primitive(Primitive::Choice, _)))
    };
    matches!(program.function(id).body, Body::Host | Body::Search { .. } | Body::Tabled { .. })
        || terms::rules(program, id).iter().any(chooses)
}

fn matches_modulo_equations(program: &Program, rule: &Rule) -> bool {
    rule.patterns.iter().any(|pattern| terms::has_theory(program, pattern, |theory| theory != Theory::Free))
}

/// Whether it starts with an equation, as for a repeated variable. That mostly leaves one element to pick.
fn has_key(rule: &Rule) -> bool {
    matches!(rule.conditions.first(), Some(Condition::Join(Expr::Variable(_), Expr::Variable(_))))
}

struct Loop<'a> {
    program: &'a Program,
    function: FunctionId,
    parameters: &'a [Var],
    /// The last parameter that has the type of the result.
    state: Option<Var>,
    fresh: &'a mut Fresh,
    forced_first: &'a [Option<usize>],
    may_choose: &'a [bool],
}

impl Loop<'_> {
    fn rewrite(&mut self, code: &mut Code) {
        code.each_inner(&mut |inner| self.rewrite(inner));
        let End::Call(Call::Function(callee, arguments)) = &mut code.end else { return };
        let types: Vec<&Type> = self.program.function(*callee).native_parameters().collect();
        let first = self.forced_first[callee.0];
        // The call would begin with this, which may be long work that a speculation should not run into.
        let mut needed = first.and_then(|index| arguments[index].var()).filter(|&var| Some(var) == self.state);
        for (index, argument) in arguments.iter_mut().enumerate().filter(|(index, _)| Some(*index) != first) {
            let own = (*callee == self.function).then(|| self.parameters[index]);
            let mut sources = own.into_iter().chain(self.state.filter(|_| *types[index] == Type::Int));
            if let Some(var) =
                argument.var().filter(|&var| sources.any(|source| self.accumulates(&code.steps, var, source)))
            {
                code.steps.extend(needed.take().map(Step::Force));
                let speculated = self.fresh.var();
                code.steps.push(match own.filter(|_| self.is_update(&code.steps, var)) {
                    Some(old) => Step::Call(
                        speculated,
                        Call::Routine(Routine::SpeculateOnUpdate, vec![Atom::Var(var), Atom::Var(old)]),
                    ),
                    None => Step::Let(speculated, Init::Speculate(var)),
                });
                *argument = Atom::Var(speculated);
            }
        }
    }

    /// Whether `var` is a thunk that these steps build from `parameter`.
    fn accumulates(&self, steps: &[Step], var: Var, parameter: Var) -> bool {
        let mut sources = BTreeSet::from([var]);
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

    /// Whether `var` is a thunk of a function that picks by key.
    fn is_update(&self, steps: &[Step], var: Var) -> bool {
        let picks =
            |id: FunctionId| terms::rules(self.program, id).iter().any(|it| matches_modulo_equations(self.program, it));
        steps.iter().any(|step| {
            matches!(step, Step::Let(built, Init::Thunk(code) | Init::Argument(code))
                if *built == var && matches!(code.end, End::Call(Call::Function(id, _)) if picks(id)))
        })
    }

    fn chooses(&self, code: &Code) -> bool {
        match &code.end {
            End::Call(Call::Function(id, _)) => self.may_choose[id.0],
            end => matches!(end, End::Or(_)),
        }
    }
}
