//! One test in the place of a choice whose alternatives need different outcomes of it.

use super::Merger;
use super::known::{Alternative, Known, take_traces};
use crate::lower::claims::{self, Claim};
use crate::lower::code::{Arm, Atom, Call, Case, Code, End, Init, Purpose, Routine, Step, Var, vars};
use crate::lower::expressions::bool_arm;
use crate::model::{ConstructorId, Expr, Primitive, Theory};

/// A switch on more constants than this is not taken apart into tests.
const MOST_CASES_TESTED: usize = 4;

impl Merger<'_> {
    /// A switch, if each alternative starts by demanding a case of the same variable.
    pub(super) fn by_case(
        &mut self,
        alternatives: &mut Vec<Alternative>,
        known: &Known,
        steps: &mut Vec<Step>,
    ) -> Option<End> {
        let tests: Vec<_> = alternatives.iter().map(|it| self.case_of(&it.code, known)).collect::<Option<_>>()?;
        let var = tests[0].0;
        let comes_back = |at: usize| tests[at - 1].1 != tests[at].1 && tests[..at].iter().any(|it| it.1 == tests[at].1);
        if tests.iter().any(|test| test.0 != var) || tests.iter().all(|test| test.1 == tests[0].1) {
            return None;
        }
        // An unknown gets its cases in the order of the arms, unless a shared call sees to the order.
        if (1..tests.len()).any(comes_back) {
            match &mut steps[..] {
                [.., Step::Call(_, Call::Shared(sharing, _)), Step::Let(value, _), _] if *value == var => {
                    sharing.purpose = Purpose::Cases;
                }
                _ => return None,
            }
        }
        take_traces(&mut alternatives[0].code, known, steps);
        let mut arms: Vec<Arm<Vec<Alternative>>> = Vec::new();
        for (mut alternative, (_, case)) in alternatives.drain(..).zip(tests) {
            let index = arms.iter().position(|arm| arm.case == case).unwrap_or_else(|| {
                let arity =
                    if let Case::Constructor(id) = case { self.program.constructor(id).fields.len() } else { 0 };
                arms.push(Arm { case, fields: self.fresh.vars(arity), body: Vec::new() });
                arms.len() - 1
            });
            let head = known.head(&alternative.code).expect("it was found");
            if let Step::Expect(..) = alternative.code.steps[head] {
                let fields = alternative.code.steps.remove(head).bound();
                alternative.code.rename(&fields, &arms[index].fields);
            }
            arms[index].body.push(alternative);
        }
        steps.push(Step::Force(var));
        let arm = |Arm { case, fields, body }| Arm { case, fields, body: self.choose(body, known.clone()) };
        Some(End::Switch(var, arms.into_iter().map(arm).collect()))
    }

    /// The variable that code starts by matching, or by equating with a literal, and the case that it must have.
    fn case_of(&self, code: &Code, known: &Known) -> Option<(Var, Case)> {
        match &code.steps[known.head(code)?..] {
            [Step::Expect(var, arm), ..] => Some((*var, arm.case.clone())),
            [Step::Let(literal, Init::Literal(expr)), Step::Call(_, Call::Routine(Routine::Unify, operands)), ..] => {
                let case = match expr {
                    Expr::Str(text) => Case::Str(text.clone()),
                    Expr::Construct(id, _) | Expr::Chain(id, ..) if self.is_free(*id) => Case::Constructor(*id),
                    _ => return None,
                };
                let var = operands[0].var().filter(|var| known.evaluated.contains(var))?;
                (operands[1] == Atom::Var(*literal)).then_some((var, case))
            }
            _ => None,
        }
    }

    fn is_free(&self, id: ConstructorId) -> bool {
        self.program.constructor(id).theory == Theory::Free
    }

    /// A branch on the first alternative's first test, if each of the others needs that to hold or needs it not to.
    pub(super) fn by_claim(
        &mut self,
        alternatives: &[Alternative],
        known: &Known,
        steps: &mut Vec<Step>,
    ) -> Option<End> {
        let mut alternatives: Vec<Alternative> = alternatives.iter().flat_map(|it| by_constant(it, known)).collect();
        let is_passed_over = |step: &Step| known.is_idle(step) || matches!(step, Step::Let(..));
        let first = &alternatives[0].code.steps;
        let position = first.iter().position(|step| !is_passed_over(step))?;
        let (test, claim) = claims::comparison(&first[position]).zip(Claim::of(&first[position]))?;
        let is_available = |var: Var| known.evaluated.contains(&var);
        if !vars(&test.operands).all(is_available) || !self.is_flat(&claim, &alternatives, known) {
            return None;
        }
        let outcomes = [claim.clone(), claim.opposite()];
        let side = |alternative: &Alternative| {
            let own: Vec<Claim> = alternative.code.steps.iter().filter_map(Claim::of).collect();
            outcomes
                .iter()
                .rposition(|outcome| outcome.given(own.iter().chain(&known.facts)).is_impossible())
                .map(|it| 1 - it)
        };
        let sides: Vec<usize> = alternatives.iter().map(side).collect::<Option<_>>()?;
        // An equation on an unknown has both outcomes, one after the other.
        let has_both_in_order = sides.is_sorted() && sides.contains(&1);
        if !claim.given(&known.facts).is_order && !has_both_in_order {
            return None;
        }

        take_traces(&mut alternatives[0].code, known, steps);
        let mut groups: [Vec<Alternative>; 2] = Default::default();
        alternatives.into_iter().zip(sides).for_each(|(alternative, side)| groups[side].push(alternative));
        let [holds, fails] = outcomes;
        let [yes, no] = groups;
        let [yes, no] = [self.choose(yes, known.with(holds)), self.choose(no, known.with(fails))];
        if claim.is_order {
            return Some(End::If(test, Box::new([yes, no])));
        }
        let (is_same, is_equation) = (self.fresh.var(), test.operator == Primitive::Equal);
        steps.extend([
            Step::Call(is_same, Call::Routine(Routine::Same(is_equation), test.operands.to_vec())),
            Step::Force(is_same),
        ]);
        Some(End::Switch(is_same, vec![bool_arm(is_equation, yes), bool_arm(!is_equation, no)]))
    }

    /// Whether comparing the subject's evaluated operands evaluates no more.
    pub(super) fn is_flat(&self, claim: &Claim, alternatives: &[Alternative], known: &Known) -> bool {
        let (a, Some(b)) = claim.subject else { return true };
        let tested = alternatives.iter().flat_map(|it| it.code.steps.iter().filter_map(Claim::of));
        self.fresh.is_flat(a)
            || self.fresh.is_flat(b)
            || tested.chain(known.facts.iter().cloned()).any(|other| other.subject == claim.subject && other.is_order)
    }
}

/// An alternative for each arm, if this one only switches on a few constants.
fn by_constant(alternative: &Alternative, known: &Known) -> Vec<Alternative> {
    let code = &alternative.code;
    let is_constant = |arm: &Arm<Code>| arm.fields.is_empty() && arm.case != Case::Unknown;
    match &code.end {
        End::Switch(var, arms)
            if code.steps.iter().all(|step| *step == Step::Force(*var))
                && known.evaluated.contains(var)
                && known.admitted.is_none()
                && arms.len() <= MOST_CASES_TESTED
                && arms.iter().all(is_constant) =>
        {
            let tested = |arm: &Arm<Code>| {
                let mut code = arm.body.clone();
                code.steps.splice(0..0, [Step::Force(*var), Step::Expect(*var, arm.with(()))]);
                Alternative { rule: alternative.rule, code }
            };
            arms.iter().map(tested).collect()
        }
        _ => vec![alternative.clone()],
    }
}
