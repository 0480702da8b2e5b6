//! The conditions of a rule, as steps that fail unless they hold.

use super::code::{Arm, Atom, Call, Case, Code, End, Membership, Routine, Step};
use super::expressions::{RuleLowering, bool_arm, operation};
use super::pattern::Pattern;
use super::terms::{self, immediate};
use crate::model::{Condition, Expr, Primitive};

impl<'p> RuleLowering<'p, '_> {
    /// The conditions in order, and then the right-hand side.
    pub fn body(mut self, mut steps: Vec<Step>) -> Code {
        for (value, variable) in self.values.iter().zip(&self.rule.variables) {
            if let Some(var) = value.and_then(Atom::var).filter(|_| terms::is_flat(self.context.program, &variable.ty))
            {
                self.fresh.note_flat(var);
            }
        }
        let mut conditions = &self.rule.conditions[..];
        let mut postponed: Vec<Step> = Vec::new();
        while let [first, rest @ ..] = conditions {
            if let Some(([a, b], count)) = super::systems::leading(self.context.program, conditions) {
                self.join(&a, &b, &mut steps);
                conditions = &conditions[count..];
            } else if let Some(last) = self.plan_condition(first, rest, &mut steps) {
                postponed.extend(last);
                conditions = rest;
            } else {
                self.condition(first, &mut steps);
                conditions = rest;
            }
        }
        steps.append(&mut postponed);
        if immediate(self.context.program, &self.rule.result) == Some(Atom::TRUE)
            && let Some(Step::Call(_, call)) =
                steps.pop_if(|step| matches!(step, Step::Call(_, call) if self.only_holds(call)))
        {
            return Code::new(steps, End::Call(call));
        }
        self.make_unknowns(&self.rule.result, &mut steps);
        self.tail(&self.rule.result, steps)
    }

    /// Whether a call can only return `true`.
    fn only_holds(&self, call: &Call) -> bool {
        match call {
            Call::Function(id, _) => self.context.predicates[id.0],
            Call::Routine(routine, _) => {
                matches!(routine, Routine::Unify | Routine::Differ) || routine.is_membership_condition()
            }
            Call::Local(code) => self.always_holds(code),
            Call::Facts(..) | Call::IfKnown(..) | Call::Shared(..) => false,
        }
    }

    fn always_holds(&self, code: &Code) -> bool {
        match &code.end {
            End::Return(atom) => *atom == Atom::TRUE,
            End::Call(call) => self.only_holds(call),
            End::Switch(_, arms) => arms.iter().all(|arm| self.always_holds(&arm.body)),
            End::If(_, branches) => branches.iter().all(|branch| self.always_holds(branch)),
            _ => false,
        }
    }

    fn condition(&mut self, condition: &'p Condition, steps: &mut Vec<Step>) {
        match condition {
            Condition::Join(a, b) => match condition.definition(|variable| self.values[variable].is_none()) {
                Some((variable, expr)) => self.define(variable, expr, steps),
                None if self.context.optimizes && self.take_apart(a, b, steps) => {}
                None => self.join(a, b, steps),
            },
            Condition::Holds(expr) => {
                self.make_unknowns(expr, steps);
                self.require(expr, true, steps);
            }
            Condition::Approximate(expr, pattern) => {
                self.make_unknowns(expr, steps);
                if let Expr::Variable(variable) = pattern {
                    self.values[*variable] = Some(self.lazy(expr, steps));
                } else {
                    let value = self.strict(expr, steps);
                    let var = self.named(steps, value);
                    self.match_all(vec![(var, Pattern::of(self.context.program, pattern))], None, steps);
                }
            }
        }
    }

    /// Has a new variable stand for the full value of an expression.
    fn define(&mut self, variable: usize, expr: &Expr, steps: &mut Vec<Step>) {
        self.make_unknowns(expr, steps);
        let mut value = self.strict(expr, steps);
        if value.var().is_some() && !matches!(expr, Expr::Primitive(operator, _) if operator.is_arithmetic()) {
            value = Atom::Var(self.call(steps, Call::Routine(Routine::Normalize, vec![value])));
        }
        self.values[variable] = Some(value);
    }

    fn join(&mut self, a: &Expr, b: &Expr, steps: &mut Vec<Step>) {
        self.make_unknowns(a, steps);
        self.make_unknowns(b, steps);
        self.equate(a, b, steps);
    }

    fn equate(&mut self, a: &Expr, b: &Expr, steps: &mut Vec<Step>) {
        let looked_up = self.look_up_by_result(a, b, steps);
        let operands = looked_up.unwrap_or_else(|| [self.strict(a, steps), self.strict(b, steps)]);
        self.unify(operands, steps);
    }

    /// An equation with a constant is the test of a case, which needs no call.
    pub fn unify(&mut self, operands: [Atom; 2], steps: &mut Vec<Step>) {
        let (var, case) = match operands {
            [Atom::Var(var), Atom::Int(number)] | [Atom::Int(number), Atom::Var(var)] => (var, Case::Int(number)),
            [Atom::Var(var), Atom::Char(letter)] | [Atom::Char(letter), Atom::Var(var)] => (var, Case::Char(letter)),
            [Atom::Var(var), Atom::Constant(id)] | [Atom::Constant(id), Atom::Var(var)] => (var, Case::Constructor(id)),
            _ => return steps.push(Step::Call(self.fresh.var(), Call::Routine(Routine::Unify, operands.to_vec()))),
        };
        steps.extend([Step::Force(var), Step::Expect(var, Arm { case, fields: Vec::new(), body: () })]);
    }

    /// Adds the steps that fail unless `expr` has the value `truth`.
    fn require(&mut self, expr: &Expr, truth: bool, steps: &mut Vec<Step>) {
        let call = match (expr, truth) {
            (Expr::Primitive(Primitive::Not, operands), _) => return self.require(&operands[0], !truth, steps),
            (Expr::Primitive(Primitive::And, operands), true) | (Expr::Primitive(Primitive::Or, operands), false) => {
                return operands.iter().for_each(|operand| self.require(operand, truth, steps));
            }
            (Expr::Primitive(Primitive::And | Primitive::Or, operands), _) => {
                let mut branches = [Code::ending(End::Return(Atom::TRUE)), self.required(&operands[1], truth)];
                if !truth {
                    branches.reverse();
                }
                Call::Local(Box::new(self.branch(&operands[0], Vec::new(), branches)))
            }
            (Expr::Primitive(Primitive::If, operands), _) => {
                let branches = [self.required(&operands[1], truth), self.required(&operands[2], truth)];
                Call::Local(Box::new(self.branch(&operands[0], Vec::new(), branches)))
            }
            (Expr::Primitive(operator @ (Primitive::Equal | Primitive::NotEqual), operands), _) => {
                if truth == (*operator == Primitive::Equal) {
                    return self.equate(&operands[0], &operands[1], steps);
                }
                Call::Routine(Routine::Differ, self.all_strict(operands, steps))
            }
            (Expr::Primitive(Primitive::In(cons), operands), true)
            | (Expr::Primitive(Primitive::NotIn(cons), operands), false) => {
                self.membership(Membership::Member, *cons, operands, steps)
            }
            (Expr::Primitive(Primitive::In(cons) | Primitive::NotIn(cons), operands), _) => {
                self.membership(Membership::NotMember, *cons, operands, steps)
            }
            (Expr::Primitive(operator, operands), _) if operator.opposite().is_some() => {
                let operator = operator.opposite().filter(|_| !truth).unwrap_or(*operator);
                let operands = self.all_strict(operands, steps);
                return steps.push(Step::Require(operation(operator, &operands)));
            }
            (Expr::Call(id, arguments), true) if self.context.predicates[id.0] => {
                Call::Function(*id, self.arguments(arguments, steps))
            }
            _ => {
                let value = self.strict(expr, steps);
                let var = self.named(steps, value);
                return steps.extend([Step::Force(var), Step::Expect(var, bool_arm(truth, ()))]);
            }
        };
        self.call(steps, call);
    }

    /// Code that returns `true` if `expr` has the value `truth`, and else fails.
    fn required(&mut self, expr: &Expr, truth: bool) -> Code {
        let mut steps: Vec<Step> = Vec::new();
        self.require(expr, truth, &mut steps);
        match steps.pop_if(|step| matches!(step, Step::Call(..))) {
            Some(Step::Call(_, call)) => Code::new(steps, End::Call(call)),
            _ => Code::new(steps, End::Return(Atom::TRUE)),
        }
    }
}
