//! What `acrwl!` expands to.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::boxing::Layouts;
use super::exports::exports;
use super::names::Names;
use super::spelling::{Spelling, faulty, handle};
use super::{conversions, datatypes, links, lints, tables};
use crate::diagnostics::{Diagnostic, Warning};
use crate::lower::Lowered;
use crate::model::{DatatypeId, Import, Program};
use crate::nearest::Location;

/// The datatypes that become Rust types of their own.
fn declared(spelling: &Spelling<'_>) -> Vec<DatatypeId> {
    spelling.own_datatypes().filter(|id| !spelling.program.datatype(*id).opaque).collect()
}

/// What other code can name. A program with errors has it too, so that they cause no others.
fn interface(spelling: &Spelling<'_>, layouts: &Layouts, signature: &str, location: Option<Location>) -> TokenStream {
    let mut items = exports(spelling, signature, location);
    for id in declared(spelling) {
        let declaration = spelling.program.datatype(id).declaration.iter();
        items.extend(declaration.map(|it| datatypes::definition(spelling, layouts, id, it)));
    }
    items
}

/// For a program that has errors, or uses one that has.
pub fn faulty_program(
    spelling: &Spelling<'_>,
    signature: &str,
    location: Option<Location>,
    errors: &[Diagnostic],
) -> TokenStream {
    let program = spelling.program;
    let items = interface(spelling, &Layouts::new(program), signature, location);
    let fault = first_fault(program, errors).expect("a faulty program has an error or a faulty import");
    let (alias, lints) = (faulty(spelling.id), lints::allow_own_deprecations(program));
    let others = errors.iter().skip(1).map(Diagnostic::tokens);
    let fallbacks = declared(spelling).into_iter().map(|id| conversions::fallback(spelling, id));
    quote! {
        #[doc(hidden)] pub type #alias = #fault;
        #(#others)*
        #items
        #lints const _: () = { #(#fallbacks)* };
    }
}

pub fn program(
    spelling: &Spelling<'_>,
    lowered: &Lowered,
    signature: &str,
    location: Option<Location>,
    warnings: &[Warning],
) -> TokenStream {
    let program = spelling.program;
    let layouts = Layouts::new(program);
    let items = interface(spelling, &layouts, signature, location);
    let (lints, handle) = (lints::allow_own_deprecations(program), handle(spelling.id));
    let statics = tables::statics(spelling, lowered);
    let conversions = declared(spelling).into_iter().map(|id| conversions::declared(spelling, &layouts, id));
    let inferable = (0..program.datatypes.len()).map(DatatypeId).filter(|id| program.datatype(*id).inferable);
    let mut inferences: Vec<TokenStream> = inferable.map(|id| conversions::opaque(spelling, id)).collect();
    if inferences.is_empty() {
        inferences.push(quote!(impl __rt::InfersChar for #handle {}));
    }
    let opaque = spelling.own_datatypes().filter(|id| program.datatype(*id).opaque);
    let bounds = opaque.map(|id| conversions::opaque_bounds(spelling, id));
    let names = Names { program };
    let entries: Vec<Ident> = program.own_functions().map(|id| names.own_entry(id)).collect();
    let count = entries.len();
    let warnings = warnings.iter().map(Warning::tokens);
    let (record, links) = (links::record(spelling), links::checks(spelling));
    quote! {
        #(#warnings)*
        #items
        #links
        #lints
        const _: () = {
            #statics
            #(#conversions)*
            #(#inferences)*
            #(#bounds)*
            #record

            static __ENTRIES: [&__rt::Block; #count] = [#(&#entries),*];

            impl #handle {
                #[inline]
                pub const fn tables() -> &'static __rt::Tables {
                    &__TABLES
                }

                #[inline]
                pub const fn entry(__index: ::core::primitive::usize) -> &'static __rt::Block {
                    __ENTRIES[__index]
                }
            }
        };
    }
}

/// A type that is the first error of the program, or of one that it uses.
fn first_fault(program: &Program, errors: &[Diagnostic]) -> Option<TokenStream> {
    // Directly in a type's place, rustc would recover with `()`. A projection from a faulty constant is its error type.
    let as_type = |error: TokenStream| -> TokenStream { quote!(<[(); #error] as ::core::iter::IntoIterator>::Item) };
    errors.first().map(Diagnostic::tokens).map(as_type).or_else(|| {
        let Import { prefix, id, .. } = program.imports.iter().find(|import| import.faulty)?;
        let alias = faulty(id);
        Some(quote!(#prefix #alias))
    })
}
