//! The inside of `solve!`.

use proc_macro2::{Span, TokenStream};

use super::cursor::{Cursor, Parsed};
use super::{Expr, Goal, ModulePath, Name, Type, expr, rust, types};

/// The module whose program the goal uses.
pub fn goal_path(tokens: TokenStream) -> Parsed<ModulePath> {
    path(&mut Cursor::new(tokens))
}

pub fn goal(tokens: TokenStream) -> Parsed<(ModulePath, Goal)> {
    let mut cursor: Cursor = Cursor::new(tokens);
    let path: ModulePath = path(&mut cursor)?;
    let span: Span = cursor.span();
    cursor.expect("|")?;
    let variables: Vec<(Name, Option<Type>)> = cursor.separated(|cursor| cursor.sees("|"), variable)?;
    if !cursor.eat("|") {
        return Err(cursor.expected("`,` or `|`"));
    }
    let conditions: Vec<Expr> = expr::conditions(&mut cursor)?;
    cursor.expect_end("`,` or the end of the goal")?;
    Ok((path, Goal { variables, conditions, span }))
}

fn path(cursor: &mut Cursor) -> Parsed<ModulePath> {
    if cursor.sees("|") {
        return Ok(ModulePath { prefix: TokenStream::new(), extent: cursor.span().into() });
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
    let name: Name = cursor.name("the name of a variable")?;
    Ok((name, if cursor.eat(":") { Some(types::ty(cursor)?) } else { None }))
}
