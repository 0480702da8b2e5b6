//! The statics that describe a derived type to the engines.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;

use super::{outside, substituted};
use crate::syntax::{Collection, Field, Item, Variant};

/// The ids of the derived types that its fields name, as a constant.
fn held(item: &Item) -> TokenStream {
    let has_bounds =
        item.generics.where_clause.is_some() || item.generics.type_params().any(|it| !it.bounds.is_empty());
    let id = |path: &syn::Path| {
        // A constant cannot mention the parameters. Any type will do in their place unless they have bounds, and then
        // the held type's macro has its id, though rustc says less if there is none.
        if has_bounds && item.is_open(path) {
            let mut name = path.clone();
            name.segments.iter_mut().for_each(|segment| segment.arguments = syn::PathArguments::None);
            return quote!(#name!());
        }
        let any = |name: &_| item.generics.type_params().any(|it| it.ident == *name).then(|| quote!(()));
        let closed = substituted(outside(item, path.to_token_stream()), &any);
        quote!(<#closed as __rt::Data>::ID)
    };
    let ids = item.held.iter().map(id);
    quote!(&[#(#ids),*])
}

/// `__TABLES`, with what it needs.
pub fn statics(item: &Item, id: u64) -> TokenStream {
    let (held, opaque) = (held(item), item.opaque.iter().map(|_| quote!(&__rt::builtin::OPAQUE_TYPE)));
    let (name, count) = (item.name.unraw().to_string(), item.variants.len());
    let constructors = item.variants.iter().zip(0_u32..).map(|(variant, index)| constructor(variant, index));
    quote! {
        const __ID: ::core::primitive::u64 = #id;
        const __HELD: &[::core::primitive::u64] = #held;
        static __TABLES: __rt::Tables =
            __rt::Tables { datatypes: &[&__DATATYPE, #(#opaque),*], functions: &[], imports: &[] };
        static __CONSTRUCTORS: [__rt::Constructor; #count] = [#(#constructors),*];
        static __DATATYPE: __rt::Datatype = __rt::Datatype {
            name: #name,
            values: __rt::Values::Constructed,
            constructors: &__rt::references(&__CONSTRUCTORS),
            mutations: __rt::Encoded::built_by(::std::vec::Vec::new),
        };
    }
}

fn constructor(variant: &Variant, index: u32) -> TokenStream {
    let (name, names) = (variant.name.unraw().to_string(), Vec::from_iter(variant.field_names()));
    let notation = if names.is_empty() { quote!(Prefix) } else { quote!(Record(&[#(#names),*])) };
    let fields = variant.fields.iter().map(|(_, field)| ty(field));
    quote! {
        __rt::Constructor {
            name: #name,
            datatype: &__DATATYPE,
            index: #index,
            fields: &[#(#fields),*],
            theory: __rt::Theory::Free,
            notation: __rt::Notation::#notation,
        }
    }
}

/// A `__rt::Type`.
fn ty(field: &Field) -> TokenStream {
    let datatype = match field {
        Field::Int => return quote!(__rt::Type::Int),
        Field::Char => return quote!(__rt::Type::Char),
        Field::Str => return quote!(__rt::Type::Str),
        Field::Parameter(index) => return quote!(__rt::Type::Parameter(#index)),
        Field::Pointer(inner) => return ty(inner),
        Field::Bool => quote!(&__rt::builtin::BOOL_TYPE),
        Field::Collection(Collection::List, _) => quote!(&__rt::builtin::LIST_TYPE),
        Field::Collection(Collection::Set, _) => quote!(&__rt::builtin::SET_TYPE),
        Field::Collection(Collection::Multiset, _) => quote!(&__rt::builtin::MSET_TYPE),
        Field::Option(_) => quote!(&__rt::builtin::OPTION_TYPE),
        Field::Tuple(fields) => {
            let arity = fields.len();
            quote!(&__rt::builtin::TUPLE_TYPES[#arity])
        }
        Field::Own(_) => quote!(&__DATATYPE),
        Field::Held(index, _) => quote!(__rt::derived::<{ __HELD[#index] }, _>().datatypes[0]),
        Field::Opaque(_) | Field::Float(_) => quote!(&__rt::builtin::OPAQUE_TYPE),
    };
    let arguments = field.arguments().iter().map(ty);
    // With braces, the slice lives as long as the static even if it cannot be promoted.
    quote!(__rt::Type::Data { 0: #datatype, 1: &[#(#arguments),*] })
}
