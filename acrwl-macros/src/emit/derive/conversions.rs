//! Conversions between a derived type and terms.
//!
//! Each field goes through the sort that its type was taken for, which is also what the table says. So a type that only
//! looks like another, such as a user's own `String`, does not compile.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::{generated, generics, outside, own_type, parameter_sorts};
use crate::emit::lints::as_generated;
use crate::syntax::{Collection, Field, Item, Variant, is_float};

pub fn impls(item: &Item, id: u64) -> TokenStream {
    let (own, sorts) = (own_type(item), parameter_sorts(item));
    let parameters: Vec<&Ident> = item.generics.type_params().map(|parameter| &parameter.ident).collect();
    let (generics, bounds) = generics(item, &sorts);
    let arguments = quote!((#(#sorts,)*));
    let sort = quote!(__rt::Derived<#id, #arguments, __R>);
    let keys = item.keys.iter().filter(|(key, _)| item.is_open(key)).map(|(key, is_hashed)| {
        let key = outside(item, key.to_token_stream());
        if *is_hashed { quote!(#key: ::core::cmp::Eq + ::core::hash::Hash) } else { quote!(#key: ::core::cmp::Ord) }
    });
    let (reads, writes): (Vec<TokenStream>, Vec<TokenStream>) =
        item.variants.iter().enumerate().map(|(index, variant)| arms(item, id, variant, index)).unzip();
    let opaque =
        item.opaque.iter().enumerate().filter(|(_, ty)| !is_float(ty)).map(|(index, ty)| opaque(item, index, ty));
    quote! {
        impl<#generics __R: 'static> __rt::Yields<#own> for #sort
        where
            #bounds #(#keys,)* #(#parameters: 'static, #sorts: __rt::Yields<#parameters>,)*
        {
            const DECLARED: ::core::primitive::bool = true;

            fn read(__reader: &mut __rt::Reader<'_>) -> ::core::option::Option<#own> {
                match __reader.constructor()? { #(#reads)* _ => ::core::option::Option::None }
            }
        }

        impl<#generics __R: 'static> __rt::Accepts<#own> for #sort where #bounds #(#sorts: __rt::Accepts<#parameters>,)* {
            fn write<'__v>(__value: &'__v #own, __writer: &mut __rt::Writer<'__v>) {
                match *__value { #(#writes)* }
            }
        }

        impl<#generics> __rt::Instance<#own, #arguments> for __rt::Id<#id>
        where
            #bounds #(#sorts: __rt::Sort<Rust = #parameters>,)*
        {}

        impl<#generics __P, __R, __M: __rt::Wider> __rt::Suggests<__P, #sort, __M> for #own
        where
            #bounds #(#parameters: __rt::Suggests<__P, #sorts, __rt::Exact>,)* __rt::Id<#id>: __rt::Instance<__R, #arguments>
        {}

        #(#opaque)*
    }
}

/// What goes with the opaque type `ty`. If that lacks a trait, rustc reports it once, for the constant in its sort.
fn opaque(item: &Item, index: usize, ty: &syn::Type) -> TokenStream {
    let (ty, tag) = (outside(item, ty.to_token_stream()), format_ident!("__OPAQUE{index}"));
    quote! {
        const #tag: ::core::primitive::usize = { __rt::assert_opaque::<#ty>(); 0 };
        impl __rt::HoldsOpaque<#ty, #index> for __Handle {}
    }
}

/// The match arms that read and write one variant. Braces serve for all three kinds.
fn arms(item: &Item, id: u64, variant: &Variant, index: usize) -> (TokenStream, TokenStream) {
    let (owner, name) = (generated(&item.name), generated(&variant.name));
    let path = if item.is_struct { quote!(#owner) } else { quote!(#owner::#name) };
    let members: Vec<TokenStream> = variant.fields.iter().map(|(member, _)| self::member(member)).collect();
    let locals: Vec<Ident> = (0..members.len()).map(|index| format_ident!("__field{index}")).collect();
    let sorts: Vec<TokenStream> = variant.fields.iter().map(|(_, field)| sort(item, id, field)).collect();
    let types = variant.types.iter().map(|ty| as_generated(&outside(item, ty.to_token_stream())));
    let read = quote! {
        #index => {
            #(let #locals = __reader.field::<#sorts, #types>();)*
            ::core::option::Option::Some(#path { #(#members: #locals?),* })
        }
    };
    let write = quote! {
        #path { #(#members: ref #locals),* } => {
            __writer.constructor(&__CONSTRUCTORS[#index]);
            #(__writer.field::<#sorts, _>(#locals);)*
        }
    };
    (read, write)
}

fn member(member: &syn::Member) -> TokenStream {
    match member {
        syn::Member::Named(name) => generated(name).into_token_stream(),
        syn::Member::Unnamed(position) => syn::Index::from(position.index as usize).into_token_stream(),
    }
}

fn sort(item: &Item, id: u64, field: &Field) -> TokenStream {
    let arguments = field.arguments().iter().map(|argument| sort(item, id, argument));
    match field {
        Field::Int => quote!(__rt::Int),
        Field::Bool => quote!(__rt::Bool),
        Field::Char => quote!(__rt::Char),
        Field::Str => quote!(__rt::Str),
        Field::Parameter(index) => parameter_sorts(item)[*index].to_token_stream(),
        Field::Collection(Collection::List, _) => quote!(__rt::List<#(#arguments)*>),
        Field::Collection(Collection::Set, _) => quote!(__rt::Set<#(#arguments)*>),
        Field::Collection(Collection::Multiset, _) => quote!(__rt::Mset<#(#arguments)*>),
        Field::Option(_) => quote!(::core::option::Option<#(#arguments)*>),
        Field::Pointer(_) => quote!(__rt::Pointer<#(#arguments)*>),
        Field::Tuple(_) => quote!((#(#arguments,)*)),
        Field::Own(_) => quote!(__rt::Derived<#id, (#(#arguments,)*)>),
        Field::Held(index, _) => quote!(__rt::Derived<{ __HELD[#index] }, (#(#arguments,)*)>),
        Field::Opaque(index) => {
            let (ty, tag) = (outside(item, item.opaque[*index].to_token_stream()), format_ident!("__OPAQUE{index}"));
            quote!(__rt::Opaque<#ty, #tag>)
        }
        Field::Float(_) => quote!(__rt::Float),
    }
}
