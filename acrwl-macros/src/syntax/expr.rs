//! Expressions, patterns and conditions.

use proc_macro2::{Delimiter, Literal, TokenTree};

use super::cursor::{Cursor, Parsed, too_deep};
use super::rust;
use super::tree::{Collection, Expr, ExprKind, Operator};
use crate::diagnostics::{Diagnostic, Extent, MAX_DEPTH};

const COMPARISON: u8 = 4;

/// Longer symbols come before those that they start with. A higher level binds tighter.
const INFIX: [(&str, Operator, u8); 15] = [
    ("?", Operator::Choice, 1),
    ("||", Operator::Or, 2),
    ("&&", Operator::And, 3),
    ("==", Operator::Equal, COMPARISON),
    ("!=", Operator::NotEqual, COMPARISON),
    ("<=", Operator::LessOrEqual, COMPARISON),
    (">=", Operator::GreaterOrEqual, COMPARISON),
    ("<", Operator::Less, COMPARISON),
    (">", Operator::Greater, COMPARISON),
    ("++", Operator::Append, 5),
    ("+", Operator::Add, 6),
    ("-", Operator::Subtract, 6),
    ("*", Operator::Multiply, 7),
    ("/", Operator::Divide, 7),
    ("%", Operator::Remainder, 7),
];

/// A chain of an associative operator is nested to the right up to this length, and halved above it.
const LONGEST_SPINE: usize = 16;

pub fn expr(cursor: &mut Cursor) -> Parsed<Expr> {
    cursor.nested(|cursor| binary(cursor, 0))
}

/// An expression, or `e -> pattern`.
pub fn condition(cursor: &mut Cursor) -> Parsed<Expr> {
    let left = expr(cursor)?;
    if cursor.sees("=") {
        return Err(Diagnostic::new(cursor.span(), "expected `==`, found `=`"));
    }
    if cursor.eat("->") { joined(ExprKind::Arrow, vec![left, expr(cursor)?]) } else { Ok(left) }
}

/// One or more conditions, up to a `;` or the end.
pub fn conditions(cursor: &mut Cursor) -> Parsed<Vec<Expr>> {
    let conditions = cursor.separated(|cursor| cursor.sees(";"), condition)?;
    if conditions.is_empty() { Err(cursor.expected("a condition")) } else { Ok(conditions) }
}

fn node(kind: ExprKind, operands: Vec<Expr>, extent: Extent) -> Parsed<Expr> {
    let mut depth: usize = 0;
    for operand in &operands {
        depth = depth.max(operand.depth + 1);
    }
    if depth > MAX_DEPTH { Err(too_deep(extent.first)) } else { Ok(Expr { kind, operands, extent, depth }) }
}

/// A node that reaches from its first operand to its last.
fn joined(kind: ExprKind, operands: Vec<Expr>) -> Parsed<Expr> {
    let extent = operands[0].extent.to(operands[operands.len() - 1].extent);
    node(kind, operands, extent)
}

/// The operator that comes next, with its level and its number of tokens.
fn infix(cursor: &Cursor) -> Option<(Operator, u8, usize)> {
    match cursor.mark(0) {
        0 => (cursor.word(0) == "in").then_some((Operator::In, COMPARISON, 1)),
        b',' | b';' => None,
        b'!' if cursor.word(1) == "in" => Some((Operator::NotIn, COMPARISON, 2)),
        _ if cursor.sees("->") => None,
        _ => INFIX.iter().find(|entry| cursor.sees(entry.0)).map(|entry| (entry.1, entry.2, entry.0.len())),
    }
}

/// An expression whose operators all bind tighter than `floor`.
fn binary(cursor: &mut Cursor, floor: u8) -> Parsed<Expr> {
    let mut left = prefix(cursor)?;
    while let Some((operator, level, width)) = infix(cursor)
        && level > floor
    {
        let associative = matches!(operator, Operator::Choice | Operator::Or | Operator::And | Operator::Append);
        let mut operands = vec![left];
        loop {
            cursor.position += width;
            operands.push(binary(cursor, level)?);
            match infix(cursor) {
                Some((next, ..)) if associative && next == operator => {}
                Some((_, COMPARISON, _)) if level == COMPARISON => {
                    let message = "comparisons cannot be chained; use parentheses or `&&`";
                    return Err(Diagnostic::new(cursor.span(), message));
                }
                _ => break,
            }
        }
        left = chain(operator, operands)?;
    }
    Ok(left)
}

fn chain(operator: Operator, mut operands: Vec<Expr>) -> Parsed<Expr> {
    if operands.len() == 1 {
        return Ok(operands.remove(0));
    }
    if operands.len() > 2 && operator != Operator::Choice {
        let right = operands.split_off(if operands.len() > LONGEST_SPINE { operands.len() / 2 } else { 1 });
        operands = vec![chain(operator, operands)?, chain(operator, right)?];
    }
    joined(ExprKind::Operator(operator), operands)
}

fn prefix(cursor: &mut Cursor) -> Parsed<Expr> {
    let operator = match cursor.mark(0) {
        b'-' if !cursor.sees("->") => Operator::Negate,
        b'!' => Operator::Not,
        _ => return primary(cursor),
    };
    let start: Extent = cursor.span().into();
    cursor.position += 1;
    if operator == Operator::Negate
        && let Some(TokenTree::Literal(token)) = cursor.peek()
        && token.to_string().starts_with(|first: char| first.is_ascii_digit())
    {
        let negative = node(literal(token, "-")?, Vec::new(), start.to(token.span()));
        cursor.position += 1;
        return negative;
    }
    let operand = cursor.nested(prefix)?;
    let extent = start.to(operand.extent);
    node(ExprKind::Operator(operator), vec![operand], extent)
}

fn primary(cursor: &mut Cursor) -> Parsed<Expr> {
    let span = cursor.span();
    let kind = match (cursor.peek(), cursor.word(0)) {
        (Some(TokenTree::Literal(token)), _) => literal(token, "")?,
        (Some(TokenTree::Group(_)), _) => return delimited(cursor),
        (_, "_") => ExprKind::Wildcard,
        (_, "true") => ExprKind::Bool(true),
        (_, "false") => ExprKind::Bool(false),
        (_, "if") => return conditional(cursor),
        _ if cursor.mark(0) == b'#' => {
            cursor.position += 1;
            return node(
                ExprKind::Rust(rust::value(cursor)?),
                Vec::new(),
                Extent::from(span).to(cursor.previous_span()),
            );
        }
        _ => return named(cursor),
    };
    cursor.position += 1;
    node(kind, Vec::new(), span.into())
}

fn literal(token: &Literal, sign: &str) -> Parsed<ExprKind> {
    let text = token.to_string();
    if let Ok(number) = text.parse::<i64>() {
        return Ok(ExprKind::Int(if sign.is_empty() { number } else { -number }));
    }
    let message = match syn::Lit::new(token.clone()) {
        syn::Lit::Str(string) if string.suffix().is_empty() => return Ok(ExprKind::Str(string.value())),
        syn::Lit::Char(letter) if letter.suffix().is_empty() => return Ok(ExprKind::Char(letter.value())),
        syn::Lit::Int(int) if matches!(int.suffix(), "" | "i64") => {
            match format!("{sign}{}", int.base10_digits()).parse::<i64>() {
                Ok(number) => return Ok(ExprKind::Int(number)),
                Err(_) => format!("`{sign}{text}` is out of range for `Int`, which has 64 bits"),
            }
        }
        _ => format!("`{text}` is not an `Int`, a `Char` or a `Str`, and the language has no other literals"),
    };
    Err(Diagnostic::new(token.span(), message))
}

fn conditional(cursor: &mut Cursor) -> Parsed<Expr> {
    let start: Extent = cursor.span().into();
    cursor.position += 1;
    let test = expr(cursor)?;
    cursor.expect_word("then")?;
    let yes = expr(cursor)?;
    cursor.expect_word("else")?;
    let no = expr(cursor)?;
    let extent = start.to(no.extent);
    node(ExprKind::Operator(Operator::If), vec![test, yes, no], extent)
}

fn named(cursor: &mut Cursor) -> Parsed<Expr> {
    let name = cursor.name("an expression")?;
    let start: Extent = name.span.into();
    if cursor.delimiter() != Some(Delimiter::Parenthesis) {
        return node(ExprKind::Bare(name), Vec::new(), start);
    }
    let mut inside = cursor.enter()?;
    let mut operands = inside.separated(|cursor| cursor.sees(":-"), condition)?;
    let first_condition = inside.eat(":-").then_some(operands.len());
    if first_condition.is_some() {
        operands.extend(conditions(&mut inside)?);
    }
    inside.expect_end("`,` or `)`")?;
    node(ExprKind::Apply { name, conditions: first_condition }, operands, start.to(cursor.previous_span()))
}

/// A tuple, a collection, or an expression in parentheses.
fn delimited(cursor: &mut Cursor) -> Parsed<Expr> {
    let span = cursor.span();
    let delimiter = cursor.delimiter();
    let mut inside = cursor.enter()?;
    let (kind, close) = match delimiter {
        Some(Delimiter::Bracket) => (Collection::List, "]"),
        Some(Delimiter::Brace) if !inside.eat("|") => (Collection::Set, "}"),
        Some(Delimiter::Brace) if inside.eat_last(b'|') => (Collection::Multiset, "|}"),
        Some(Delimiter::Brace) => return Err(Diagnostic::new(span, "a multiset starts with `{|` and ends with `|}`")),
        _ => {
            let mut fields = inside.separated(|_| false, expr)?;
            inside.expect_end("`,` or `)`")?;
            return if fields.len() == 1 { Ok(fields.remove(0)) } else { node(ExprKind::Tuple, fields, span.into()) };
        }
    };
    let mut operands = inside.separated(|cursor| cursor.sees("|"), expr)?;
    if operands.is_empty() {
        inside.expect_end("an element")?;
    }
    let tail = inside.eat("|");
    if tail {
        operands.push(expr(&mut inside)?);
        inside.eat(",");
    }
    if !inside.is_done() {
        return Err(inside.expected(&if tail { format!("`{close}`") } else { format!("`,`, `|` or `{close}`") }));
    }
    node(ExprKind::Collection { kind, tail }, operands, span.into())
}
