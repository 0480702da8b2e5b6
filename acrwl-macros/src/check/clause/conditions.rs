//! Conditions, and the operators that they are mostly made of.

use super::{Clause, Position};
use crate::check::infer::Ty;
use crate::model::{Condition, Expr, Primitive};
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

    pub(super) fn operator(&mut self, operator: Operator, source: &'a syntax::Expr, expected: Ty) -> Expr {
        let any = self.types.unknown();
        let (primitive, first, rest, result) = match operator {
            Operator::Negate => (Primitive::Negate, Ty::INT, Ty::INT, Ty::INT),
            Operator::Add => (Primitive::Add, Ty::INT, Ty::INT, Ty::INT),
            Operator::Subtract => (Primitive::Subtract, Ty::INT, Ty::INT, Ty::INT),
            Operator::Multiply => (Primitive::Multiply, Ty::INT, Ty::INT, Ty::INT),
            Operator::Divide => (Primitive::Divide, Ty::INT, Ty::INT, Ty::INT),
            Operator::Remainder => (Primitive::Remainder, Ty::INT, Ty::INT, Ty::INT),
            Operator::Less => (Primitive::Less, Ty::INT, Ty::INT, Ty::BOOL),
            Operator::LessOrEqual => (Primitive::LessOrEqual, Ty::INT, Ty::INT, Ty::BOOL),
            Operator::Greater => (Primitive::Greater, Ty::INT, Ty::INT, Ty::BOOL),
            Operator::GreaterOrEqual => (Primitive::GreaterOrEqual, Ty::INT, Ty::INT, Ty::BOOL),
            Operator::Not => (Primitive::Not, Ty::BOOL, Ty::BOOL, Ty::BOOL),
            Operator::And => (Primitive::And, Ty::BOOL, Ty::BOOL, Ty::BOOL),
            Operator::Or => (Primitive::Or, Ty::BOOL, Ty::BOOL, Ty::BOOL),
            Operator::Equal => (Primitive::Equal, any, any, Ty::BOOL),
            Operator::NotEqual => (Primitive::NotEqual, any, any, Ty::BOOL),
            Operator::Choice => (Primitive::Choice, any, any, any),
            Operator::If => (Primitive::If, Ty::BOOL, any, any),
            Operator::Append | Operator::In | Operator::NotIn => {
                let (collection, kind) = self.types.any_collection(any);
                match operator {
                    Operator::In => (Primitive::In(Self::pending_kind(kind)), any, collection, Ty::BOOL),
                    Operator::NotIn => (Primitive::NotIn(Self::pending_kind(kind)), any, collection, Ty::BOOL),
                    _ => (Primitive::Append(Self::pending_kind(kind)), collection, collection, collection),
                }
            }
        };
        let types = |index: usize| -> Ty { if index == 0 { first } else { rest } };
        let operands = self.operands(source, &types, result, expected, Position::Value);
        if matches!(operator, Operator::In | Operator::NotIn) && matches!(source.operands[1].kind, ExprKind::Rust(_)) {
            self.searched.extend(self.inputs.len().checked_sub(1));
        }
        Expr::Primitive(primitive, operands)
    }
}
