//! The hidden items through which goals and other programs reach a program.

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::spelling::{INNERMOST, Spelling, alias, faulty, handle, numbered};
use super::{derived_imports, lints};
use crate::model::{Import, Origin};
use crate::nearest::Location;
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

/// The same for a `use`, after any items that it needs.
pub fn used_signature_macro(path: &ModulePath) -> (TokenStream, TokenStream) {
    match &path.ty {
        Some(ty) => derived_imports::signature_macro(path, ty),
        None => (TokenStream::new(), signature_macro(path)),
    }
}

/// What stands in front of a `use` that passes a hidden item on.
pub fn reexport_attributes() -> TokenStream {
    quote!(#[doc(hidden)] #[allow(clippy::pub_use)])
}

/// The name and the definition of a module whose macro `signature` carries one. Called on nothing, it gives `number`.
pub fn signature_module(id: &str, signature: &str, number: u64) -> (Ident, TokenStream) {
    let (unique, attributes) = (exported_name(id), reexport_attributes());
    let module = format_ident!("{unique}_module");
    // Outside a module, an exported macro would be linted if it stood in a function.
    let definition = quote! {
        mod #module {
            #[doc(hidden)] #[macro_export]
            macro_rules! #unique {
                ({ $($next:tt)* } $($rest:tt)*) => { $($next)*! { $($rest)* #signature } };
                () => { #number };
            }
            #attributes pub use #unique as signature;
        }
    };
    (module, definition)
}

/// A name for the crate's root, where all exported macros stand. The same tokens may be expanded twice, which gives
/// two programs with one id, and only the `Debug` form of a span tells one expansion from another.
fn exported_name(id: &str) -> Ident {
    let mut hasher = DefaultHasher::new();
    format!("{:?}", Span::call_site()).hash(&mut hasher);
    format_ident!("__acrwl_{id}_{:x}", hasher.finish())
}

/// The hidden items that goals and other programs use. Those of imported programs are passed on.
pub fn exports(spelling: &Spelling<'_>, signature: &str, location: Option<Location>) -> TokenStream {
    let (program, private) = (spelling.program, &spelling.private);
    let (unique, own_handle) = (exported_name(spelling.id), handle(spelling.id));
    let [by_path, in_scope, innermost] =
        [SIGNATURE_MACRO, SIGNATURE_MACRO_IN_SCOPE, INNERMOST].map(|name| format_ident!("{name}"));
    let attributes = reexport_attributes();
    let reexport = quote!(#attributes pub use);
    let (module, definition) = signature_module(spelling.id, signature, 0);
    let mut items = quote! {
        #definition
        #reexport #module::{signature as #by_path, signature as #in_scope};
        #[doc(hidden)] #[non_exhaustive] pub enum __AcrwlProgram {}
        #[doc(hidden)] pub type #own_handle = __AcrwlProgram;
        #[doc(hidden)] pub type #innermost = __AcrwlProgram;
    };
    let (signature_macro, present) = (quote!(#module::signature), quote!(#private::marker_present));
    items.extend(location.map(|it| it.markers(&format_ident!("{unique}_markers"), &signature_macro, &present)));
    for id in spelling.own_datatypes() {
        let datatype = program.datatype(id);
        let (alias, name) = (alias(spelling.id, datatype), spelling.familiar().name(id));
        let lints = lints::of_alias(datatype);
        let parameters = (0..datatype.parameters).map(|index| numbered("__V", index));
        let parameters = (datatype.parameters > 0).then(|| quote!(<#(#parameters),*>));
        items.extend(quote!(#[doc(hidden)] #lints pub type #alias #parameters = #name #parameters;));
    }
    items.extend(program.derived().filter_map(|(id, derived)| derived_imports::own_alias(spelling, id, derived)));
    let passed_on = program.imports.iter().enumerate().filter(|(_, import)| !import.prefix.is_empty());
    for (index, Import { id, prefix, is_derived, faulty: is_faulty, .. }) in passed_on {
        let datatypes = program.datatypes.iter().filter(|datatype| datatype.place.origin == Origin::Imported(index));
        let aliases = datatypes.map(|datatype| alias(id, datatype));
        let names: Vec<Ident> = match is_derived {
            true => aliases.take(1).collect(),
            false => aliases.chain([handle(id)]).chain(is_faulty.then(|| faulty(id))).collect(),
        };
        items.extend(quote!(#reexport #prefix { #(#names),* };));
    }
    items
}
