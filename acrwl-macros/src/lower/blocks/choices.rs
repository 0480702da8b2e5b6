//! A choice as a chain of tries, each with the ways to do without its choice point.

use super::Splitter;
use crate::lower::claims::{self, Claim};
use crate::lower::code::{Arm, Atom, Case, Check, Code, End, Guarded, Operation, Step, Var, for_known, vars};
use crate::lower::guards;

/// The guards of so many later alternatives are tried, to see whether a choice point is needed.
const MOST_LOOKED_AHEAD: usize = 3;

/// How an alternative can be seen to be hopeless.
#[derive(Default)]
struct Prospect {
    guard: Vec<Check>,
    tests_by_call: bool,
    /// The comparisons of values from outside that it demands.
    comparisons: Vec<(Operation, Claim)>,
}

impl Prospect {
    fn is_open(&self) -> bool {
        self.guard.is_empty() && !self.tests_by_call
    }

    /// One of its comparisons that all the `others` contradict.
    fn decider(&self, others: &[Self]) -> Option<Operation> {
        let contradicts =
            |other: &Self, claim: &Claim| claim.given(other.comparisons.iter().map(|it| &it.1)).is_impossible();
        let decides = |(_, claim): &&(Operation, Claim)| others.iter().all(|other| contradicts(other, claim));
        self.comparisons.iter().find(decides).map(|(comparison, _)| *comparison)
    }
}

impl Splitter<'_> {
    /// Whether a switch may well be on a relation's output, where the conditions of its arms pick the case.
    pub(super) fn may_be_output(&self, arms: &[Arm<Code>]) -> bool {
        let is_guarded = |arm: &Arm<Code>| !self.prospect(&arm.body).is_open();
        self.context.predicates[self.function.0]
            && arms.len() <= 1 + MOST_LOOKED_AHEAD
            && for_known(arms).len() == arms.len()
            && arms.iter().all(is_guarded)
    }

    /// Has an unknown meet the arms as alternatives, so that their guards can spare it a choice point.
    pub(super) fn add_guarded_cases(&mut self, var: Var, arms: &mut Vec<Arm<Code>>) {
        let mut alternatives: Vec<(Code, Prospect)> = Vec::new();
        for arm in arms.iter_mut() {
            let mut prospect = self.prospect(&arm.body);
            prospect.comparisons.retain(|(test, _)| !vars(&test.operands).any(|var| arm.fields.contains(&var)));
            if !prospect.guard.is_empty() {
                prospect.guard = guards::after(Check::OneOf(var, vec![arm.with(())]), prospect.guard);
            }
            self.make_target(&mut arm.body);
            let mut steps = vec![Step::Force(var)];
            if let (Case::Constructor(id), fields @ 1..) = (&arm.case, arm.fields.len()) {
                steps.push(Step::Offer(var, *id, vec![Atom::Any; fields]));
            }
            steps.push(Step::Expect(var, arm.with(())));
            alternatives.push((Code::new(steps, arm.body.end.clone()), prospect));
        }
        let tries = self.tries(alternatives);
        arms.push(Arm {
            case: Case::Unknown,
            fields: Vec::new(),
            body: Code::ending(self.jump_to(Code::ending(tries))),
        });
    }

    fn prospect(&self, code: &Code) -> Prospect {
        if !self.context.optimizes {
            return Prospect::default();
        }
        let tests_by_call = guards::tests_by_call(code, self.function, &self.context.predicates);
        let outside = code.free_variables();
        let mut comparisons: Vec<_> =
            code.steps.iter().filter_map(|step| claims::comparison(step).zip(Claim::of(step))).collect();
        comparisons.retain(|(comparison, _)| vars(&comparison.operands).all(|var| outside.contains(&var)));
        // An equation is more likely to have an output for an operand.
        comparisons.sort_by_key(|(_, claim)| !claim.is_order);
        Prospect { guard: guards::guard(code, self.opening.as_ref()), tests_by_call, comparisons }
    }

    pub(super) fn alternatives(&mut self, alternatives: Vec<Code>) -> End {
        let prospects: Vec<Prospect> = alternatives.iter().map(|code| self.prospect(code)).collect();
        self.tries(alternatives.into_iter().zip(prospects).collect())
    }

    fn tries(&mut self, alternatives: Vec<(Code, Prospect)>) -> End {
        let (alternatives, prospects): (Vec<Code>, Vec<Prospect>) = alternatives.into_iter().unzip();
        let mut end: Option<End> = None;
        for (index, alternative) in alternatives.into_iter().enumerate().rev() {
            let code = self.target(alternative);
            let Some(later) = end.take() else {
                end = Some(code.end);
                continue;
            };
            let rest = &prospects[index + 1..];
            let is_guarded = rest.len() <= MOST_LOOKED_AHEAD && !rest.iter().any(|it| it.guard.is_empty());
            let guards = if is_guarded { rest.iter().map(|it| it.guard.clone()).collect() } else { vec![Vec::new()] };
            let is_doubtful =
                !rest.iter().any(Prospect::is_open) && (!is_guarded || rest.iter().any(|it| it.tests_by_call));
            let later = if matches!(later, End::Try(_)) {
                Code::ending(self.jump_to(Code::ending(later)))
            } else {
                Code::ending(later)
            };
            end = Some(End::Try(Box::new([
                Guarded {
                    guards: vec![prospects[index].guard.clone()],
                    code,
                    is_doubtful: false,
                    decider: prospects[index].decider(rest),
                },
                Guarded { guards, code: later, is_doubtful, decider: None },
            ])));
        }
        end.expect("a choice has alternatives")
    }
}
