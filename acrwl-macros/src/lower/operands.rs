//! Matching the operands of an associative constructor, one split at a time. Under a commutative one any operand may go
//! first, and those go first that leave the fewest ways to split.

use super::code::{Atom, Split, Step, Var};
use super::expressions::RuleLowering;
use super::joins::Test;
use super::pattern::Pattern;
use super::terms;
use crate::model::{Condition, ConstructorId, Expr, Theory};

impl<'p> RuleLowering<'p, '_> {
    /// `later` has the algebraic patterns that are still to be matched.
    pub fn match_operands(
        &mut self,
        var: Var,
        operator: ConstructorId,
        mut operands: Vec<Pattern<'p>>,
        later: &[Test<'p>],
        steps: &mut Vec<Step>,
    ) {
        let (split, hint) = if self.is_sum(operator) {
            operands.sort_by_cached_key(|operand| self.rank(operand));
            self.split_of_sum(operator, &operands, later, steps)
        } else {
            // An operand that is no variable must be a single one.
            match (operands[0].is_variable(), operands[operands.len() - 1].is_variable()) {
                (false, _) => (Split::AfterFirst, None),
                (true, false) => (Split::BeforeLast, None),
                (true, true) => (Split::Anywhere, None),
            }
        };
        let taken = operands.remove(if split == Split::BeforeLast { operands.len() - 1 } else { 0 });
        let halves = self.view(var, operator, split, hint, steps);
        let (left, right) = (halves[0], halves[1]);
        let (near, far) = if split == Split::BeforeLast { (right, left) } else { (left, right) };
        if self.is_sum(operator) && operands.len() > 1 {
            self.match_all(vec![(near, taken)], None, steps);
            return self.match_operands(far, operator, operands, later, steps);
        }
        let others = if operands.len() == 1 { operands.remove(0) } else { Pattern::Operands(operator, operands) };
        let mut tests = vec![(near, taken), (far, others)];
        tests.sort_by_key(|test| test.0 != left);
        self.match_all(tests, None, steps);
    }

    /// Whether a pattern would try every part of a sum for a variable that another pattern may fix.
    pub fn had_better_wait(&self, pattern: &Pattern<'p>) -> bool {
        let Pattern::Operands(operator, operands) = pattern else { return false };
        let free = || operands.iter().filter(|operand| operand.is_variable() && self.part(operand).is_none());
        self.is_sum(*operator) && free().count() > 1 && free().any(|operand| self.is_repeated(operand))
    }

    fn is_sum(&self, operator: ConstructorId) -> bool {
        self.context.program.constructor(operator).theory == Theory::AssociativeCommutative
    }

    /// Single operands come first, then the variables whose value is known, and then those that are repeated.
    fn rank(&self, operand: &Pattern<'p>) -> usize {
        match operand {
            Pattern::Variable(_) if self.part(operand).is_some() => 1,
            Pattern::Variable(_) if self.is_repeated(operand) => 2,
            Pattern::Variable(_) => 3,
            _ => 0,
        }
    }

    /// How to split off the first operand, and the value that the split is told.
    fn split_of_sum(
        &mut self,
        operator: ConstructorId,
        operands: &[Pattern<'p>],
        later: &[Test<'p>],
        steps: &mut Vec<Step>,
    ) -> (Split, Option<Atom>) {
        let first = &operands[0];
        if !first.is_variable() {
            return (Split::WithKey, Some(self.key(first, true, steps)));
        }
        if let Some(part) = self.part(first) {
            return (Split::WithPart, Some(self.lazy(part, steps)));
        }
        let copies = operands.iter().filter(|operand| self.are_repeats(first, operand)).count();
        let other = self.sharing(first, operator, later);
        if copies == 1 && other.is_none() {
            return (Split::Anywhere, None);
        }
        (Split::Shared { copies, is_all: copies == operands.len() }, Some(other.map_or(Atom::Any, Atom::Var)))
    }

    /// What a variable must equal, if the rule's conditions begin by evaluating that anyway.
    fn part(&self, operand: &Pattern<'p>) -> Option<&'p Expr> {
        let Pattern::Variable(variable) = operand else { return None };
        let is_plain = |side: &Expr| matches!(side, Expr::Variable(_)) || terms::is_ground_data(side);
        let conditions = &self.rule.conditions[..];
        let leading =
            conditions.iter().take_while(|it| matches!(it, Condition::Join(a, b) if is_plain(a) && is_plain(b)));
        self.equal_by(*variable, &conditions[..leading.count()])
    }

    fn are_repeats(&self, a: &Pattern<'p>, b: &Pattern<'p>) -> bool {
        matches!((a, b), (Pattern::Variable(a), Pattern::Variable(b))
            if terms::are_joined(self.rule, &Expr::Variable(*a), &Expr::Variable(*b)))
    }

    fn is_repeated(&self, operand: &Pattern<'p>) -> bool {
        (0..self.values.len()).filter(|other| self.are_repeats(operand, &Pattern::Variable(*other))).count() > 1
    }

    /// Another sum of which a variable must be a part.
    fn sharing(&self, operand: &Pattern<'p>, operator: ConstructorId, later: &[Test<'p>]) -> Option<Var> {
        later.iter().find_map(|(var, pattern)| match pattern {
            Pattern::Operands(id, others) if *id == operator => {
                others.iter().any(|other| self.are_repeats(operand, other)).then_some(*var)
            }
            _ => None,
        })
    }
}
