//! Conditions.

use super::{Clause, Position};
use crate::check::infer::Ty;
use crate::model::{Condition, Expr};
use crate::syntax::{self, ExprKind, Operator};

impl<'a> Clause<'a> {
    pub fn conditions(&mut self, sources: &'a [syntax::Expr]) -> Vec<Condition> {
        sources.iter().map(|source| self.condition(source)).collect()
    }

    fn condition(&mut self, source: &'a syntax::Expr) -> Condition {
        let (right, build): (Position, fn(Expr, Expr) -> Condition) = match source.kind {
            ExprKind::Operator(Operator::Equal) => (Position::Value, Condition::Join),
            ExprKind::Arrow => (Position::Binding, Condition::Approximate),
            _ => return Condition::Holds(self.expr(source, Ty::BOOL, Position::Value)),
        };
        let ty = self.types.unknown();
        let left = self.expr(&source.operands[0], ty, Position::Value);
        build(left, self.expr(&source.operands[1], ty, right))
    }
}
