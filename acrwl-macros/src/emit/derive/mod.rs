//! What `#[derive(Data)]` expands to: the type's table, its conversions, and a macro with the type's own name that
//! carries its signature. Whatever brings the type into scope brings that macro along.

mod conversions;
mod table;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

use super::exports::{reexport_attributes, signature_module};
use super::lints::generated_at;
use crate::diagnostics::Diagnostic;
use crate::syntax::Item;

/// `facade` is the path of the `acrwl` crate.
pub fn derived(item: &Item, id: u64, signature: &str, facade: &TokenStream, errors: &[Diagnostic]) -> TokenStream {
    let (module, definition) = signature_module(&format!("{id:016x}"), signature, id);
    let mut visibility: Vec<TokenTree> = item.visibility.to_token_stream().into_iter().collect();
    visibility.iter_mut().take(1).for_each(|token| token.set_span(generated_at(token.span())));
    let (name, own, attributes) = (generated(&item.name), own_type(item), reexport_attributes());
    let (generics, bounds) = generics(item, &[]);
    // The constants of a type with errors are errors to rustc, which keeps it from reporting what uses them.
    let items = match errors.iter().map(Diagnostic::tokens).collect::<Vec<TokenStream>>().split_first() {
        Some((first, others)) => quote! {
            const __ID: ::core::primitive::u64 = #first;
            const __HELD: &[::core::primitive::u64] = &[__ID];
            static __TABLES: __rt::Tables = __rt::Tables { datatypes: &[], functions: &[], imports: &[] };
            #(#others)*
        },
        None => [table::statics(item, id), conversions::impls(item, id)].into_iter().collect(),
    };
    quote! {
        #definition
        #attributes #(#visibility)* use #module::signature as #name;
        const _: () = {
            use #facade::__private as __rt;

            pub enum __Handle {}

            impl __rt::Registered<__Handle> for __rt::Id<#id> {
                const TABLES: &'static __rt::Tables = &__TABLES;
                const HELD: &'static [::core::primitive::u64] = __HELD;
            }

            impl<#generics> __rt::Data for #own where #bounds {
                const ID: ::core::primitive::u64 = __ID;
                const TABLES: &'static __rt::Tables = &__TABLES;
            }

            #items
        };
    }
}

/// One of the user's names, where the user has not written it.
fn generated(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(generated_at(name.span()));
    name
}

/// The item, applied to its own parameters.
fn own_type(item: &Item) -> TokenStream {
    let (name, (_, arguments, _)) = (generated(&item.name), item.generics.split_for_impl());
    quote!(#name #arguments)
}

/// The sort for each of its parameters.
fn parameter_sorts(item: &Item) -> Vec<Ident> {
    (0..item.generics.type_params().count()).map(|index| format_ident!("__S{index}")).collect()
}

/// The parameters of an impl for the item, with `more` of them, and the item's bounds. Both end in a comma.
fn generics(item: &Item, more: &[Ident]) -> (TokenStream, TokenStream) {
    let parameters = item.generics.params.iter().map(|parameter| match parameter {
        syn::GenericParam::Type(syn::TypeParam { ident, .. }) => ident.to_token_stream(),
        syn::GenericParam::Lifetime(syn::LifetimeParam { lifetime, .. }) => lifetime.to_token_stream(),
        syn::GenericParam::Const(syn::ConstParam { ident, ty, .. }) => quote!(const #ident: #ty),
    });
    let written = item.generics.type_params().filter(|it| !it.bounds.is_empty());
    let written = written.map(|syn::TypeParam { ident, bounds, .. }| quote!(#ident: #bounds));
    let clauses = item.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    (quote!(#(#parameters,)* #(#more,)*), outside(item, quote!(#(#written,)* #(#clauses,)*)))
}

/// Tokens from the item, for a place where `Self` is something else.
fn outside(item: &Item, tokens: TokenStream) -> TokenStream {
    substituted(tokens, &|name| (name == "Self").then(|| own_type(item)))
}

fn substituted(tokens: TokenStream, replacement: &dyn Fn(&Ident) -> Option<TokenStream>) -> TokenStream {
    let substitute = |tree: TokenTree| match &tree {
        TokenTree::Ident(name) => replacement(name).unwrap_or_else(|| tree.into()),
        TokenTree::Group(group) => {
            let mut inside = proc_macro2::Group::new(group.delimiter(), substituted(group.stream(), replacement));
            inside.set_span(group.span());
            inside.into_token_stream()
        }
        TokenTree::Punct(_) | TokenTree::Literal(_) => tree.into(),
    };
    tokens.into_iter().map(substitute).collect()
}
