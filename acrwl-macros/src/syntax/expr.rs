//! Expressions, patterns and conditions.

use proc_macro2::{Delimiter, Literal, TokenTree};

use super::cursor::{Cursor, Parsed, too_deep};
use super::tree::{Collection, Expr, ExprKind, Operator};
use super::{habits, records, rust, types};
use crate::diagnostics::{Diagnostic, Extent, MAX_DEPTH};

const COMPARISON: u8 = 4;

/// Longer symbols come before those that they start with. A higher level binds tighter.
const INFIX: [(&str, Operator, u8); 17] = [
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
    ("..=", Operator::InclusiveRange, 6),
    ("..", Operator::Range, 6),
    ("+", Operator::Add, 7),
    ("-", Operator::Subtract, 7),
    ("*", Operator::Multiply, 8),
    ("/", Operator::Divide, 8),
    ("%", Operator::Remainder, 8),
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
        return Err(cursor.expected("`==`"));
    }
    if cursor.eat("->") { joined(ExprKind::Arrow, vec![left, expr(cursor)?]) } else { Ok(left) }
}

/// One or more conditions, up to a `;` or the end.
pub fn conditions(cursor: &mut Cursor) -> Parsed<Vec<Expr>> {
    let conditions = cursor.separated(|cursor| cursor.sees(";"), condition)?;
    if conditions.is_empty() { Err(cursor.expected("a condition")) } else { Ok(conditions) }
}

pub(super) fn node(kind: ExprKind, operands: Vec<Expr>, extent: Extent) -> Parsed<Expr> {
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
        (Some(TokenTree::Group(_)), _) => return delimited(cursor).and_then(|first| calls(cursor, first)),
        _ if cursor.sees("|") => return lambda(cursor),
        _ if records::sees_others(cursor) => {
            cursor.position += 2;
            return node(ExprKind::Others, Vec::new(), Extent::from(span).to(cursor.previous_span()));
        }
        (_, "_") => ExprKind::Wildcard,
        (_, "true") => ExprKind::Bool(true),
        (_, "false") => ExprKind::Bool(false),
        (_, "if") => return conditional(cursor),
        (_, "match") if starts_match(cursor) => return matching(cursor),
        _ if cursor.mark(0) == b'#' => {
            cursor.position += 1;
            return node(
                ExprKind::Rust(rust::value(cursor)?),
                Vec::new(),
                Extent::from(span).to(cursor.previous_span()),
            );
        }
        _ => return named(cursor).and_then(|first| calls(cursor, first)),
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
        _ if text.ends_with('.') => habits::FULL_STOP.to_owned(),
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

/// Whether `match` is the keyword here. As a name it is never followed by an operand, or by braces that hold `=>`.
fn starts_match(cursor: &Cursor) -> bool {
    let is_operand = cursor.mark(1) == b'#' || !matches!(cursor.word(1), "" | "in" | "then" | "else" | "if");
    let mut ahead = (1..cursor.left()).take_while(|&ahead| !matches!(cursor.mark(ahead), b',' | b';'));
    is_operand || ahead.any(|ahead| cursor.mark(ahead - 1) != b'#' && cursor.has_arms(ahead))
}

fn matching(cursor: &mut Cursor) -> Parsed<Expr> {
    let start: Extent = cursor.span().into();
    cursor.position += 1;
    let mut operands = vec![expr(cursor)?];
    if cursor.delimiter() != Some(Delimiter::Brace) {
        return Err(Diagnostic::new(cursor.span(), habits::MATCH));
    }
    let mut inside = cursor.enter()?;
    operands.extend(inside.separated(|_| false, arm)?);
    inside.expect_end("`,` or `}`")?;
    if operands.len() == 1 {
        return Err(inside.expected("an arm, as in `_ => value`"));
    }
    node(ExprKind::Match, operands, start.to(cursor.previous_span()))
}

fn arm(cursor: &mut Cursor) -> Parsed<Expr> {
    cursor.eat("|");
    let mut operands = vec![expr(cursor)?];
    while cursor.eat("|") {
        operands.push(expr(cursor)?);
    }
    let has_guard = cursor.eat_word("if");
    if has_guard {
        operands.push(expr(cursor)?);
    }
    cursor.expect("=>")?;
    operands.push(expr(cursor)?);
    joined(ExprKind::Arm { has_guard }, operands)
}

fn lambda(cursor: &mut Cursor) -> Parsed<Expr> {
    let start: Extent = cursor.span().into();
    cursor.position += 1;
    let parameter = |cursor: &mut Cursor| {
        let pattern = cursor.nested(prefix)?;
        Ok((pattern, if cursor.eat(":") { Some(types::ty(cursor)?) } else { None }))
    };
    let (mut operands, annotations): (Vec<Expr>, _) =
        cursor.separated(|it| it.sees("|"), parameter)?.into_iter().unzip();
    if !cursor.eat("|") {
        return Err(cursor.expected("`,` or `|`"));
    }
    operands.push(expr(cursor)?);
    node(ExprKind::Lambda(annotations), operands, start.to(cursor.previous_span()))
}

/// `function`, called on each list of arguments that follows it, and with each `.field` read.
fn calls(cursor: &mut Cursor, function: Expr) -> Parsed<Expr> {
    let mut function = records::fields(cursor, function)?;
    while cursor.delimiter() == Some(Delimiter::Parenthesis) {
        let extent = function.extent.to(cursor.span());
        let mut inside = cursor.enter()?;
        let operands = std::iter::once(function).chain(inside.separated(|_| false, expr)?).collect();
        inside.expect_end("`,` or `)`")?;
        function = records::fields(cursor, node(ExprKind::Call, operands, extent)?)?;
    }
    Ok(function)
}

fn named(cursor: &mut Cursor) -> Parsed<Expr> {
    let name = cursor.name("an expression")?;
    let start: Extent = name.span.into();
    let name = records::qualified(cursor, name)?;
    if records::has_fields(cursor, &name) {
        return records::record(cursor, name, start);
    }
    if cursor.delimiter() != Some(Delimiter::Parenthesis) {
        return node(ExprKind::Bare(name), Vec::new(), start.to(cursor.previous_span()));
    }
    let mut inside = cursor.enter()?;
    let mut operands = inside.separated(|cursor| cursor.sees(":-"), condition)?;
    let first_condition = inside.eat(":-").then_some(operands.len());
    if first_condition.is_some() {
        operands.extend(conditions(&mut inside)?);
    }
    inside.expect_end("`,` or `)`")?;
    if name.text == "let" && cursor.sees("=") && !cursor.sees("==") {
        return Err(Diagnostic::new(start, habits::LET));
    }
    node(ExprKind::Apply { name, conditions: first_condition }, operands, start.to(cursor.previous_span()))
}

/// Whether a bar that stands in the place of an element has a partner, so that it is not the one before a tail.
fn starts_lambda(cursor: &Cursor, is_first: bool) -> bool {
    let after_pattern = (1..cursor.left()).find(|&ahead| cursor.mark(ahead) == b'|');
    let has_partner = after_pattern.is_some_and(|ahead| cursor.mark(ahead + 1) != b'|');
    cursor.sees("|") && has_partner && (is_first || cursor.follows(b','))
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
    if starts_lambda(&inside, operands.is_empty()) {
        return Err(Diagnostic::new(inside.span(), "inside a collection, a lambda needs parentheses: `[(|x| x + 1)]`"));
    }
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
