//! `match`. It becomes the call of a function on the variables that its arms use, and on its subject.

use std::collections::BTreeMap;

use super::frame::Frame;
use super::lifted::{Lifted, LiftedBody};
use super::{Clause, Position};
use crate::check::arms::{Alternative, Arm, MOST_TESTS, Match, tests_in};
use crate::check::infer::Ty;
use crate::diagnostics::line;
use crate::model::{Condition, Expr, Primitive, Type};
use crate::syntax::{self, ExprKind, Operator};

/// A [`Match`] whose types may still have unknown parts.
pub(super) struct MatchDraft {
    parameters: Vec<usize>,
    subject: Expr,
    arms: Vec<Arm>,
    variables: Vec<(String, Ty)>,
}

impl<'a> Clause<'a> {
    pub(super) fn matching(&mut self, source: &'a syntax::Expr, expected: Ty) -> Expr {
        let ty = self.types.unknown();
        let value = self.expr(&source.operands[0], ty, Position::Value);
        self.frames.push(Frame::transparent());
        let around = std::mem::take(&mut self.joins);
        let arms: Vec<Arm> = source.operands[1..].iter().map(|arm| self.arm(arm, ty, expected)).collect();
        self.joins = around;

        let mut captured = self.captured();
        // A tuple that is written out need not be built.
        let (tuple, values, types) = match value {
            Expr::Construct(id, fields) if matches!(source.operands[0].kind, ExprKind::Tuple) => {
                (Some(id), fields, self.types.arguments(ty))
            }
            value => (None, vec![value], vec![ty]),
        };
        let mut columns: Vec<Expr> = types.iter().map(|ty| Expr::Variable(self.innermost().add("x", *ty))).collect();
        let parameters = captured.patterns.iter().chain(&columns).flat_map(Expr::variables).collect();
        let subject = if let Some(id) = tuple { Expr::Construct(id, columns) } else { columns.remove(0) };
        let variables = self.frames.pop().expect("the frame is the one pushed above").into_variables();
        captured.types.extend(types);
        captured.operands.extend(values);
        let body = LiftedBody::Match(MatchDraft { parameters, subject, arms, variables });
        Expr::Call(self.lift(Lifted { parameters: captured.types, result: expected, body }), captured.operands)
    }

    /// The variables of its patterns hide others of their names, until it ends.
    fn arm(&mut self, source: &'a syntax::Expr, ty: Ty, expected: Ty) -> Arm {
        let (patterns, guard, body) = source.as_arm();
        let names = self.names_in(patterns);
        let hidden: Vec<_> = names.iter().filter_map(|name| self.innermost().named.remove_entry(name)).collect();
        let mut variables: BTreeMap<&str, usize> = BTreeMap::new();
        let mut alternatives: Vec<Alternative> = Vec::new();
        for pattern in patterns {
            let mut alternative = self.alternative(pattern, ty);
            let mut renamed: BTreeMap<usize, usize> = BTreeMap::new();
            for &name in &names {
                let Some(own) = self.innermost().named.remove(name) else {
                    if !self.scope.is_excused(name)
                        && name.starts_with(char::is_lowercase)
                        && self.scope.constant(name).is_none()
                    {
                        self.errors.report(
                            pattern.extent,
                            format!("another pattern of this arm binds `{name}`, but this one does not"),
                        );
                    }
                    continue;
                };
                let first = *variables.entry(name).or_insert(own);
                let (expected, found) = (self.type_of(first), self.type_of(own));
                self.expect(expected, found, pattern.extent, Position::Parameter);
                renamed.insert(own, first);
            }
            for expr in alternative.guards.iter_mut().chain([&mut alternative.pattern]) {
                expr.substitute(&|variable| renamed.get(&variable).copied().map(Expr::Variable));
            }
            alternatives.push(alternative);
        }
        self.innermost().named.extend(&variables);
        let guard = guard.map(|guard| self.expr(guard, Ty::BOOL, Position::Value));
        alternatives.iter_mut().for_each(|alternative| alternative.guards.extend(guard.clone()));
        let body = self.expr(body, expected, Position::Value);
        self.innermost().named.retain(|name, _| !variables.contains_key(name));
        self.innermost().named.extend(hidden);
        Arm { alternatives, body, line: line(source.extent.first) }
    }

    fn alternative(&mut self, source: &'a syntax::Expr, ty: Ty) -> Alternative {
        let mut pattern = self.expr(source, ty, Position::Parameter);
        if tests_in(&self.scope.program, &pattern) > MOST_TESTS {
            let message =
                format!("this pattern has more than {MOST_TESTS} parts to test; match the rest of it inside the arm");
            self.errors.report(source.extent, message);
            pattern = self.wildcard(ty);
        }
        let test = |condition| match condition {
            Condition::Join(a, b) => Expr::Primitive(Primitive::Equal, vec![a, b]),
            Condition::Holds(test) => test,
            Condition::Approximate(..) => unreachable!("a pattern stands for no `->`"),
        };
        Alternative { pattern, guards: std::mem::take(&mut self.joins).into_iter().map(test).collect() }
    }

    /// A range in a pattern stands for a variable, and for two comparisons with it.
    pub(super) fn range_pattern(&mut self, source: &'a syntax::Expr, expected: Ty) -> Expr {
        let (ty, [low, high]) = match [&source.operands[0].kind, &source.operands[1].kind] {
            [ExprKind::Int(low), ExprKind::Int(high)] => (Ty::INT, [*low, *high].map(Expr::Int)),
            [ExprKind::Char(low), ExprKind::Char(high)] => (Ty::CHAR, [*low, *high].map(Expr::Char)),
            _ => {
                let message = "a range in a pattern is between two `Int` literals or two `Char` literals; for other \
                    bounds write a guard, as in `n if n in low..high`";
                self.errors.report(source.extent, message);
                self.excuse_variables(source);
                return self.faulty(expected);
            }
        };
        self.expect(expected, ty, source.extent, Position::Parameter);
        let value = self.wildcard(ty);
        let is_inclusive = matches!(source.kind, ExprKind::Operator(Operator::InclusiveRange));
        let upper = if is_inclusive { Primitive::LessOrEqual } else { Primitive::Less };
        for (comparison, bound) in [(Primitive::GreaterOrEqual, low), (upper, high)] {
            self.joins.push(Condition::Holds(Expr::Primitive(comparison, vec![value.clone(), bound])));
        }
        value
    }

    pub(super) fn finished_match(&mut self, draft: MatchDraft, result: Type) -> Match {
        let MatchDraft { parameters, subject, mut arms, variables } = draft;
        let variables = self.variables(variables);
        for Arm { alternatives, body, .. } in &mut arms {
            let guards = alternatives.iter_mut().flat_map(|alternative| &mut alternative.guards);
            guards.chain([body]).for_each(|expr| expr.each_part_mut(&mut |part| self.fill_in(part)));
        }
        Match { parameters, subject, arms, variables, result }
    }
}
