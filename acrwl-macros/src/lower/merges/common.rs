//! Doing once, in front of a choice, what all its alternatives start with.

use super::Merger;
use super::known::{Alternative, Known, rules, take_traces};
use crate::lower::claims::{self, Claim};
use crate::lower::code::{Atom, Call, Code, Early, End, Init, Purpose, Routine, Sharing, Step, Var};
use crate::lower::expressions::bool_arm;
use crate::model::Primitive;

impl Merger<'_> {
    /// Moves the step that the first alternative starts with in front of the choice, if the others have it too.
    pub(super) fn take_common_step(
        &mut self,
        alternatives: &mut [Alternative],
        known: &mut Known,
        steps: &mut Vec<Step>,
    ) -> bool {
        let Some(head) = known.head(&alternatives[0].code) else { return false };
        let mut step = alternatives[0].code.steps[head].clone();
        if let Step::Force(var) = step {
            if !alternatives.iter().all(|it| known.head(&it.code).is_some_and(|head| it.code.steps[head] == step)) {
                return false;
            }
            take_traces(&mut alternatives[0].code, known, steps);
            self.share(Code::ending(End::Force(var)), alternatives, known, steps);
            known.evaluated.push(var);
            steps.push(step);
            return true;
        }
        let twin = |alternative: &Alternative| match step {
            Step::Pick(_) => None,
            // Its value is the same wherever it stands.
            Step::Arithmetic(..) => alternative.code.steps.iter().position(|other| other.is_like(&step)),
            _ => known.head(&alternative.code).filter(|&head| alternative.code.steps[head].is_like(&step)),
        };
        let Some(positions) = alternatives.iter().map(twin).collect::<Option<Vec<usize>>>() else {
            return self.take_equality(alternatives, known, steps);
        };
        let mut bound = step.bound();
        let mut twins: Vec<Vec<Var>> = Vec::new();
        take_traces(&mut alternatives[0].code, known, steps);
        for (index, (alternative, position)) in alternatives.iter_mut().zip(positions).enumerate() {
            let position = if index == 0 { known.head(&alternative.code).expect("it was found") } else { position };
            twins.push(alternative.code.steps.remove(position).bound());
        }
        step.inner().into_iter().for_each(|inner| self.visit(inner, &Known::default()));
        if let Step::Call(_, call) = step {
            // An argument's thunk goes with its call, which may then do without it.
            let used = Code::ending(End::Call(call.clone())).free_variables();
            let is_argument = |step: &mut Step| matches!(step, Step::Let(var, Init::Argument(_)) if used.contains(var));
            let arguments = steps.extract_if(.., is_argument).collect();
            bound = vec![self.share(Code::new(arguments, End::Call(call)), alternatives, known, steps)];
        } else {
            if let Step::Expect(var, _) = step {
                steps.push(Step::Force(var));
            }
            known.note(&step);
            steps.push(step);
        }
        alternatives.iter_mut().zip(twins).for_each(|(alternative, twin)| alternative.code.rename(&twin, &bound));
        true
    }

    /// Compares two values with parts once, if each alternative starts by demanding that they be equal or differ.
    fn take_equality(&mut self, alternatives: &mut [Alternative], known: &mut Known, steps: &mut Vec<Step>) -> bool {
        let test = |alternative: &Alternative| {
            let step @ Step::Call(..) = &alternative.code.steps[known.head(&alternative.code)?] else { return None };
            claims::comparison(step).zip(Claim::of(step))
        };
        let Some(tests) = alternatives.iter().map(test).collect::<Option<Vec<_>>>() else { return false };
        let (first, claim) = &tests[0];
        let is_same_pair = tests.iter().all(|(other, _)| other.operands == first.operands);
        if !is_same_pair || self.is_flat(claim, alternatives, known) {
            return false;
        }
        take_traces(&mut alternatives[0].code, known, steps);
        let call = Call::Routine(Routine::Same(first.operator == Primitive::Equal), first.operands.to_vec());
        let is_same = self.share(Code::ending(End::Call(call)), alternatives, known, steps);
        for (alternative, (test, _)) in alternatives.iter_mut().zip(&tests) {
            let head = known.head(&alternative.code).expect("it was found");
            alternative.code.steps[head] = Step::Expect(is_same, bool_arm(test.operator == Primitive::Equal, ()));
        }
        true
    }

    /// Runs `code` for all the alternatives, and gives the variable for its value.
    fn share(&mut self, code: Code, alternatives: &[Alternative], known: &mut Known, steps: &mut Vec<Step>) -> Var {
        self.run_for_all(code, Purpose::Value, alternatives, known, steps)
    }

    fn run_for_all(
        &mut self,
        code: Code,
        purpose: Purpose,
        alternatives: &[Alternative],
        known: &mut Known,
        steps: &mut Vec<Step>,
    ) -> Var {
        let [outcome, value, admitted] = [(); 3].map(|()| self.fresh.var());
        let sharing = Sharing { admitted: known.admitted, rules: rules(alternatives), purpose };
        steps.extend([
            Step::Call(outcome, Call::Shared(sharing, Box::new(code))),
            Step::Let(value, Init::Tested(outcome)),
            Step::Let(admitted, Init::Admitted(outcome)),
        ]);
        (known.admitted, known.checked) = (Some(admitted), sharing.rules);
        known.evaluated.push(value);
        value
    }

    /// Evaluates what the first alternative's calls start by forcing, as far as the others' do too.
    pub(super) fn evaluate_early(&mut self, alternatives: &[Alternative], known: &mut Known, steps: &mut Vec<Step>) {
        let forced_by =
            |alternative: &Alternative| self.summaries.forced_by(self.program, &alternative.code, self.fresh);
        let forced: Vec<Vec<Var>> = alternatives.iter().map(forced_by).collect();
        let mut earlier: Vec<Atom> = Vec::new();
        for &var in forced[0].iter().take_while(|var| forced.iter().all(|own| own.contains(var))) {
            if !known.evaluated.contains(&var) && !known.early.contains(&var) {
                let mut code = Code::ending(End::Force(var));
                if !earlier.is_empty() {
                    code = Code::ending(End::Call(Call::IfKnown(
                        Early { known: earlier.clone(), reorders: false },
                        Box::new(code),
                    )));
                }
                self.run_for_all(code, Purpose::Evaluation, alternatives, known, steps);
                known.early.push(var);
            }
            earlier.push(Atom::Var(var));
        }
    }
}
