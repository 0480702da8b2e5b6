//! Strings and characters.

use super::operands::{afford, count_round, list_from_end, on_ground};
use crate::Error;
use crate::machine::{Machine, Value, items};
use crate::primitive::Case;

/// Copying so many counts as a step.
const BYTES_PER_STEP: usize = 32;

on_ground! {
    /// `front ++ back`, on strings.
    join(front, back) as "++" by joined;
    /// The characters of a string.
    chars(text) as "chars" by letters;
    /// The string of a list of characters.
    string(list) as "string" by spelled;
    /// The number of a character in Unicode.
    code(letter) as "code" by number_of;
    /// The character with this number.
    from_code(number) as "from_code" by letter_of;
}

fn text_in(value: &Value) -> &str {
    Case::text(value).expect("a ground `Str` is a string")
}

#[inline]
fn letter_in(value: Value) -> char {
    value.as_char().expect("a ground `Char` is a character")
}

fn joined(machine: &mut Machine, front: Value, back: Value) -> Result<Value, Error> {
    let parts = [text_in(&front), text_in(&back)];
    let length = parts[0].len() + parts[1].len();
    // Once outside the heap, and once on it.
    afford(machine, length.saturating_mul(2))?;
    machine.charge(length / BYTES_PER_STEP);
    Ok(machine.heap.string(&parts.concat()))
}

fn letters(machine: &mut Machine, text: Value) -> Result<Value, Error> {
    let letters = text_in(&text).chars();
    list_from_end(machine, letters.clone().count(), letters.rev().map(Value::char))
}

fn spelled(machine: &mut Machine, list: Value) -> Result<Value, Error> {
    let mut text = String::new();
    for (round, letter) in items(list).enumerate() {
        count_round(machine, round, text.len() / size_of::<Value>())?;
        text.push(letter_in(letter));
    }
    Ok(machine.heap.string(&text))
}

#[inline]
fn number_of(_: &mut Machine, letter: Value) -> Result<Value, Error> {
    Ok(Value::small(u32::from(letter_in(letter)).into()))
}

fn letter_of(_: &mut Machine, number: Value) -> Result<Value, Error> {
    let number = number.as_int().expect("a ground `Int` is a number");
    let letter = u32::try_from(number).ok().and_then(char::from_u32);
    letter.map(Value::char).ok_or_else(|| Error::Arithmetic(format!("`from_code({number})` is no character")))
}
