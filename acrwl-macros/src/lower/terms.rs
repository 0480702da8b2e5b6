//! Questions about expressions and rules as they are written.

use super::code::Atom;
use crate::model::{
    Body, Condition, ConstructorId, DatatypeId, Expr, Function, FunctionId, Program, Rule, Theory, Type,
};

/// Whether `test` holds of an expression or of any part of it.
pub fn any(expr: &Expr, test: &mut impl FnMut(&Expr) -> bool) -> bool {
    test(expr) || expr.parts().any(|part| any(part, test))
}

pub fn sides(condition: &Condition) -> impl Iterator<Item = &Expr> {
    let (first, second) = match condition {
        Condition::Join(a, b) | Condition::Approximate(a, b) => (a, Some(b)),
        Condition::Holds(expr) => (expr, None),
    };
    std::iter::once(first).chain(second)
}

pub fn is_ground_data(expr: &Expr) -> bool {
    !any(expr, &mut |part| matches!(part, Expr::Variable(_) | Expr::Call(..) | Expr::Primitive(..)))
}

pub fn constructor(expr: &Expr) -> Option<ConstructorId> {
    if let Expr::Construct(id, _) | Expr::Chain(id, ..) = expr { Some(*id) } else { None }
}

pub fn has_theory(program: &Program, expr: &Expr, test: impl Fn(Theory) -> bool) -> bool {
    any(expr, &mut |part| constructor(part).is_some_and(|id| test(program.constructor(id).theory)))
}

/// The atom that a small integer, a character or a free constant is.
pub fn immediate(program: &Program, expr: &Expr) -> Option<Atom> {
    match expr {
        Expr::Int(number) => Atom::int(*number),
        Expr::Char(letter) => Some(Atom::Char(*letter)),
        Expr::Construct(id, fields) if fields.is_empty() && program.constructor(*id).theory == Theory::Free => {
            Some(Atom::Constant(*id))
        }
        _ => None,
    }
}

/// Whether no value of a type has parts.
pub fn is_flat(program: &Program, ty: &Type) -> bool {
    match ty {
        Type::Int | Type::Char | Type::Str => true,
        Type::Data(DatatypeId::FUNCTION, _) => false,
        Type::Data(id, _) => program.constructors_of(*id).all(|it| it.fields.is_empty() && it.theory == Theory::Free),
        Type::Parameter(_) => false,
    }
}

pub fn cell_tail(program: &Program, id: ConstructorId) -> Option<usize> {
    match program.constructor(id).theory {
        Theory::Multiset { tail } | Theory::Set { tail } => Some(tail),
        _ => None,
    }
}

/// Whether two data terms of a rule are the same, given its equations between variables.
pub fn are_joined(rule: &Rule, a: &Expr, b: &Expr) -> bool {
    let partners = |variable: &Expr| -> Vec<&Expr> {
        let other = |condition| match condition {
            &Condition::Join(ref x @ Expr::Variable(_), ref y @ Expr::Variable(_)) => {
                (x == variable || y == variable).then_some([x, y])
            }
            _ => None,
        };
        rule.conditions.iter().filter_map(other).flatten().collect()
    };
    match (a, b) {
        (Expr::Variable(_), Expr::Variable(_)) => a == b || partners(a).iter().any(|it| partners(b).contains(it)),
        (Expr::Construct(..), Expr::Construct(..)) | (Expr::Chain(..), Expr::Chain(..)) => {
            constructor(a) == constructor(b)
                && a.parts().count() == b.parts().count()
                && a.parts().zip(b.parts()).all(|(a, b)| are_joined(rule, a, b))
        }
        (Expr::Int(_) | Expr::Char(_) | Expr::Str(_), _) => a == b,
        _ => false,
    }
}

pub fn rules(program: &Program, id: FunctionId) -> &[Rule] {
    if let Body::Rules(rules) = &program.function(id).body { rules } else { &[] }
}

/// For each function, whether `true` is the only value that it can have.
pub fn predicates(program: &Program) -> Vec<bool> {
    program.functions.iter().map(Function::is_predicate).collect()
}
