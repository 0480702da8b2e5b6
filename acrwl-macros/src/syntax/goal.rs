//! The inside of `solve!`.

use proc_macro2::TokenStream;

use super::cursor::{Cursor, Parsed};
use super::tree::{Goal, ModulePath, Name, Type};
use super::{expr, rust, types};

/// The module whose program the goal uses.
pub fn goal_path(tokens: TokenStream) -> Parsed<ModulePath> {
    path(&mut Cursor::new(tokens))
}

pub fn goal(tokens: TokenStream) -> Parsed<(ModulePath, Goal)> {
    let mut cursor = Cursor::new(tokens);
    let path = path(&mut cursor)?;
    let span = cursor.span();
    cursor.expect("|")?;
    let variables = cursor.separated(|cursor| cursor.sees("|"), variable)?;
    if !cursor.eat("|") {
        return Err(cursor.expected("`,` or `|`"));
    }
    let conditions = expr::conditions(&mut cursor)?;
    cursor.expect_end("`,` or the end of the goal")?;
    Ok((path, Goal { variables, conditions, span }))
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
