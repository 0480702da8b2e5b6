//! Has rustc confirm that the programs which a program or goal reaches by name belong together.
//!
//! An import is named by its id, along the first path that brought it in. But two crates or two expansions can give the
//! same id to different programs, and a glob can bring in either. So each program records the handles that it was
//! compiled with, and whoever uses it demands that those are the ones that its own names lead to.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::lints::generated_at;
use super::names::Names;
use super::spelling::{INNERMOST, Spelling, handle};
use crate::model::{Import, Program, Use};

/// The impl that says what the program's imports are.
pub fn record(spelling: &Spelling<'_>) -> TokenStream {
    let (private, program, own) = (&spelling.private, spelling.program, handle(spelling.id));
    let imports = (0..program.imports.len()).filter(|index| has_items(&program.imports[*index]));
    let imports = imports.map(|index| Names { program }.handle(index));
    quote! {
        impl #private::CompiledWith<#own> for #own {}
        #(impl #private::CompiledWith<#imports> for #own {})*
    }
}

/// Items that compile only if each program that is used has the imports that it is taken to have here.
pub fn checks(spelling: &Spelling<'_>) -> TokenStream {
    spelling.program.uses.iter().map(|used| check(spelling.program, &spelling.private, used)).collect()
}

/// For a goal without a path, an item that compiles only if the program that it has found is the innermost in scope.
pub fn innermost(spelling: &Spelling<'_>) -> Option<TokenStream> {
    let used = spelling.program.uses.first().filter(|used| used.prefix.is_empty())?;
    let (private, found) = (&spelling.private, Names { program: spelling.program }.handle(*used.programs.last()?));
    let innermost = Ident::new(INNERMOST, generated_at(used.span));
    Some(quote!(const _: () = #private::assert_innermost::<#innermost, #found>();))
}

fn check(program: &Program, private: &TokenStream, Use { prefix, programs, .. }: &Use) -> TokenStream {
    let [.., last] = programs[..] else { return TokenStream::new() };
    // A lone program has nothing to be confused with.
    if programs.len() == 1 && program.uses.len() == 1 {
        return TokenStream::new();
    }
    let root = handle(&program.imports[last].id);
    let expected = programs.iter().filter(|index| has_items(&program.imports[**index]));
    let expected = expected.map(|index| Names { program }.handle(*index));
    quote!(const _: () = { #(#private::assert_compiled_with::<#prefix #root, #expected>();)* };)
}

/// One that only passes others on is as good as any other with its id. A derived type is found by its id, not by name.
fn has_items(import: &Import) -> bool {
    import.text.contains(';') && !import.is_derived
}
