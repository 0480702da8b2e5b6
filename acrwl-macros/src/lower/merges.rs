//! Turns a choice between rules into a branch, where their conditions tell them apart.
//!
//! What all the alternatives start with is done once, in front of the choice. If they then test one value for
//! different cases, or the same operands for outcomes that exclude each other, a single test takes the place of the
//! choice. Each alternative keeps its own steps in their order, less some that it is sure to pass. One that is sure to
//! fail is dropped with whatever it would have done first.
//!
//! A call may have several values, and the rules would then take turns on them. [`Call::Shared`] keeps written order.

use super::claims::{self, Claim};
use super::code::{
    Arm, Atom, Call, Case, Code, Early, End, Fresh, Init, Procedure, Purpose, Routine, Rules, Sharing, Step, Var,
};
use super::expressions::bool_arm;
use super::forces::needs;
use super::strictness::Summaries;
use crate::model::{ConstructorId, Expr, Primitive, Program, Theory};

/// A switch on more constants than this is not taken apart into tests.
const MOST_CASES_TESTED: usize = 4;

pub fn merge(program: &Program, summaries: &Summaries, procedure: &mut Procedure) {
    Merger { program, summaries, fresh: &mut procedure.fresh }.visit(&mut procedure.code, &Known::default());
}

struct Merger<'a> {
    program: &'a Program,
    summaries: &'a Summaries,
    fresh: &'a mut Fresh,
}

/// What holds at a point of the code.
#[derive(Clone, Default)]
struct Known {
    evaluated: Vec<Var>,
    /// Evaluated too, but not in the later passes of a search that keeps order.
    early: Vec<Var>,
    facts: Vec<Claim>,
    /// The variable that says which alternatives may go on, after a shared call.
    admitted: Option<Var>,
    /// One of these is known to be admitted.
    checked: Rules,
}

#[derive(Clone)]
struct Alternative {
    rule: Rules,
    code: Code,
}

fn rules(alternatives: &[Alternative]) -> Rules {
    alternatives.iter().fold(0, |all, alternative| all | alternative.rule)
}

impl Known {
    fn is_idle(&self, step: &Step) -> bool {
        matches!(step, Step::Trace(..)) || matches!(step, Step::Force(var) if self.evaluated.contains(var))
    }

    /// The position of the first step that does something.
    fn head(&self, code: &Code) -> Option<usize> {
        code.steps.iter().position(|step| !self.is_idle(step))
    }

    fn with(&self, fact: Claim) -> Self {
        let mut known = self.clone();
        known.facts.push(fact);
        known
    }

    fn note(&mut self, step: &Step) {
        match step {
            Step::Force(var)
            | Step::Arithmetic(var, _)
            | Step::Call(var, _)
            | Step::Let(var, Init::Literal(_) | Init::Construct(..) | Init::Unknown(_)) => self.evaluated.push(*var),
            _ => {}
        }
    }

    /// Drops the tests that are sure to pass, and says whether the others can.
    fn simplify(&self, code: &mut Code) -> bool {
        code.steps.retain(|step| Claim::of(step).is_none_or(|claim| !claim.follows_from(&self.facts)));
        !code.steps.iter().filter_map(Claim::of).any(|claim| claim.given(&self.facts).is_impossible())
    }
}

impl Merger<'_> {
    fn visit(&mut self, code: &mut Code, known: &Known) {
        let mut known = Known { evaluated: known.evaluated.clone(), ..Known::default() };
        for step in &mut code.steps {
            step.inner().into_iter().for_each(|inner| self.visit(inner, &Known::default()));
            known.note(step);
        }
        if let End::Or(_) = code.end {
            let mut codes = Vec::new();
            flatten(Code::ending(std::mem::replace(&mut code.end, End::Fail)), &known, &mut codes);
            let mut merged = if codes.len() <= Sharing::MOST_RULES {
                let number = |(code, index): (Code, u32)| Alternative {
                    rule: 1 << index,
                    code: with_last_test_as_step(code, self.fresh),
                };
                let alternatives = codes.into_iter().zip(0..).map(number).collect();
                self.choose(alternatives, known)
            } else {
                codes.iter_mut().for_each(|code| self.visit(code, &known));
                Code::ending(End::Or(codes))
            };
            code.steps.append(&mut merged.steps);
            code.end = merged.end;
        } else {
            let steps = std::mem::take(&mut code.steps);
            code.each_inner(&mut |branch| self.visit(branch, &known));
            code.steps = steps;
        }
    }

    /// Code with the values of all the alternatives, in their order.
    fn choose(&mut self, mut alternatives: Vec<Alternative>, mut known: Known) -> Code {
        alternatives.retain_mut(|alternative| known.simplify(&mut alternative.code));
        let mut steps: Vec<Step> = Vec::new();
        if let Some(admitted) = known.admitted.filter(|_| known.checked != rules(&alternatives)) {
            known.checked = rules(&alternatives);
            steps.push(Step::RequireRule(admitted, known.checked));
        }
        if alternatives.len() <= 1 {
            let Some(Alternative { mut code, .. }) = alternatives.pop() else { return Code::ending(End::Fail) };
            code = with_last_test_as_end(code);
            self.visit(&mut code, &known);
            steps.append(&mut code.steps);
            return Code::new(steps, code.end);
        }
        while self.take_common_step(&mut alternatives, &mut known, &mut steps) {}
        let end = self
            .by_case(&mut alternatives, &known, &mut steps)
            .or_else(|| self.by_claim(&alternatives, &known, &mut steps))
            .unwrap_or_else(|| {
                self.evaluate_early(&alternatives, &mut known, &mut steps);
                self.in_runs(alternatives, &known)
            });
        Code::new(steps, end)
    }

    /// Moves the step that the first alternative starts with in front of the choice, if the others have it too.
    fn take_common_step(&mut self, alternatives: &mut [Alternative], known: &mut Known, steps: &mut Vec<Step>) -> bool {
        let Some(head) = known.head(&alternatives[0].code) else { return false };
        let mut step = alternatives[0].code.steps[head].clone();
        if let Step::Force(var) = step {
            if !alternatives.iter().all(|alternative| needs(&alternative.code, var)) {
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
        let is_same_pair = tests.iter().all(|(_, other)| other.subject == claim.subject);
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
    fn evaluate_early(&mut self, alternatives: &[Alternative], known: &mut Known, steps: &mut Vec<Step>) {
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

    /// A switch, if each alternative starts by demanding a case of the same variable.
    fn by_case(&mut self, alternatives: &mut Vec<Alternative>, known: &Known, steps: &mut Vec<Step>) -> Option<End> {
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
    fn by_claim(&mut self, alternatives: &[Alternative], known: &Known, steps: &mut Vec<Step>) -> Option<End> {
        let mut alternatives: Vec<Alternative> = alternatives.iter().flat_map(|it| by_constant(it, known)).collect();
        let is_passed_over = |step: &Step| known.is_idle(step) || matches!(step, Step::Let(..));
        let first = &alternatives[0].code.steps;
        let position = first.iter().position(|step| !is_passed_over(step))?;
        let (test, claim) = claims::comparison(&first[position]).zip(Claim::of(&first[position]))?;
        let is_available = |var: Var| known.evaluated.contains(&var);
        if !super::code::vars(&test.operands).all(is_available) || !self.is_flat(&claim, &alternatives, known) {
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
        if !claim.given(&known.facts).is_order && !(sides.is_sorted() && sides.contains(&1)) {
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
    fn is_flat(&self, claim: &Claim, alternatives: &[Alternative], known: &Known) -> bool {
        let (a, Some(b)) = claim.subject else { return true };
        let tested = alternatives.iter().flat_map(|it| it.code.steps.iter().filter_map(Claim::of));
        self.fresh.is_flat(a)
            || self.fresh.is_flat(b)
            || tested.chain(known.facts.iter().cloned()).any(|other| other.subject == claim.subject && other.is_order)
    }

    /// A choice, in which neighbours that start with the same call share it.
    fn in_runs(&mut self, alternatives: Vec<Alternative>, known: &Known) -> End {
        let opening = |alternative: &Alternative| {
            let steps = &alternative.code.steps;
            let last = steps.iter().position(|step| matches!(step, Step::Call(..) | Step::Pick(_)))?;
            let opening = steps[..=last].iter().filter(|step| !known.is_idle(step)).cloned().collect();
            matches!(steps[last], Step::Call(_, Call::Function(..) | Call::Local(_)))
                .then(|| Code::new(opening, End::Fail).canonical())
        };
        let count = alternatives.len();
        let mut runs: Vec<(Option<Code>, Vec<Alternative>)> = Vec::new();
        for alternative in alternatives {
            let own = opening(&alternative);
            match runs.last_mut() {
                Some((shared, run)) if own.is_some() && *shared == own && run.len() + 1 < count => {
                    run.push(alternative)
                }
                _ => runs.push((own, vec![alternative])),
            }
        }
        End::Or(runs.into_iter().map(|(_, run)| self.choose(run, known.clone())).collect())
    }
}

/// Lists the alternatives of a choice, and of those that are only choices themselves.
fn flatten(code: Code, known: &Known, codes: &mut Vec<Code>) {
    let is_idle = |step: &Step| known.is_idle(step) && !matches!(step, Step::Trace(..));
    match code.end {
        End::Or(alternatives) if code.steps.iter().all(is_idle) => {
            alternatives.into_iter().for_each(|alternative| flatten(alternative, known, codes));
        }
        _ => codes.push(code),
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

/// Moves the reports that code starts with to `steps`, where its first test is about to go.
fn take_traces(code: &mut Code, known: &Known, steps: &mut Vec<Step>) {
    let head = known.head(code).unwrap_or(code.steps.len());
    steps.extend(code.steps.extract_if(..head, |step| matches!(step, Step::Trace(..))));
}

fn is_test(call: &Call) -> bool {
    matches!(call, Call::Routine(Routine::Unify | Routine::Differ, _))
}

fn with_last_test_as_step(mut code: Code, fresh: &mut Fresh) -> Code {
    if let End::Call(call) = &code.end
        && is_test(call)
    {
        code.steps.push(Step::Call(fresh.var(), call.clone()));
        code.end = End::Return(Atom::TRUE);
    }
    code
}

fn with_last_test_as_end(mut code: Code) -> Code {
    if code.end == End::Return(Atom::TRUE)
        && let Some(Step::Call(_, call)) =
            code.steps.pop_if(|step| matches!(step, Step::Call(_, call) if is_test(call)))
    {
        code.end = End::Call(call);
    }
    code
}
