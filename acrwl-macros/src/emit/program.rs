//! What `acrwl!` expands to.

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::boxing::Layouts;
use super::names::Names;
use super::spelling::{INNERMOST, Spelling, alias, faulty, handle, numbered};
use super::{conversions, datatypes, links, lints, tables};
use crate::diagnostics::{Diagnostic, Warning};
use crate::model::{DatatypeId, Import, Origin, Program};
use crate::nearest::Position;
use crate::syntax::ModulePath;

/// The name that each program gives its signature macro.
const SIGNATURE_MACRO: &str = "__acrwl_program";

/// Its name for goals without a path. rustc prints it when there is no such macro in scope, or more than one.
const SIGNATURE_MACRO_IN_SCOPE: &str = "__acrwl_needs_one_program_in_scope_or_name_its_module";

/// The macro that takes `{next macro} tokens…`, and calls the next with the tokens and the signature of a program.
pub fn signature_macro(path: &ModulePath) -> TokenStream {
    let prefix = &path.prefix;
    let name = Ident::new(if prefix.is_empty() { SIGNATURE_MACRO_IN_SCOPE } else { SIGNATURE_MACRO }, path.extent.last);
    quote!(#prefix #name)
}

pub fn program(
    spelling: &Spelling<'_>,
    signature: &str,
    position: Option<Position>,
    errors: &[Diagnostic],
    warnings: &[Warning],
) -> TokenStream {
    let program = spelling.program;
    let layouts = Layouts::new(program);
    let declared: Vec<DatatypeId> = spelling.own_datatypes().filter(|id| !program.datatype(*id).opaque).collect();
    let mut items = exports(spelling, signature, position);
    for id in &declared {
        items.extend(
            program.datatype(*id).declaration.iter().map(|it| datatypes::definition(spelling, &layouts, *id, it)),
        );
    }

    let (lints, handle) = (lints::allow_own_deprecations(program), handle(spelling.id));
    if let Some(fault) = first_fault(program, errors) {
        let alias = faulty(spelling.id);
        let others = errors.iter().skip(1).map(Diagnostic::tokens);
        let fallbacks = declared.iter().map(|id| conversions::fallback(spelling, *id));
        return quote! {
            #[doc(hidden)] pub type #alias = #fault;
            #(#others)*
            #items
            #lints const _: () = { #(#fallbacks)* };
        };
    }

    let statics = tables::statics(spelling);
    let wide = lints::allow_parameters(lints::most_parameters(&statics));
    let conversions = declared.iter().map(|id| conversions::declared(spelling, &layouts, *id));
    let inferable = (0..program.datatypes.len()).map(DatatypeId).filter(|id| program.datatype(*id).inferable);
    let inferences = inferable.map(|id| conversions::opaque(spelling, id));
    let opaque = spelling.own_datatypes().filter(|id| program.datatype(*id).opaque);
    let bounds = opaque.map(|id| conversions::opaque_bounds(spelling, id));
    let names = Names { program };
    let entries: Vec<Ident> = tables::own_functions(program).map(|id| names.own_entry(id)).collect();
    let count = entries.len();
    let warnings = warnings.iter().map(Warning::tokens);
    let (record, links) = (links::record(spelling), links::checks(spelling));
    quote! {
        #(#warnings)*
        #items
        #links
        #lints #wide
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

/// A name for the crate's root, where all exported macros stand. The same tokens may be expanded twice, which gives
/// two programs with one id, and only the `Debug` form of a span tells one expansion from another.
fn exported_name(id: &str) -> Ident {
    let mut hasher = DefaultHasher::new();
    format!("{:?}", Span::call_site()).hash(&mut hasher);
    format_ident!("__acrwl_{id}_{:x}", hasher.finish())
}

/// The hidden items that goals and other programs use. Those of imported programs are passed on.
fn exports(spelling: &Spelling<'_>, signature: &str, position: Option<Position>) -> TokenStream {
    let (program, private) = (spelling.program, &spelling.private);
    let (unique, own_handle) = (exported_name(spelling.id), handle(spelling.id));
    let [by_path, in_scope, innermost] =
        [SIGNATURE_MACRO, SIGNATURE_MACRO_IN_SCOPE, INNERMOST].map(|name| format_ident!("{name}"));
    let reexport = quote!(#[doc(hidden)] #[allow(clippy::pub_use)] pub use);
    let module = format_ident!("{unique}_module");
    // Outside a module, an exported macro would be linted if the program stood in a function.
    let mut items = quote! {
        mod #module {
            #[doc(hidden)] #[macro_export]
            macro_rules! #unique {
                ({ $($next:tt)* } $($rest:tt)*) => { $($next)*! { $($rest)* #signature } };
            }
            #reexport #unique as signature;
        }
        #reexport #module::{signature as #by_path, signature as #in_scope};
        #[doc(hidden)] #[non_exhaustive] pub enum __AcrwlProgram {}
        #[doc(hidden)] pub type #own_handle = __AcrwlProgram;
        #[doc(hidden)] pub type #innermost = __AcrwlProgram;
    };
    let (signature_macro, present) = (quote!(#module::signature), quote!(#private::marker_present));
    items.extend(position.map(|it| it.markers(&format_ident!("{unique}_markers"), &signature_macro, &present)));
    for id in spelling.own_datatypes() {
        let datatype = program.datatype(id);
        let (alias, name) = (alias(spelling.id, datatype), spelling.familiar().name(id));
        let lints = lints::of_alias(datatype);
        let parameters = (0..datatype.parameters).map(|index| numbered("__V", index));
        let parameters = (datatype.parameters > 0).then(|| quote!(<#(#parameters),*>));
        items.extend(quote!(#[doc(hidden)] #lints pub type #alias #parameters = #name #parameters;));
    }
    for (index, Import { id, prefix, faulty: is_faulty, .. }) in program.imports.iter().enumerate() {
        let datatypes = program.datatypes.iter().filter(|datatype| datatype.place.origin == Origin::Imported(index));
        let names =
            datatypes.map(|datatype| alias(id, datatype)).chain([handle(id)]).chain(is_faulty.then(|| faulty(id)));
        items.extend(quote!(#reexport #prefix { #(#names),* };));
    }
    items
}
