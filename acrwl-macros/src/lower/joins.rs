//! Matching the patterns of one rule. Free constructors go first, since they never choose among elements. The elements
//! of a set or multiset are then picked as a join would: those about which most is known first, each by its key.

use std::collections::VecDeque;

use super::code::{Arm, Atom, Call, Case, Init, Order, Pick, Routine, Split, Step, Var};
use super::expressions::RuleLowering;
use super::pattern::{Element, Pattern, excludes};
use super::terms;
use crate::model::{Condition, ConstructorId, Expr};

/// A pattern that the value of a variable must match.
pub type Test<'p> = (Var, Pattern<'p>);

/// Elements beyond so many are picked in written order.
const MOST_REORDERED: usize = 16;

/// The one of a pattern's [`Pattern::outer_elements`] that must be a given value.
#[derive(Clone, Copy)]
pub struct Focus {
    pub element: usize,
    pub value: Var,
}

impl<'p> RuleLowering<'p, '_> {
    /// With a `focus`, the last test is the one that it counts elements in.
    pub fn match_all(&mut self, mut tests: Vec<Test<'p>>, focus: Option<Focus>, steps: &mut Vec<Step>) {
        let mut algebraic: VecDeque<Test<'p>> = VecDeque::new();
        if let Some((mut focus, state)) = focus.and_then(|focus| Some((focus, tests.pop()?))) {
            self.match_free(std::mem::take(&mut tests), &mut algebraic, steps);
            let first = algebraic.len();
            self.match_free(vec![state], &mut algebraic, steps);
            for index in first..algebraic.len() {
                let count = algebraic[index].1.outer_elements().len();
                if focus.element < count {
                    if let Some((var, Pattern::Bag(cons, elements, tail))) = algebraic.remove(index) {
                        self.match_bag(var, cons, elements, *tail, Some(focus), steps);
                    }
                    break;
                }
                focus.element -= count;
            }
        }
        self.match_free(tests, &mut algebraic, steps);
        let mut algebraic = Vec::from(algebraic);
        while !algebraic.is_empty() {
            let next = algebraic.iter().take(MOST_REORDERED).position(|test| !self.had_better_wait(&test.1));
            let (var, pattern) = algebraic.remove(next.unwrap_or(0));
            match pattern {
                Pattern::Bag(cons, elements, tail) => self.match_bag(var, cons, elements, *tail, None, steps),
                Pattern::Operands(operator, operands) => {
                    self.match_operands(var, operator, operands, &algebraic, steps)
                }
                Pattern::View(id, patterns) => {
                    let fields = self.view(var, id, Split::Anywhere, None, steps);
                    self.match_all(fields.into_iter().zip(patterns).collect(), None, steps);
                }
                _ => {}
            }
        }
    }

    /// Matches down to the algebraic patterns, which it lists.
    fn match_free(&mut self, mut pending: Vec<Test<'p>>, algebraic: &mut VecDeque<Test<'p>>, steps: &mut Vec<Step>) {
        pending.reverse();
        while let Some((var, pattern)) = pending.pop() {
            if let Pattern::Variable(variable) = pattern {
                self.values[variable] = Some(Atom::Var(var));
                continue;
            }
            steps.push(Step::Force(var));
            if let Some(case) = pattern.case() {
                let patterns = pattern.into_fields();
                let fields = self.fresh.vars(patterns.len());
                pending.extend(fields.iter().copied().zip(patterns).rev());
                steps.push(Step::Expect(var, Arm { case, fields, body: () }));
            } else if let Pattern::Ground(expr) = pattern {
                let literal = self.lazy(expr, steps);
                self.call(steps, Call::Routine(Routine::Unify, vec![Atom::Var(var), literal]));
            } else {
                let is_later_work = !pending.iter().all(|test| test.1.is_variable()) || !algebraic.is_empty();
                steps.extend(pattern.algebraic_head().filter(|_| is_later_work).map(|id| Step::RequireView(var, id)));
                algebraic.push_back((var, pattern));
            }
        }
    }

    /// The fields of each view of a variable. Some kinds of split take a `hint`.
    pub fn view(
        &mut self,
        var: Var,
        id: ConstructorId,
        split: Split,
        hint: Option<Atom>,
        steps: &mut Vec<Step>,
    ) -> Vec<Var> {
        let operands = std::iter::once(Atom::Var(var)).chain(hint).collect();
        let view = self.call(steps, Call::Routine(Routine::View(id, split), operands));
        let fields = self.fresh.vars(self.context.program.constructor(id).fields.len());
        steps.extend(fields.iter().enumerate().map(|(index, &field)| Step::Let(field, Init::Field(view, index))));
        fields
    }

    fn match_bag(
        &mut self,
        mut collection: Var,
        cons: ConstructorId,
        mut elements: Vec<Element<'p>>,
        tail: Pattern<'p>,
        mut focus: Option<Focus>,
        steps: &mut Vec<Step>,
    ) {
        let mut is_chained = false;
        while !elements.is_empty() {
            let ranked = elements.iter().take(MOST_REORDERED).enumerate();
            let best = ranked.min_by_key(|(_, element)| std::cmp::Reverse(self.selectivity(&element.pattern)));
            let Element { pattern, source } =
                elements.remove(focus.map_or(best.map_or(0, |best| best.0), |focus| focus.element));
            let key = focus.take().map_or_else(|| self.key(&pattern, true, steps), |focus| Atom::Var(focus.value));
            let is_certain = elements.is_empty() && self.excludes(&tail, source);
            let (element, rest) = (self.fresh.var(), self.fresh.var());
            let order = Order::Every;
            steps.push(Step::Pick(Pick { element, rest, collection, cons, key, is_certain, is_chained, order }));
            self.match_all(vec![(element, pattern)], None, steps);
            (collection, is_chained) = (rest, true);
        }
        self.match_all(vec![(collection, tail)], None, steps);
    }

    /// Whether the rule demands that the `tail` of a set lacks an element.
    fn excludes(&self, tail: &Pattern<'_>, element: Option<&Expr>) -> bool {
        let Pattern::Variable(rest) = *tail else {
            return matches!(tail, Pattern::Free(..));
        };
        element.is_some_and(|element| self.rule.conditions.iter().any(|it| excludes(self.rule, it, element, rest)))
    }

    /// Something with a value already, which the rule's conditions say that `variable` equals.
    fn equal_to(&self, variable: usize) -> Option<&'p Expr> {
        self.equal_by(variable, &self.rule.conditions)
    }

    pub fn equal_by(&self, variable: usize, conditions: &'p [Condition]) -> Option<&'p Expr> {
        let mut class = vec![variable];
        let mut next: usize = 0;
        while let Some(&member) = class.get(next).filter(|_| next < MOST_REORDERED) {
            next += 1;
            for condition in conditions {
                let Condition::Join(a, b) = condition else { continue };
                let Some(other) =
                    [(a, b), (b, a)].iter().find(|sides| *sides.0 == Expr::Variable(member)).map(|sides| sides.1)
                else {
                    continue;
                };
                match other {
                    Expr::Variable(other) if self.values[*other].is_none() => {
                        class.extend((!class.contains(other)).then_some(other))
                    }
                    Expr::Variable(_) => return Some(other),
                    _ if terms::is_ground_data(other) => return Some(other),
                    _ => {}
                }
            }
        }
        None
    }

    /// The value of an expression that a condition says `variable` equals, if that can be worked out now and cheaply.
    fn computed(&mut self, variable: usize, steps: &mut Vec<Step>) -> Atom {
        let joins = self.rule.conditions.iter().filter_map(|condition| match condition {
            Condition::Join(a, b) => Some([(a, b), (b, a)]),
            Condition::Approximate(..) | Condition::Holds(_) => None,
        });
        let is_new = |part: &Expr| matches!(part, Expr::Variable(other) if self.values[*other].is_none());
        let Some((_, expr)) = joins
            .flatten()
            .find(|(side, other)| **side == Expr::Variable(variable) && !terms::any(other, &mut |part| is_new(part)))
        else {
            return Atom::Any;
        };
        match self.lazy(expr, steps) {
            Atom::Var(value) => self.bind(steps, Init::Speculate(value)),
            value => value,
        }
    }

    fn is_known(&self, pattern: &Pattern<'_>) -> bool {
        match pattern {
            Pattern::Variable(variable) => self.equal_to(*variable).is_some(),
            Pattern::Free(_, fields) => fields.iter().all(|field| self.is_known(field)),
            _ => matches!(pattern, Pattern::Ground(_)),
        }
    }

    /// Greater for a pattern that fewer elements are likely to match.
    fn selectivity(&self, pattern: &Pattern<'_>) -> usize {
        match pattern {
            _ if self.is_known(pattern) => usize::MAX,
            Pattern::Free(_, fields) => {
                let leading = fields.iter().take_while(|field| self.is_known(field)).count();
                1 + leading + fields.iter().filter(|field| self.is_known(field)).count()
            }
            _ => usize::from(!pattern.is_variable()),
        }
    }

    /// What is known of the value that a pattern must match. Only the `is_outermost` constructor may have gaps.
    pub fn key(&mut self, pattern: &Pattern<'p>, is_outermost: bool, steps: &mut Vec<Step>) -> Atom {
        match pattern {
            Pattern::Variable(variable) => match self.equal_to(*variable) {
                Some(expr) => self.lazy(expr, steps),
                None if self.context.optimizes => self.computed(*variable, steps),
                None => Atom::Any,
            },
            Pattern::Ground(expr) => self.lazy(expr, steps),
            Pattern::Free(Case::Int(number), _) => self.lazy(&Expr::Int(*number), steps),
            Pattern::Free(Case::Char(letter), _) => Atom::Char(*letter),
            Pattern::Free(Case::Str(text), _) => self.lazy(&Expr::Str(text.clone()), steps),
            Pattern::Free(Case::Constructor(id), fields) if fields.is_empty() => Atom::Constant(*id),
            Pattern::Free(Case::Constructor(id), fields) if is_outermost || self.is_known(pattern) => {
                let fields: Vec<Atom> = fields.iter().map(|field| self.key(field, false, steps)).collect();
                self.bind(steps, Init::Construct(*id, fields))
            }
            _ => Atom::Any,
        }
    }
}
