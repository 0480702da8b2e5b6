//! Operators and built-in functions, each checked against its [`PrimitiveFacts`].

use super::callee::Callee;
use super::{Clause, Position};
use crate::check::infer::Ty;
use crate::model::{Expr, OperandType, Primitive, PrimitiveFacts};
use crate::syntax::{self, ExprKind, Operator};

fn meaning(operator: Operator) -> Primitive {
    match operator {
        Operator::Negate => Primitive::Negate,
        Operator::Add => Primitive::Add,
        Operator::Subtract => Primitive::Subtract,
        Operator::Multiply => Primitive::Multiply,
        Operator::Divide => Primitive::Divide,
        Operator::Remainder => Primitive::Remainder,
        Operator::Less => Primitive::Less,
        Operator::LessOrEqual => Primitive::LessOrEqual,
        Operator::Greater => Primitive::Greater,
        Operator::GreaterOrEqual => Primitive::GreaterOrEqual,
        Operator::Equal => Primitive::Equal,
        Operator::NotEqual => Primitive::NotEqual,
        Operator::Not => Primitive::Not,
        Operator::And => Primitive::And,
        Operator::Or => Primitive::Or,
        Operator::If => Primitive::If,
        Operator::Choice => Primitive::Choice,
        Operator::Append => Primitive::Append(Primitive::SOME_COLLECTION),
        Operator::In => Primitive::In(Primitive::SOME_COLLECTION),
        Operator::NotIn => Primitive::NotIn(Primitive::SOME_COLLECTION),
    }
}

impl<'a> Clause<'a> {
    pub(super) fn operator(&mut self, operator: Operator, source: &'a syntax::Expr, expected: Ty) -> Expr {
        let expr = self.primitive(meaning(operator), source, expected);
        if matches!(operator, Operator::In | Operator::NotIn) && matches!(source.operands[1].kind, ExprKind::Rust(_)) {
            self.searched.extend(self.inputs.len().checked_sub(1));
        }
        expr
    }

    /// `source` must have as many operands as the primitive takes.
    fn primitive(&mut self, primitive: Primitive, source: &'a syntax::Expr, expected: Ty) -> Expr {
        let callee = self.primitive_callee(primitive);
        let types = |index: usize| callee.parameters[index.min(callee.parameters.len() - 1)];
        let operands = self.operands(source, &types, callee.result, expected, Position::Value);
        callee.on(operands)
    }

    pub(super) fn primitive_callee(&mut self, mut primitive: Primitive) -> Callee {
        let any = self.types.unknown();
        let collection = primitive.collection_mut().map(|cons| {
            let (collection, kind) = self.types.any_collection(any);
            *cons = Self::pending_kind(kind);
            collection
        });
        let type_of = |ty| match ty {
            OperandType::Int => Ty::INT,
            OperandType::Bool => Ty::BOOL,
            OperandType::Any => any,
            OperandType::Collection => collection.expect("a primitive on collections names their constructor"),
        };
        let PrimitiveFacts { operands, result, .. } = primitive.facts();
        let parameters = operands.iter().copied().map(type_of).collect();
        Callee { parameters, result: type_of(result), applied: Expr::Primitive(primitive, Vec::new()) }
    }
}
