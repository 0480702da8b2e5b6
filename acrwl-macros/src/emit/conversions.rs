//! Conversions between the Rust types of a program and terms.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::boxing::Layouts;
use super::datatypes::{constructor_name, is_struct};
use super::lints;
use super::names::Names;
use super::spelling::{Spelling, handle, numbered};
use crate::model::{Constructor, DatatypeId};

/// The impls that make a declared datatype a sort, and print it.
pub fn declared(spelling: &Spelling<'_>, layouts: &Layouts<'_>, id: DatatypeId) -> TokenStream {
    let datatype = spelling.program.datatype(id);
    let name = spelling.name(id);
    let sorts: Vec<TokenStream> = (0..datatype.parameters).map(|index| numbered("__S", index)).collect();
    let values: Vec<TokenStream> = (0..datatype.parameters).map(|index| numbered("__V", index)).collect();
    let orders = layouts.sorted(id).iter().map(|is_sorted| is_sorted.then(|| quote!(+ ::core::cmp::Ord)));
    let printed = values.iter().map(|_| quote!(__rt::Printed));
    let is_enumeration = datatype.parameters == 0
        && datatype.constructors.len() > 1
        && spelling.program.constructors_of(id).all(|it| it.fields.is_empty())
        && lints::attributes(spelling.program, id).all(|attribute| keeps_shape(&attribute));
    let (read, write) = if is_enumeration { by_index(spelling, id) } else { by_matching(spelling, layouts, id) };
    quote! {
        impl<#(#sorts: __rt::Sort),*> __rt::Sort for #name<#(#sorts),*> {
            type Rust = #name<#(#sorts::Rust),*>;
        }

        impl<#(#sorts: __rt::Prefers),*> __rt::Prefers for #name<#(#sorts),*> {
            type Preferred = #name<#(#sorts::Preferred),*>;
        }

        impl<#(#sorts: __rt::Yields<#values>, #values: 'static #orders),*> __rt::Yields<#name<#(#values),*>>
            for #name<#(#sorts),*>
        {
            const DECLARED: ::core::primitive::bool = true;

            fn read(__reader: &mut __rt::Reader<'_>) -> ::core::option::Option<#name<#(#values),*>> {
                #read
            }
        }

        impl<#(#sorts: __rt::Accepts<#values>, #values),*> __rt::Accepts<#name<#(#values),*>> for #name<#(#sorts),*> {
            fn write<'__v>(__value: &'__v #name<#(#values),*>, __writer: &mut __rt::Writer<'__v>) {
                #write
            }
        }

        impl<#(#sorts: 'static),*> __rt::Shape for #name<#(#sorts),*> {}

        impl<__P, __M, #(#sorts, #values: __rt::Suggests<__P, #sorts, __M>),*> __rt::Suggests<__P, #name<#(#sorts),*>, __M>
            for #name<#(#values),*> {}

        impl<#(#values: ::core::fmt::Debug),*> ::core::fmt::Display for #name<#(#values),*> {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __rt::display::<#name<#(#printed),*>, Self>(self, __f)
            }
        }
    }
}

/// Any other attribute may be a macro that adds or renumbers variants, which only a `match` would notice.
fn keeps_shape(attribute: &syn::Attribute) -> bool {
    ["doc", "derive", "default", "allow"].iter().any(|name| attribute.path().is_ident(name))
}

/// The code that reads and writes a datatype of constants. rustc would be slow over a `match` on thousands of them.
fn by_index(spelling: &Spelling<'_>, id: DatatypeId) -> (TokenStream, TokenStream) {
    let (name, array) = (spelling.name(id), Names::own_constructors(id));
    let variants = spelling.program.constructors_of(id).map(constructor_name);
    let read = quote! {
        static __VALUES: &[#name] = &[#(#name::#variants),*];
        __VALUES.get(__reader.constructor()?).copied()
    };
    (read, quote!(__writer.constructor(&#array[*__value as ::core::primitive::usize]);))
}

/// The code that reads and writes any other datatype.
fn by_matching(spelling: &Spelling<'_>, layouts: &Layouts<'_>, id: DatatypeId) -> (TokenStream, TokenStream) {
    let (reads, writes): (Vec<TokenStream>, Vec<TokenStream>) =
        spelling.program.constructors_of(id).map(|constructor| arms(spelling, layouts, constructor)).unzip();
    let name = spelling.name(id);
    let has_phantom = !is_struct(spelling.program, spelling.program.datatype(id)) && !layouts.phantoms(id).is_empty();
    let phantom = has_phantom.then(|| quote!(#name::__Phantom(__never, _) => match __never {},));
    // Without a catch-all arm, since a value that wrote nothing would leave a malformed term.
    (
        quote!(match __reader.constructor()? { #(#reads)* _ => ::core::option::Option::None }),
        quote!(match *__value { #(#writes)* #phantom }),
    )
}

/// The match arms that read and write one constructor.
fn arms(spelling: &Spelling<'_>, layouts: &Layouts<'_>, constructor: &Constructor) -> (TokenStream, TokenStream) {
    let program = spelling.program;
    let (owner, variant) = (spelling.name(constructor.datatype), constructor_name(constructor));
    let is_struct = is_struct(program, program.datatype(constructor.datatype));
    let path = if is_struct { owner } else { quote!(#owner::#variant) };
    let has_phantom = is_struct && !layouts.phantoms(constructor.datatype).is_empty();
    let (index, table) = (constructor.index, Names::own_constructors(constructor.datatype));
    if constructor.fields.is_empty() && !has_phantom {
        return (
            quote!(#index => ::core::option::Option::Some(#path),),
            quote!(#path => __writer.constructor(&#table[#index]),),
        );
    }

    let fields: Vec<Ident> = (0..constructor.fields.len()).map(|index| format_ident!("__field{index}")).collect();
    let sorts: Vec<TokenStream> =
        constructor.fields.iter().map(|ty| spelling.sort(ty, &|index| numbered("__S", index))).collect();
    let types: Vec<TokenStream> =
        constructor.fields.iter().map(|ty| spelling.rust(ty, &|index| numbered("__V", index))).collect();
    let built = fields
        .iter()
        .zip(layouts.boxed(constructor))
        .map(|(field, boxed)| if boxed { quote!(::std::boxed::Box::new(#field?)) } else { quote!(#field?) });
    let phantom = has_phantom.then(|| quote!(::core::marker::PhantomData));
    let read = quote! {
        #index => {
            #(let #fields = __reader.field::<#sorts, #types>();)*
            ::core::option::Option::Some(#path(#(#built,)* #phantom))
        }
    };
    let write = quote! {
        #path(#(ref #fields,)* ..) => {
            __writer.constructor(&#table[#index]);
            #(__writer.field::<#sorts, #types>(#fields);)*
        }
    };
    (read, write)
}

/// Lets rustc infer an opaque datatype from a Rust value, in the goals of this program.
pub fn opaque(spelling: &Spelling<'_>, id: DatatypeId) -> TokenStream {
    let (rust, handle, tag) = (spelling.name(id), handle(spelling.id), id.0);
    quote!(impl<__M> __rt::Suggests<#handle, __rt::Opaque<#rust, #tag>, __M> for #rust {})
}

/// Makes rustc check the Rust type of an opaque datatype where it is declared.
pub fn opaque_bounds(spelling: &Spelling<'_>, id: DatatypeId) -> TokenStream {
    let datatype = spelling.program.datatype(id);
    let (rust, lints) = (datatype.declaration.as_ref().map(|it| &it.rust), lints::of_alias(datatype));
    quote!(#lints const _: () = __rt::assert_opaque::<#rust>();)
}

/// For a program with errors, so that Rust code which prints its types still compiles.
pub fn fallback(spelling: &Spelling<'_>, id: DatatypeId) -> TokenStream {
    let name = spelling.name(id);
    let values: Vec<TokenStream> =
        (0..spelling.program.datatype(id).parameters).map(|it| numbered("__V", it)).collect();
    quote! {
        impl<#(#values),*> ::core::fmt::Display for #name<#(#values),*> {
            fn fmt(&self, _: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Result::Ok(())
            }
        }
    }
}
