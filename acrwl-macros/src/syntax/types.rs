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
        if cursor.word(0) == "fn" && cursor.delimiter_at(1) == Some(Delimiter::Parenthesis) {
            return function(cursor);
        }
        let name = if cursor.eat_word("_") {
            Name { text: "_".to_owned(), span: start.first }
        } else {
            cursor.name("a type")?
        };
        let arguments = angled(cursor, ty)?;
        Ok(Type { name: Some(name), arguments, is_function: false, extent: start.to(cursor.previous_span()) })
    })
}

/// `"fn" "(" type, … ")" "->" type`
fn function(cursor: &mut Cursor) -> Parsed<Type> {
    let start: Extent = cursor.span().into();
    cursor.position += 1;
    let extent = cursor.span().into();
    let parameters = Type { name: None, arguments: parenthesized(cursor)?, is_function: false, extent };
    cursor.expect("->")?;
    let arguments = vec![parameters, ty(cursor)?];
    Ok(Type { name: None, arguments, is_function: true, extent: start.to(cursor.previous_span()) })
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
        return Err(Diagnostic::new(inside.span(), "the type of a function value is written `fn(a, b) -> c`"));
    }
    inside.expect_end("`,` or `)`")?;
    Ok(types)
}

fn tuple(mut fields: Vec<Type>, extent: Extent) -> Type {
    if fields.len() == 1 {
        fields.remove(0)
    } else {
        Type { name: None, arguments: fields, is_function: false, extent }
    }
}
