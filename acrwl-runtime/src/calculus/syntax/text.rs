//! The primitives on characters and strings.

use super::primitive::Computed;
use super::{Expression, Head};
use crate::Error;
use crate::calculus::memory::Meter;
use crate::table::Primitive;
use crate::table::builtin::CONS;
use crate::term::Symbol;

/// `call` is of `primitive`, on ground and total operands. The errors are those of the limits.
pub fn compute(primitive: Primitive, call: &Expression, meter: &mut Meter) -> Result<Computed, Error> {
    let string = |text: String| Expression::leaf(Head::from(&Symbol::Str(text.into())));
    let letter = |letter: char| Expression::leaf(Head::Char(letter));
    let heads: Vec<&Head> = call.arguments().iter().map(Expression::head).collect();
    Ok(Computed::Value(match (primitive, &heads[..]) {
        (Primitive::Join, [Head::Str(front), Head::Str(back)]) => {
            meter.afford(front.value.len() + back.value.len())?;
            string([&*front.value, &*back.value].concat())
        }
        (Primitive::Chars, [Head::Str(text)]) => {
            meter.afford(text.value.len().saturating_mul(2 * Expression::COPY_BYTES))?;
            Expression::collection(&CONS, text.value.chars().map(letter))
        }
        (Primitive::String, [_]) => {
            let letter = |part: &Expression| if let Head::Char(letter) = part.head() { Some(*letter) } else { None };
            let cells = std::iter::successors(call.arguments().first(), |cell| cell.arguments().get(1));
            match cells.filter_map(|cell| cell.arguments().first()).map(letter).collect() {
                Some(text) => string(text),
                None => return Ok(Computed::Otherwise),
            }
        }
        (Primitive::Code, [Head::Char(letter)]) => i64::from(u32::from(*letter)).into(),
        (Primitive::FromCode, [Head::Int(number)]) => match u32::try_from(*number).ok().and_then(char::from_u32) {
            Some(found) => letter(found),
            None => return Ok(Computed::Fault(Error::Arithmetic(format!("`{call}` is no character")))),
        },
        _ => return Ok(Computed::Otherwise),
    }))
}
