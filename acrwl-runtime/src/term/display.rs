//! Prints terms as they are written.

use std::fmt::{self, Write};
use std::iter::Peekable;
use std::slice::Iter;

use smallvec::SmallVec;

use super::{Constraint, Symbol, Term};
use crate::table::{Constructor, Notation};

/// A term whose opening has been printed.
enum Open {
    /// This many arguments come after the current one.
    Arguments(usize),
    /// The fields with these names come after the current one.
    Fields(&'static [&'static str]),
    /// The current term is an element.
    Elements(Notation),
    /// The current term stands after the `|`.
    Tail(Notation),
}

fn brackets(notation: Notation) -> (&'static str, &'static str) {
    match notation {
        Notation::Prefix | Notation::Tuple => ("(", ")"),
        Notation::Record(_) => (" { ", " }"),
        Notation::List => ("[", "]"),
        Notation::Set => ("{", "}"),
        Notation::Multiset => ("{|", "|}"),
    }
}

/// Prints the term that `symbols` start with, as `{}` would: a width in `f` applies to the whole of it.
pub(super) fn format(symbols: &[Symbol], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    if f.width().is_none() && f.precision().is_none() {
        return write_term(symbols, f);
    }
    let mut text = String::new();
    write_term(symbols, &mut text)?;
    f.pad(&text)
}

fn write_term(symbols: &[Symbol], out: &mut dyn Write) -> fmt::Result {
    let mut symbols = symbols.iter().peekable();
    let mut open: SmallVec<[Open; 8]> = SmallVec::new();
    loop {
        match symbols.next().unwrap_or(&Symbol::Bottom) {
            Symbol::Int(value) => write!(out, "{value}")?,
            Symbol::Char(letter) => write!(out, "{letter:?}")?,
            Symbol::Str(text) => write!(out, "{text:?}")?,
            Symbol::Opaque(value) => write!(out, "{value:?}")?,
            Symbol::Unknown(number) => write!(out, "_{number}")?,
            Symbol::Bottom => out.write_char('⊥')?,
            Symbol::Apply(constructor) => {
                if let Some(opened) = write_opening(constructor, out)? {
                    open.push(opened);
                    continue;
                }
            }
        }
        if !write_closings(&mut open, &mut symbols, out)? {
            return Ok(());
        }
    }
}

fn write_opening(constructor: &Constructor, out: &mut dyn Write) -> Result<Option<Open>, fmt::Error> {
    let (notation, (opening, closing)) = (constructor.notation, brackets(constructor.notation));
    if matches!(notation, Notation::Prefix | Notation::Record(_)) {
        out.write_str(constructor.name)?;
    }
    match (notation, constructor.arity()) {
        (Notation::Prefix, 0) => Ok(None),
        (Notation::Record([first, others @ ..]), _) => {
            write!(out, "{opening}{first}: ").map(|()| Some(Open::Fields(others)))
        }
        (_, 0) => write!(out, "{opening}{closing}").map(|()| None),
        (Notation::Prefix | Notation::Tuple, arity) => {
            out.write_str(opening).map(|()| Some(Open::Arguments(arity - 1)))
        }
        _ => out.write_str(opening).map(|()| Some(Open::Elements(notation))),
    }
}

/// Prints what comes between the end of one term and the start of the next, and says whether there is a next.
fn write_closings(
    open: &mut SmallVec<[Open; 8]>,
    symbols: &mut Peekable<Iter<'_, Symbol>>,
    out: &mut dyn Write,
) -> Result<bool, fmt::Error> {
    while let Some(innermost) = open.last_mut() {
        let notation = match *innermost {
            Open::Arguments(0) => Notation::Tuple,
            Open::Arguments(more) => {
                *innermost = Open::Arguments(more - 1);
                return out.write_str(", ").map(|()| true);
            }
            Open::Fields(none @ []) => Notation::Record(none),
            Open::Fields([next, others @ ..]) => {
                *innermost = Open::Fields(others);
                return write!(out, ", {next}: ").map(|()| true);
            }
            Open::Tail(notation) => notation,
            Open::Elements(notation) => {
                match symbols.next_if(|next| matches!(next, Symbol::Apply(link) if link.notation == notation)) {
                    Some(link) if link.arity() == 0 => notation,
                    Some(_) => return out.write_str(", ").map(|()| true),
                    None => {
                        *innermost = Open::Tail(notation);
                        return out.write_str(" | ").map(|()| true);
                    }
                }
            }
        };
        out.write_str(brackets(notation).1)?;
        open.pop();
    }
    Ok(false)
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        format(&self.symbols, f)
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        format(&self.symbols, f)
    }
}

impl fmt::Display for Constraint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotEqual(left, right) => write!(f, "{left} != {right}"),
            Self::In(element, collection) => write!(f, "{element} in {collection}"),
            Self::NotIn(element, collection) => write!(f, "{element} !in {collection}"),
        }
    }
}
