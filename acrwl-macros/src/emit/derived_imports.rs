//! What a program needs for the derived types that it uses.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::lints::{as_generated, generated_at};
use super::spelling::{Spelling, alias, numbered};
use crate::diagnostics::{Diagnostic, line};
use crate::model::{DatatypeId, Derived, Origin};
use crate::syntax::{ModulePath, UsedType};

/// An import of the macro that carries a type's signature, and the name that it gets. rustc prints that name if there is
/// such a type but no such macro, and a macro can find that out in no way that would let it say more.
pub fn signature_macro(path: &ModulePath, UsedType { name, rust }: &UsedType) -> (TokenStream, TokenStream) {
    // With the line in it, the name neither hides nor is hidden by that of another program.
    let (text, line, span) = (&name.text, line(path.extent.last), generated_at(path.extent.last));
    let name = format_ident!("{text}_needs_derive_acrwl_Data_for_line_{line}", span = span);
    (quote!(use #rust as #name;), quote!(#name))
}

/// The hidden alias of a derived type that this program is the first to use.
pub fn own_alias(spelling: &Spelling<'_>, id: DatatypeId, derived: &Derived) -> Option<TokenStream> {
    let datatype = spelling.program.datatype(id);
    let Origin::Imported(import) = datatype.place.origin else { return None };
    let import = Some(&spelling.program.imports[import]).filter(|import| import.prefix.is_empty())?;
    let (alias, path) = (alias(&import.id, datatype), as_generated(&derived.uses.first()?.path));
    let parameters: Vec<TokenStream> = (0..datatype.parameters).map(|index| numbered("__V", index)).collect();
    Some(quote!(#[doc(hidden)] pub type #alias<#(#parameters),*> = #path<#(#parameters),*>;))
}

/// Items that compile only if the fields of each derived type have the types that the checker took them for.
pub fn checks(spelling: &Spelling<'_>) -> TokenStream {
    let (program, private) = (spelling.program, &spelling.private);
    let mut items = TokenStream::new();
    for (_, Derived { id, name, held, opaque, uses, .. }) in program.derived() {
        let written = uses.first().map_or_else(Span::call_site, |used| used.extent.last);
        let (span, handle) = (generated_at(written), quote_spanned!(written=> _));
        let held = held.iter().enumerate().filter(|_| !uses.is_empty());
        for (index, found) in
            held.filter_map(|(index, held)| Some((index, program.datatype((*held)?).derived.as_ref()?)))
        {
            let (other, expected) = (&found.name, found.id);
            let message = format!(
                "`{name}` has a field of another type `{other}` than the one in use here; `use` that one too, with `as`"
            );
            let holds = quote!(#private::held::<#id, _>()[#index] == #expected);
            items.extend(quote_spanned!(span=> const _: () = ::core::assert!(#holds, #message);));
        }
        for (index, declared) in opaque.iter().enumerate().filter(|(_, id)| !program.is_undeclared(**id)) {
            let rust = spelling.name(*declared);
            items.extend(
                quote_spanned!(span=> const _: () = #private::assert_holds_opaque::<#id, #handle, #rust, #index>();),
            );
        }
    }
    items
}

/// A constant expression that reports `error`. If that may only follow from an error in a derived type, the expression
/// reads a constant of that type first, at which rustc would give up without a word.
pub fn report(private: &TokenStream, error: &Diagnostic) -> TokenStream {
    let Some(id) = error.unless_faulty else { return error.tokens() };
    let message = &error.message;
    let panic = quote_spanned!(generated_at(error.extent.last)=> ::core::panic!("{}", #message));
    quote!(if #private::held::<#id, _>().len() < ::core::primitive::usize::MAX { #panic } else { 0 })
}
