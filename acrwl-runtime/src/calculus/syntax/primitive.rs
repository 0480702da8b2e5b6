//! Arithmetic and Rust functions, which the paper leaves out.

use std::cmp::Ordering;

use super::{Expression, Head, text};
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
    /// It is neither a Rust function nor an operation on integers or text.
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
        &Head::Primitive(primitive) if primitive.facts().kind == PrimitiveKind::Arithmetic => {
            match on_atoms(primitive, call) {
                Some(computed) => computed,
                None => text::compute(primitive, call, meter)?,
            }
        }
        _ => Computed::Otherwise,
    })
}

/// Whether `head` is worked out on ground arguments, by [`compute`] or modulo the equations.
pub fn is_computed(head: &Head) -> bool {
    match head {
        Head::Function(function) => matches!(function.body, Body::Host(_)),
        _ => matches!(head.primitive_kind(), Some(PrimitiveKind::Arithmetic | PrimitiveKind::Sorted)),
    }
}

/// `None` unless it is a comparison, or arithmetic on integers.
fn on_atoms(primitive: Primitive, call: &Expression) -> Option<Computed> {
    let heads: Vec<&Head> = call.arguments().iter().map(Expression::head).collect();
    let (a, b) = match heads[..] {
        [&Head::Int(a)] => (a, 0),
        [&Head::Int(a), &Head::Int(b)] => (a, b),
        [a @ Head::Char(_), b @ Head::Char(_)] | [a @ Head::Str(_), b @ Head::Str(_)] => {
            return comparison(primitive, a.order(b));
        }
        _ => return None,
    };
    let result = match primitive {
        Primitive::Negate => a.checked_neg(),
        Primitive::Add => a.checked_add(b),
        Primitive::Subtract => a.checked_sub(b),
        Primitive::Multiply => a.checked_mul(b),
        Primitive::Divide => a.checked_div(b),
        Primitive::Remainder => a.checked_rem(b),
        _ => return comparison(primitive, a.cmp(&b)),
    };
    let fault = if b == 0 && primitive != Primitive::Negate { "divides by zero" } else { "overflows" };
    Some(match result {
        Some(number) => Computed::Value(number.into()),
        None => Computed::Fault(Error::Arithmetic(format!("`{call}` {fault}"))),
    })
}

fn comparison(primitive: Primitive, order: Ordering) -> Option<Computed> {
    let holds = match primitive {
        Primitive::Less => order.is_lt(),
        Primitive::LessOrEqual => order.is_le(),
        Primitive::Greater => order.is_gt(),
        Primitive::GreaterOrEqual => order.is_ge(),
        _ => return None,
    };
    Some(Computed::Value(holds.into()))
}
