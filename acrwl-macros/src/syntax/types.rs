//! Types.

use proc_macro2::Delimiter;

use super::cursor::{Cursor, Parsed};
use super::tree::{Name, Type};
use crate::diagnostics::{Diagnostic, Extent};

pub fn ty(cursor: &mut Cursor) -> Parsed<Type> {
    cursor.nested(|cursor| {
        let start: Extent = cursor.span().into();
        if matches!(cursor.delimiter(), Some(Delimiter::Parenthesis | Delimiter::None)) {
            return Ok(tuple(parenthesized(cursor)?, start));
        }
        let name = if cursor.eat_word("_") {
            Name { text: "_".to_owned(), span: start.first }
        } else {
            cursor.name("a type")?
        };
        let arguments = angled(cursor, ty)?;
        Ok(Type { name: Some(name), arguments, extent: start.to(cursor.previous_span()) })
    })
}

/// `[ "<" item, … ">" ]`
pub fn angled<T>(cursor: &mut Cursor, item: fn(&mut Cursor) -> Parsed<T>) -> Parsed<Vec<T>> {
    if !cursor.eat("<") {
        return Ok(Vec::new());
    }
    let items = cursor.separated(|cursor| cursor.sees(">"), item)?;
    if cursor.eat(">") { Ok(items) } else { Err(cursor.expected("`,` or `>`")) }
}

/// `[ arguments "->" ] type`
pub fn arrow(cursor: &mut Cursor) -> Parsed<(Vec<Type>, Type)> {
    let start: Extent = cursor.span().into();
    let listed = cursor.delimiter() == Some(Delimiter::Parenthesis);
    let arguments = if listed { parenthesized(cursor)? } else { vec![ty(cursor)?] };
    if !cursor.eat("->") {
        return Ok((Vec::new(), tuple(arguments, start)));
    }
    let result = ty(cursor)?;
    if cursor.sees("->") {
        return Err(Diagnostic::new(
            cursor.span(),
            "a signature has one `->`; write several arguments as `(A, B) -> C`",
        ));
    }
    Ok((arguments, result))
}

fn parenthesized(cursor: &mut Cursor) -> Parsed<Vec<Type>> {
    let mut inside = cursor.enter()?;
    let types = inside.separated(|_| false, ty)?;
    if inside.sees("->") {
        return Err(Diagnostic::new(inside.span(), "a function is not a value, so `->` cannot stand inside a type"));
    }
    inside.expect_end("`,` or `)`")?;
    Ok(types)
}

fn tuple(mut fields: Vec<Type>, extent: Extent) -> Type {
    if fields.len() == 1 { fields.remove(0) } else { Type { name: None, arguments: fields, extent } }
}
