//! What follows `use`: modules that hold programs, and types that derive `Data`.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote_spanned;

use super::cursor::{Cursor, Parsed};
use super::rust;
use super::tree::{ModulePath, Name, UsedType};
use crate::diagnostics::{Diagnostic, Extent};

/// All that a program uses. [`program`](super::program) reports what is wrong with the paths.
pub fn uses(tokens: &TokenStream) -> Vec<ModulePath> {
    let mut cursor = Cursor::new(tokens.clone());
    let mut paths: Vec<ModulePath> = Vec::new();
    while !cursor.is_done() {
        if cursor.eat_word("use") {
            paths.extend(declaration(&mut cursor).into_iter().flatten());
        } else {
            cursor.position += 1;
        }
    }
    paths
}

/// The paths between one `use` and its `;`.
pub(super) fn declaration(cursor: &mut Cursor) -> Parsed<Vec<ModulePath>> {
    let paths = tree(cursor, &[])?;
    if cursor.mark(0) == 0 || cursor.sees(";") { Ok(paths) } else { Err(cursor.expected("`;`")) }
}

/// `around` is the path in front of the braces that the tree stands in, with its last `::`.
fn tree(cursor: &mut Cursor, around: &[TokenTree]) -> Parsed<Vec<ModulePath>> {
    let start: Extent = cursor.span().into();
    if let [module @ .., _, _] = around
        && cursor.eat_word("self")
    {
        return Ok(vec![rust::checked_path(module.to_vec(), start)?]);
    }
    let mut tokens = around.to_vec();
    tokens.extend(rust::path_tokens(cursor, "the path of a module that holds a program, or of a type")?);
    if cursor.delimiter() == Some(Delimiter::Brace) && (cursor.follows(b':') || tokens.len() == around.len()) {
        let mut inside = cursor.enter()?;
        let mut paths: Vec<ModulePath> = Vec::new();
        while !inside.is_done() {
            paths.extend(inside.nested(|inside| tree(inside, &tokens))?);
            if !inside.eat(",") {
                inside.expect_end("`,` or `}`")?;
            }
        }
        return Ok(paths);
    }
    let extent = start.to(cursor.previous_span());
    let path = rust::checked_path(tokens.clone(), extent)?;
    let last = tokens.last().map(ToString::to_string).unwrap_or_default();
    let last = Name { text: last.trim_start_matches("r#").to_owned(), span: extent.last };
    let is_type = last.is_capitalized() && !is_declared_as_module(&last);
    let name = match cursor.eat_word("as") {
        true => cursor.name("a name for the type")?,
        false if is_type => last,
        false => return Ok(vec![path]),
    };
    if !name.is_capitalized() {
        let message =
            format!("`as` gives a type another name, which starts with a capital, but `{}` does not", name.text);
        return Err(Diagnostic::new(name.span, message));
    }
    let rust = quote_spanned!(extent.last=> #(#tokens)*);
    Ok(vec![ModulePath { ty: Some(UsedType { name, rust }), ..path }])
}

/// A module's name may start with a capital too. A macro cannot ask rustc which it is, but it can look at its own file.
fn is_declared_as_module(name: &Name) -> bool {
    let file = proc_macro::is_available().then(|| name.span.unwrap().local_file()).flatten();
    let text = file.and_then(|file| std::fs::read_to_string(file).ok()).unwrap_or_default();
    let declaration = format!("mod {}", name.text);
    text.split(&declaration).skip(1).any(|after| after.trim_start().starts_with(['{', ';']))
}
