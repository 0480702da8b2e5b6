//! The inside of `solve!`.

use proc_macro2::TokenStream;

use super::cursor::{Cursor, Parsed};
use super::tree::{Given, Goal, ModulePath, Name, Type};
use super::{expr, rust, types};
use crate::diagnostics::Diagnostic;

/// The module whose program the goal uses.
pub fn goal_path(tokens: TokenStream) -> Parsed<ModulePath> {
    path(&mut Cursor::new(tokens))
}

pub fn goal(tokens: TokenStream) -> Parsed<(ModulePath, Goal)> {
    let mut rest = Cursor::new(tokens.clone());
    while !rest.is_done() && !starts_where(&rest) {
        rest.position += 1;
    }
    let mut cursor = Cursor::new(tokens.into_iter().take(rest.position).collect());
    let path = path(&mut cursor)?;
    let span = cursor.span();
    cursor.expect("|")?;
    let variables = cursor.separated(|cursor| cursor.sees("|"), variable)?;
    if !cursor.eat("|") {
        return Err(cursor.expected("`,` or `|`"));
    }
    let conditions = expr::conditions(&mut cursor)?;
    if cursor.word(0) == "where" {
        return Err(Diagnostic::new(cursor.span(), WHERE));
    }
    cursor.expect_end("`,` or the end of the goal")?;
    let given = if rest.eat_word("where") { rest.separated(|_| false, given)? } else { Vec::new() };
    rest.expect_end("`,` or the end of the goal")?;
    Ok((path, Goal { variables, conditions, given, span }))
}

const WHERE: &str = "`where` gives the facts of inputs, as in `where edge = #edges, limit = #(2 * n)`";

/// Whether `where` is the keyword here. As a name it is never followed by another and a lone `=`.
fn starts_where(cursor: &Cursor) -> bool {
    let is_lone = cursor.mark(2) == b'=' && !matches!(cursor.mark(3), b'=' | b'>');
    cursor.word(0) == "where" && !cursor.word(1).is_empty() && is_lone
}

fn given(cursor: &mut Cursor) -> Parsed<Given> {
    let name = cursor.name("the name of an input")?;
    if !cursor.eat("=") || !cursor.eat("#") {
        return Err(Diagnostic::new(cursor.span(), WHERE));
    }
    Ok(Given { name, span: cursor.span(), rust: rust::value(cursor)? })
}

fn path(cursor: &mut Cursor) -> Parsed<ModulePath> {
    if cursor.sees("|") {
        return Ok(ModulePath { prefix: TokenStream::new(), extent: cursor.span().into(), ty: None });
    }
    match rust::module_path(cursor) {
        Ok(path) if cursor.eat(",") && cursor.sees("|") => Ok(path),
        _ => {
            cursor.position = 0;
            Err(cursor.expected("the goal's variables, as in `|x, y| …` or `|| …`"))
        }
    }
}

fn variable(cursor: &mut Cursor) -> Parsed<(Name, Option<Type>)> {
    let name = cursor.name("the name of a variable")?;
    Ok((name, if cursor.eat(":") { Some(types::ty(cursor)?) } else { None }))
}
