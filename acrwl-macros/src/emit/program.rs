//! What `acrwl!` expands to.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::boxing::Layouts;
use super::exports::exports;
use super::names::Names;
use super::spelling::{Spelling, faulty, handle};
use super::{conversions, datatypes, derived_imports, links, lints, tables};
use crate::diagnostics::{Diagnostic, Warning};
use crate::lower::Lowered;
use crate::model::{DatatypeId, Import, Program};
use crate::nearest::Location;

const AWAITED: &str = "__AcrwlAwaited";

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
    let (alias, lints) = (faulty(spelling.id), lints::allow_own_deprecations(program));
    let reports: Vec<TokenStream> =
        errors.iter().map(|error| derived_imports::report(&spelling.private, error)).collect();
    let fault = match reports.first() {
        Some(first) => {
            let ty = error_type(quote!(__ACRWL_ERROR));
            quote!(#ty; const __ACRWL_ERROR: ::core::primitive::usize = #first)
        }
        None => imported_fault(program).expect("a faulty program has an error or a faulty import"),
    };
    let others = reports.iter().skip(1);
    let fallbacks = declared(spelling).into_iter().map(|id| conversions::fallback(spelling, id));
    quote! {
        #[doc(hidden)] pub type #alias = #fault;
        #(const _: ::core::primitive::usize = #others;)*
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
    let inferences = inferable.map(|id| conversions::opaque(spelling, id));
    let opaque = spelling.own_datatypes().filter(|id| program.datatype(*id).opaque);
    let bounds = opaque.map(|id| conversions::opaque_bounds(spelling, id));
    let names = Names { program };
    let entries: Vec<Ident> = program.own_functions().map(|id| names.own_entry(id)).collect();
    let count = entries.len();
    let warnings = warnings.iter().map(Warning::tokens);
    let fields = derived_imports::checks(spelling);
    let (record, links) = (links::record(spelling), links::checks(spelling));
    quote! {
        #(#warnings)*
        #items
        #links
        #fields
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

/// A type that is the first error of a program that this one uses.
fn imported_fault(program: &Program) -> Option<TokenStream> {
    let Import { prefix, id, .. } = program.imports.iter().find(|import| import.faulty)?;
    let alias = faulty(id);
    Some(quote!(#prefix #alias))
}

/// A type that rustc takes for an error that it has reported already, if `constant` is one. Directly in a type's place,
/// it would recover from an error with `()`.
fn error_type(constant: TokenStream) -> TokenStream {
    quote!(<[(); #constant] as ::core::iter::IntoIterator>::Item)
}

/// What a program leaves while it waits for `signature_macros`. If one of them does not exist, nothing more comes of it.
/// Its goals then find only this, and stand for that same error.
pub fn awaiting(private: &TokenStream, signature_macros: &[TokenStream], location: Location) -> TokenStream {
    let (marker, alias) = (location.awaiting_marker(&quote!(#private::marker_present)), format_ident!("{AWAITED}"));
    let ty = error_type(quote!([#(#signature_macros! {}),*].len()));
    quote!(#marker type #alias = #ty;)
}

/// What a goal of such a program expands to.
pub fn awaiting_goal() -> TokenStream {
    let alias = format_ident!("{AWAITED}");
    quote!(<#alias>::new())
}
