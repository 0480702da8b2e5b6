//! Named fields, `..`, `e.field` and constructors with their type in front.

use proc_macro2::{Delimiter, Span, TokenTree};

use super::cursor::{Cursor, Parsed};
use super::expr::{expr, node};
use super::tree::{Expr, ExprKind, Name, Others};
use crate::diagnostics::{Diagnostic, Extent, line};

/// `Type::Constructor` as one name, if more than `first` comes.
pub(super) fn qualified(cursor: &mut Cursor, first: Name) -> Parsed<Name> {
    if !cursor.sees("::") || !(first.is_capitalized() || names_type_in_module(cursor)) || cursor.word(2).is_empty() {
        return Ok(first);
    }
    cursor.position += 2;
    let last = any_name(cursor, "a constructor")?;
    if cursor.sees("::") {
        let message = "a constructor has at most its type in front, as in `Expr::Var`; `use` brings the type in";
        return Err(Diagnostic::new(first.span, message));
    }
    Ok(Name { text: format!("{}::{}", first.text, last.text), span: last.span })
}

/// As in `::Expr::Var`, and unlike the `x :: Nil` of other languages.
fn names_type_in_module(cursor: &Cursor) -> bool {
    cursor.mark(3) == b':' && cursor.mark(4) == b':'
}

/// Rust has named it, so it may be a reserved word here.
fn any_name(cursor: &mut Cursor, what: &str) -> Parsed<Name> {
    let word = cursor.word(0);
    if word.is_empty() {
        return Err(cursor.expected(what));
    }
    let name = Name { text: word.trim_start_matches("r#").to_owned(), span: cursor.span() };
    cursor.position += 1;
    Ok(name)
}

/// Whether braces with the fields of the constructor `name` come next.
pub(super) fn has_fields(cursor: &Cursor, name: &Name) -> bool {
    name.is_capitalized() && cursor.delimiter() == Some(Delimiter::Brace) && !cursor.has_arms(0)
}

pub(super) fn record(cursor: &mut Cursor, name: Name, start: Extent) -> Parsed<Expr> {
    let mut inside = cursor.enter()?;
    let (mut fields, mut operands, mut others) = (Vec::new(), Vec::new(), Others::None);
    while !inside.is_done() {
        if inside.eat("..") {
            others = if inside.is_done() || inside.sees(",") { Others::Any } else { Others::FromLast };
            operands.extend((others == Others::FromLast).then(|| expr(&mut inside)).transpose()?);
            inside.eat(",");
            inside.expect_end("`}`, since `..` comes last")?;
        } else if inside.mark(1) == b':' {
            fields.push(any_name(&mut inside, "the name of a field")?);
            inside.position += 1;
            operands.push(expr(&mut inside)?);
        } else {
            let field = inside.name("the name of a field")?;
            operands.push(node(ExprKind::Bare(field.clone()), Vec::new(), field.span.into())?);
            fields.push(field);
            if !inside.is_done() && !inside.sees(",") {
                return Err(Diagnostic::new(inside.span(), "a field is written `name: value`, or `name` alone"));
            }
        }
        if !inside.eat(",") {
            inside.expect_end("`,` or `}`")?;
        }
    }
    node(ExprKind::Record { name, fields, others }, operands, start.to(cursor.previous_span()))
}

/// Whether a `..` comes next that is a whole operand.
pub(super) fn sees_others(cursor: &Cursor) -> bool {
    cursor.sees("..") && (cursor.left() == 2 || cursor.mark(2) == b',')
}

/// `subject`, with each `.field` that follows it read. A full stop at the end of a line is no such thing.
pub(super) fn fields(cursor: &mut Cursor, mut subject: Expr) -> Parsed<Expr> {
    while cursor.sees(".") {
        let (dot, is_after_name) = (cursor.span(), matches!(subject.kind, ExprKind::Bare(_) | ExprKind::Field(_)));
        cursor.position += 1;
        let names = field_names(cursor, dot);
        let is_call = cursor.delimiter_at(1) == Some(Delimiter::Parenthesis);
        match &names[..] {
            [method] if is_call && is_after_name => {
                let message = format!("there are no methods; a function is called as in `{}(e)`", method.text);
                return Err(Diagnostic::new(method.span, message));
            }
            [_, ..] if !is_call => cursor.position += 1,
            _ => {
                cursor.position -= 1;
                break;
            }
        }
        for name in names {
            let extent = subject.extent.to(name.span);
            subject = node(ExprKind::Field(name), vec![subject], extent)?;
        }
    }
    Ok(subject)
}

/// The names in the next token. Rust takes the end of `e.0.1` for one number.
fn field_names(cursor: &Cursor, dot: Span) -> Vec<Name> {
    let text = match cursor.peek() {
        Some(token) if line(token.span()) != line(dot) => return Vec::new(),
        Some(TokenTree::Ident(name)) => name.to_string(),
        Some(TokenTree::Literal(number)) if number.to_string().split('.').all(|it| it.parse::<usize>().is_ok()) => {
            number.to_string()
        }
        _ => return Vec::new(),
    };
    text.split('.').map(|text| Name { text: text.trim_start_matches("r#").to_owned(), span: cursor.span() }).collect()
}
