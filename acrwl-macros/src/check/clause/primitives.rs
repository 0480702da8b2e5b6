//! Operators, each checked against its [`PrimitiveFacts`].

use super::{Clause, Position};
use crate::check::infer::{Class, Ty};
use crate::model::{Computation, ConstructorId, DatatypeId, Expr, OperandType, Primitive, PrimitiveFacts};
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
        Operator::Range => Primitive::Range { is_inclusive: false },
        Operator::InclusiveRange => Primitive::Range { is_inclusive: true },
        Operator::Append => Primitive::Append(Primitive::SOME_COLLECTION),
        Operator::In => Primitive::In(Primitive::SOME_COLLECTION),
        Operator::NotIn => Primitive::NotIn(Primitive::SOME_COLLECTION),
    }
}

impl<'a> Clause<'a> {
    pub(super) fn operator(&mut self, operator: Operator, source: &'a syntax::Expr, expected: Ty) -> Expr {
        let is_char = |bound: &syntax::Expr| matches!(bound.kind, ExprKind::Char(_));
        if matches!(operator, Operator::Range | Operator::InclusiveRange) && source.operands.iter().any(is_char) {
            let message = "a range is a list of `Int`; for characters write `'a' <= c && c <= 'z'`, or make the range \
                a pattern of `match`";
            self.errors.report(source.extent, message);
            return self.unchecked(&source.operands, expected, Position::Value);
        }
        let expr = self.primitive(meaning(operator), source, expected);
        if matches!(operator, Operator::In | Operator::NotIn) && matches!(source.operands[1].kind, ExprKind::Rust(_)) {
            self.searched.extend(self.inputs.len().checked_sub(1));
        }
        expr
    }

    /// `source` must have as many operands as the primitive takes.
    fn primitive(&mut self, mut primitive: Primitive, source: &'a syntax::Expr, expected: Ty) -> Expr {
        let PrimitiveFacts { operands, result, .. } = primitive.facts();
        let last = operands[operands.len() - 1];
        let (any, restricted) = (self.types.unknown(), self.types.unknown_of(class(last)));
        let mut type_of = |ty| match ty {
            OperandType::Int => Ty::INT,
            OperandType::Bool => Ty::BOOL,
            OperandType::Any => any,
            OperandType::Ordered | OperandType::Joinable => restricted,
            OperandType::Collection => self.types.any_collection(any),
            OperandType::ListOfInt => self.types.data(DatatypeId::LIST, vec![Ty::INT]),
        };
        let (parameters, result): (Vec<Ty>, Ty) =
            (operands.iter().copied().map(&mut type_of).collect(), type_of(result));
        let types = |index: usize| parameters[index.min(parameters.len() - 1)];
        // Until inference is over, the type of the collection stands in the place of its constructor.
        if let Some(cons) = primitive.collection_mut() {
            *cons = ConstructorId(types(usize::MAX).0);
        }
        Expr::Primitive(primitive, self.operands(source, &types, result, expected, Position::Value))
    }

    /// Puts in the collection that an operator has turned out to work on. That of `++` may be a string.
    pub(super) fn fill_in_collection(&self, primitive: &mut Primitive) {
        match primitive.collection_mut() {
            Some(cons) if self.types.is_str(Ty(cons.0)) => *primitive = Primitive::Compute(Computation::Join),
            Some(cons) => *cons = self.scope.program.datatype(self.types.kind(Ty(cons.0))).constructors[1],
            None => {}
        }
    }
}

fn class(ty: OperandType) -> Class {
    match ty {
        OperandType::Ordered => Class::Ordered,
        OperandType::Joinable => Class::Joinable,
        _ => Class::Any,
    }
}
