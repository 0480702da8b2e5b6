//! Arithmetic and Rust functions, which the paper leaves out.

use super::{Expression, Head};
use crate::Error;
use crate::table::{Body, Primitive};
use crate::term::Term;

/// The value of `call`, whose arguments are ground and total, if it is arithmetic or a Rust function.
pub fn compute(call: &Expression) -> Option<Result<Expression, Error>> {
    match call.head() {
        Head::Function(function) => {
            let Body::Host(host) = function.body else { return None };
            let arguments: Vec<Term> = call.arguments().iter().map(Expression::to_term).collect();
            Some(host(&arguments).map(|value| Expression::from_term(&value)))
        }
        Head::Primitive(primitive) if is_arithmetic(*primitive) => {
            let operand = |position: usize| -> Option<i64> {
                if let Head::Int(value) = call.arguments().get(position)?.head() { Some(*value) } else { None }
            };
            let (a, b): (i64, i64) = (operand(0)?, if *primitive == Primitive::Negate { 0 } else { operand(1)? });
            Some(arithmetic(*primitive, a, b).ok_or_else(|| {
                let fault: &str =
                    if b == 0 && *primitive != Primitive::Negate { "divides by zero" } else { "overflows" };
                Error::Arithmetic(format!("`{call}` {fault}"))
            }))
        }
        _ => None,
    }
}

/// Whether [`compute`] gives the values of `head`.
pub fn is_computed(head: &Head) -> bool {
    match head {
        Head::Function(function) => matches!(function.body, Body::Host(_)),
        Head::Primitive(primitive) => is_arithmetic(*primitive),
        _ => false,
    }
}

fn is_arithmetic(primitive: Primitive) -> bool {
    use Primitive::{Add, Divide, Greater, GreaterOrEqual, Less, LessOrEqual, Multiply, Negate, Remainder, Subtract};
    matches!(
        primitive,
        Negate | Add | Subtract | Multiply | Divide | Remainder | Less | LessOrEqual | Greater | GreaterOrEqual
    )
}

fn arithmetic(primitive: Primitive, a: i64, b: i64) -> Option<Expression> {
    Some(match primitive {
        Primitive::Negate => a.checked_neg()?.into(),
        Primitive::Add => a.checked_add(b)?.into(),
        Primitive::Subtract => a.checked_sub(b)?.into(),
        Primitive::Multiply => a.checked_mul(b)?.into(),
        Primitive::Divide => a.checked_div(b)?.into(),
        Primitive::Remainder => a.checked_rem(b)?.into(),
        Primitive::Less => (a < b).into(),
        Primitive::LessOrEqual => (a <= b).into(),
        Primitive::Greater => (a > b).into(),
        Primitive::GreaterOrEqual => (a >= b).into(),
        _ => return None,
    })
}
