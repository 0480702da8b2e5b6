//! The Rust type of a declared datatype.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::punctuated::Punctuated;

use super::boxing::Layouts;
use super::lints::{allow_own_deprecations, generated_at};
use super::spelling::Spelling;
use super::{docs, traits};
use crate::model::{Constructor, Datatype, DatatypeId, Declaration, Program};
use crate::syntax::parse_attributes;

const DERIVED: [&str; 7] = ["Clone", "Debug", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash"];

/// Whether it is a struct: its only constructor has its name.
pub fn is_struct(program: &Program, datatype: &Datatype) -> bool {
    matches!(datatype.constructors[..], [only] if program.constructor(only).name == datatype.name)
}

pub fn constructor_name(constructor: &Constructor) -> Ident {
    Ident::new(
        &constructor.name,
        constructor.declaration.as_ref().map_or_else(Span::call_site, |it| generated_at(it.span)),
    )
}

pub fn definition(
    spelling: &Spelling<'_>,
    layouts: &Layouts<'_>,
    id: DatatypeId,
    declaration: &Declaration,
) -> TokenStream {
    let program = spelling.program;
    let spelling = &spelling.familiar();
    let datatype = program.datatype(id);
    let constructors: Vec<&Constructor> = program.constructors_of(id).collect();
    let parameters = parameter_names(program, &declaration.parameters);
    let fields = |constructor: &Constructor| -> Vec<TokenStream> {
        let types = constructor.fields.iter().map(|ty| spelling.rust(ty, &|index| parameters[index].to_token_stream()));
        types
            .zip(layouts.boxed(constructor))
            .map(|(ty, boxed)| if boxed { quote!(::std::boxed::Box<#ty>) } else { ty })
            .collect()
    };
    let unused: Vec<&Ident> = layouts.phantoms(id).into_iter().map(|index| &parameters[index]).collect();
    let phantom = (!unused.is_empty()).then(|| quote!(::core::marker::PhantomData<(#(#unused),*)>));

    let name = spelling.name(id);
    let (own_docs, item) = if is_struct(program, datatype) {
        let fields: Vec<TokenStream> = fields(constructors[0]).into_iter().chain(phantom).collect();
        let fields = (!fields.is_empty()).then(|| quote!((#(pub #fields),*)));
        (
            constructors[0].declaration.as_ref().map(|it| &it.attributes),
            quote!(pub struct #name<#(#parameters),*> #fields;),
        )
    } else {
        let variants = constructors.iter().map(|constructor| variant(constructor, &fields(constructor)));
        let phantom = phantom.into_iter();
        (
            None,
            quote!(pub enum #name<#(#parameters),*> { #(#variants,)* #(#[doc(hidden)] __Phantom(::core::convert::Infallible, #phantom))* }),
        )
    };

    let is_copy = constructors.iter().all(|constructor| constructor.fields.is_empty());
    let copy = is_copy.then(|| quote!(::core::marker::Copy));
    let attributes = without_own_derives(declaration.attributes.clone(), is_copy);
    let summary = fallback_doc(&attributes, &format!("The datatype `{}`.", datatype.name));
    let (theories, lints) = (docs::theories(program, id), allow_own_deprecations(program));
    // The space matches that of `///` comments, from which rustdoc takes the common indentation.
    let theories = theories.lines().map(|line| format!(" {line}"));
    let held = traits::held_derived(program, id);
    let traits = if held.is_empty() {
        quote! {
            #[derive(
                ::core::clone::Clone, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd,
                ::core::cmp::Ord, ::core::hash::Hash, #copy
            )]
        }
    } else {
        let impls = traits::conditional(spelling, id, &held, !unused.is_empty());
        quote!(#lints const _: () = { #impls };)
    };
    quote! {
        #traits
        #lints #attributes #summary #[doc = ""] #own_docs #[doc = ""] #(#[doc = #theories])*
        #item
    }
}

fn variant(constructor: &Constructor, fields: &[TokenStream]) -> TokenStream {
    let name = constructor_name(constructor);
    let attributes: TokenStream = constructor.declaration.iter().map(|it| it.attributes.clone()).collect();
    let summary = fallback_doc(&attributes, &format!("The constructor `{name}`."));
    if fields.is_empty() {
        quote!(#attributes #summary #name)
    } else {
        quote!(#attributes #summary #name(#(#fields),*))
    }
}

/// Keeps `missing_docs` quiet, even where it is forbidden.
fn fallback_doc(attributes: &TokenStream, text: &str) -> Option<TokenStream> {
    let documented = parse_attributes(attributes).iter().any(|attribute| attribute.path().is_ident("doc"));
    (!documented).then(|| quote!(#[doc = #text]))
}

/// The attributes, less the derives that the type has anyway.
fn without_own_derives(attributes: TokenStream, is_copy: bool) -> TokenStream {
    type Paths = Punctuated<syn::Path, syn::Token![,]>;
    let is_own = |path: &syn::Path| -> bool {
        let from_std = path.segments.len() == 1 || ["std", "core"].iter().any(|root| path.segments[0].ident == root);
        let last = path.segments.last().map(|segment| segment.ident.to_string()).unwrap_or_default();
        from_std && (DERIVED.contains(&last.as_str()) || is_copy && last == "Copy")
    };
    let filtered = |attribute: syn::Attribute| -> TokenStream {
        match attribute.parse_args_with(Paths::parse_terminated) {
            Ok(paths) if attribute.path().is_ident("derive") => {
                let others = paths.iter().filter(|path| !is_own(path));
                quote!(#[derive(#(#others),*)])
            }
            _ => attribute.into_token_stream(),
        }
    };
    parse_attributes(&attributes).into_iter().map(filtered).collect()
}

/// `a` becomes `A`, unless that would hide another parameter, a datatype or a part of an opaque one's Rust type.
fn parameter_names(program: &Program, written: &[String]) -> Vec<Ident> {
    let is_taken = |name: &str| {
        let in_rust =
            |rust: &TokenStream| rust.to_string().split(|it: char| !it.is_alphanumeric()).any(|it| it == name);
        let mut opaque = program.datatypes.iter().filter_map(|datatype| datatype.declaration.as_ref()?.rust.as_ref());
        name == "Self" || program.datatypes.iter().any(|datatype| datatype.name == name) || opaque.any(in_rust)
    };
    let mut names: Vec<String> = Vec::new();
    for parameter in written {
        let mut name = parameter.clone();
        name.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
        while names.contains(&name) || is_taken(&name) {
            name.push('T');
        }
        names.push(name);
    }
    names.iter().map(|name| format_ident!("{name}")).collect()
}
