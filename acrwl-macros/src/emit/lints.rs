//! Keeps lints off generated code.
//!
//! A blanket `#[allow]` would clash with a user's `#![forbid]`. It is not needed, since nearly all lints skip the tokens
//! of another crate's macro: only the user's own Rust code keeps the user's spans. The few lints that do not skip them
//! are allowed just where they would fire.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::model::{Datatype, DatatypeId, Program};
use crate::syntax::parse_attributes;

/// As many as clippy accepts by default.
const MAX_PARAMETERS: usize = 7;

/// A span for generated tokens whose errors belong at `written`.
pub fn generated_at(written: Span) -> Span {
    Span::call_site().located_at(written)
}

/// The user's Rust type, for a place that the user has not written. One generated token makes the whole so, and the
/// last is never one whose span matters, as that of `$crate` does.
pub fn as_generated(rust: &TokenStream) -> TokenStream {
    let mut tokens: Vec<_> = rust.clone().into_iter().collect();
    if let Some(last) = tokens.last_mut() {
        last.set_span(generated_at(last.span()));
    }
    tokens.into_iter().collect()
}

/// The ABI for a function with this many parameters. clippy counts them even in another crate's macro, but not in an
/// `extern` function. This ABI lets a panic pass, and hands over words and references just as Rust's own does.
pub fn abi_for(parameters: usize) -> Option<TokenStream> {
    (parameters > MAX_PARAMETERS).then(|| quote!(extern "C-unwind"))
}

/// The attributes on a datatype and on its constructors.
pub fn attributes(program: &Program, id: DatatypeId) -> impl Iterator<Item = syn::Attribute> {
    let constructors = program.constructors_of(id).map(|constructor| &constructor.declaration);
    let declarations = constructors.chain([&program.datatype(id).declaration]).flatten();
    declarations.flat_map(|declaration| parse_attributes(&declaration.attributes))
}

/// Generated code has to use all that the program declares, deprecated or not.
pub fn allow_own_deprecations(program: &Program) -> Option<TokenStream> {
    let mut all = (0..program.datatypes.len()).flat_map(|id| attributes(program, DatatypeId(id)));
    all.any(|attribute| may_deprecate(&attribute)).then(|| quote!(#[allow(deprecated)]))
}

/// Also under `cfg_attr`.
fn may_deprecate(attribute: &syn::Attribute) -> bool {
    let is_deprecated = |tree| matches!(tree, TokenTree::Ident(name) if name == "deprecated");
    match &attribute.meta {
        syn::Meta::List(list) if list.path.is_ident("cfg_attr") => list.tokens.clone().into_iter().any(is_deprecated),
        meta => meta.path().is_ident("deprecated"),
    }
}

/// The lint attributes for the alias of a datatype. That of an opaque one holds the user's Rust type.
pub fn of_alias(datatype: &Datatype) -> TokenStream {
    let attributes = datatype.declaration.iter().flat_map(|declaration| parse_attributes(&declaration.attributes));
    let lints = attributes.filter_map(|attribute| {
        if attribute.path().is_ident("allow") {
            Some(attribute.into_token_stream())
        } else {
            may_deprecate(&attribute).then(|| quote!(#[allow(deprecated)]))
        }
    });
    lints.collect()
}
