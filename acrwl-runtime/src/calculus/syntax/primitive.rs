//! Arithmetic and Rust functions, which the paper leaves out.

use super::{Expression, Head};
use crate::Error;
use crate::calculus::memory::Meter;
use crate::stack::guarded;
use crate::table::{Body, Primitive, PrimitiveKind};
use crate::term::Symbol;

/// What a call comes to.
pub enum Computed {
    Value(Expression),
    /// It has no value, for this reason.
    Fault(Error),
    /// It is neither a Rust function nor arithmetic on integers.
    Otherwise,
}

/// Works out `call`, whose arguments are ground and total. The errors are those of the limits.
pub fn compute(call: &Expression, meter: &mut Meter) -> Result<Computed, Error> {
    Ok(match call.head() {
        Head::Function(function) => {
            let Body::Host(host) = function.body else { return Ok(Computed::Otherwise) };
            // The arguments are written out as terms, and then as Rust values, which grow by doubling.
            meter.afford(call.size().saturating_mul(3 * size_of::<Symbol>()))?;
            let arguments = Expression::to_terms(call.arguments(), meter)?;
            let value = guarded(|| host(&arguments));
            // Nothing is known of how long a Rust function takes.
            meter.limits().check_outside()?;
            match value {
                Ok(value) => Computed::Value(Expression::from_term(&value, meter)?),
                Err(error) => Computed::Fault(error),
            }
        }
        &Head::Primitive(primitive) if is_computed(call.head()) => {
            let (a, b) = match call.arguments().iter().map(Expression::head).collect::<Vec<_>>()[..] {
                [&Head::Int(a)] => (a, 0),
                [&Head::Int(a), &Head::Int(b)] => (a, b),
                _ => return Ok(Computed::Otherwise),
            };
            let fault = if b == 0 && primitive != Primitive::Negate { "divides by zero" } else { "overflows" };
            arithmetic(primitive, a, b)
                .map_or_else(|| Computed::Fault(Error::Arithmetic(format!("`{call}` {fault}"))), Computed::Value)
        }
        _ => Computed::Otherwise,
    })
}

/// Whether [`compute`] gives the values of `head`.
pub fn is_computed(head: &Head) -> bool {
    match head {
        Head::Function(function) => matches!(function.body, Body::Host(_)),
        Head::Primitive(primitive) => primitive.facts().kind == PrimitiveKind::Arithmetic,
        _ => false,
    }
}

/// `None` if it overflows or divides by zero.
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
        Primitive::Equal
        | Primitive::NotEqual
        | Primitive::Not
        | Primitive::And
        | Primitive::Or
        | Primitive::If
        | Primitive::Choice
        | Primitive::Apply
        | Primitive::Is(_)
        | Primitive::Append(_)
        | Primitive::In(_)
        | Primitive::NotIn(_)
        | Primitive::Size(_) => unreachable!("{primitive:?} is not arithmetic"),
    })
}
