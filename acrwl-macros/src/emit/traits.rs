//! The standard traits of a generated type that holds a derived one. That need not have them, so `#[derive]` will not
//! do: each is implemented where the derived types have it.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::datatypes::{constructor_name, is_struct};
use super::spelling::{Spelling, numbered};
use crate::model::{DatatypeId, Program, Type};

/// The outermost derived types in the values of a datatype, in terms of its parameters.
pub fn held_derived(program: &Program, id: DatatypeId) -> Vec<Type> {
    if program.derived().next().is_none() {
        return Vec::new();
    }
    let mut pending = vec![Type::Data(id, (0..program.datatype(id).parameters).map(Type::Parameter).collect())];
    let (mut seen, mut found) = (HashSet::new(), Vec::new());
    while let Some(ty) = pending.pop() {
        let Type::Data(datatype, arguments) = &ty else { continue };
        if !seen.insert(ty.clone()) {
            continue;
        }
        if program.datatype(*datatype).derived.is_none() {
            let fields = program.constructors_of(*datatype).flat_map(|constructor| &constructor.fields);
            pending.extend(fields.map(|field| field.substituted(arguments)));
        } else if arguments.iter().any(|argument| is_declared_in(program, argument)) {
            // A bound on it could be a bound on the datatype itself, which rustc cannot prove.
            pending.extend_from_slice(arguments);
        } else {
            found.push(ty);
        }
    }
    found
}

fn is_declared_in(program: &Program, ty: &Type) -> bool {
    let Type::Data(id, arguments) = ty else { return false };
    let datatype = program.datatype(*id);
    datatype.declaration.is_some() && !datatype.opaque
        || arguments.iter().any(|argument| is_declared_in(program, argument))
}

/// One constructor, as two patterns.
struct Case {
    name: String,
    path: TokenStream,
    left: Vec<Ident>,
    right: Vec<Ident>,
}

impl Case {
    fn with(&self, fields: impl IntoIterator<Item = impl ToTokens>) -> TokenStream {
        let (path, members, fields) = (&self.path, (0..self.left.len()).map(syn::Index::from), fields.into_iter());
        quote!(#path { #(#members: #fields),* })
    }
}

fn cases(program: &Program, id: DatatypeId, has_phantom: bool) -> Vec<Case> {
    let is_struct = is_struct(program, program.datatype(id));
    let case = |name: Ident, count: usize| Case {
        name: name.to_string(),
        path: if is_struct { quote!(Self) } else { quote!(Self::#name) },
        left: (0..count).map(|index| format_ident!("__left{index}")).collect(),
        right: (0..count).map(|index| format_ident!("__right{index}")).collect(),
    };
    let more = usize::from(is_struct && has_phantom);
    let written = program.constructors_of(id).map(|it| case(constructor_name(it), it.fields.len() + more));
    written.chain((has_phantom && !is_struct).then(|| case(format_ident!("__Phantom"), 2))).collect()
}

/// `held` is what [`held_derived`] gives.
pub fn conditional(spelling: &Spelling<'_>, id: DatatypeId, held: &[Type], has_phantom: bool) -> TokenStream {
    let name = spelling.name(id);
    let parameters: Vec<TokenStream> =
        (0..spelling.program.datatype(id).parameters).map(|it| numbered("__V", it)).collect();
    let held: Vec<TokenStream> = held.iter().map(|ty| spelling.rust(ty, &|index| numbered("__V", index))).collect();
    // With a lifetime in it, a bound that is false leaves the impl out, and is no error.
    let implement = |path: TokenStream, body: TokenStream| {
        quote! {
            #[automatically_derived]
            impl<#(#parameters: #path),*> #path for #name<#(#parameters),*> where #(for<'__a> #held: #path),* { #body }
        }
    };
    let cases = cases(spelling.program, id, has_phantom);
    let each = |body: &dyn Fn(&Case, usize) -> TokenStream| {
        let arms = cases.iter().enumerate().map(|(index, case)| (case.with(&case.left), body(case, index)));
        let (patterns, bodies): (Vec<TokenStream>, Vec<TokenStream>) = arms.unzip();
        quote!(match self { #(#patterns => { #bodies })* })
    };
    // It compares the positions of two constructors, and then their fields until one is not `equal`.
    let compare = |function: TokenStream, equal: TokenStream| {
        let patterns = cases.iter().map(|Case { path, .. }| quote!(#path { .. }));
        let indices = 0..cases.len();
        let fields = each(&|case @ Case { left, right, .. }, _| {
            let other = case.with(right);
            quote! {
                if let #other = __other {
                    #(match #function(#left, #right) { #equal => {} __unequal => return __unequal })*
                }
            }
        });
        quote! {
            #fields
            let __position = |__value: &Self| match __value { #(#patterns => #indices),* };
            #function(&__position(self), &__position(__other))
        }
    };
    let clone = each(&|case, _| case.with(case.left.iter().map(|field| quote!(::core::clone::Clone::clone(#field)))));
    let debug = each(&|Case { name, left, .. }, _| quote!(__f.debug_tuple(#name)#(.field(#left))*.finish()));
    let feed = quote!(::core::hash::Hash::hash);
    let hash = each(&|Case { left, .. }, index| quote!(#feed(&#index, __state); #(#feed(#left, __state);)*));
    let ordering = quote!(::core::cmp::Ordering);
    let equal = compare(quote!(::core::cmp::PartialEq::eq), quote!(true));
    let partial =
        compare(quote!(::core::cmp::PartialOrd::partial_cmp), quote!(::core::option::Option::Some(#ordering::Equal)));
    let total = compare(quote!(::core::cmp::Ord::cmp), quote!(#ordering::Equal));
    let impls = [
        (quote!(clone::Clone), quote!(fn clone(&self) -> Self { #clone })),
        (
            quote!(fmt::Debug),
            quote!(fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { #debug }),
        ),
        (quote!(hash::Hash), quote!(fn hash<__H: ::core::hash::Hasher>(&self, __state: &mut __H) { #hash })),
        (quote!(cmp::PartialEq), quote!(fn eq(&self, __other: &Self) -> ::core::primitive::bool { #equal })),
        (quote!(cmp::Eq), TokenStream::new()),
        (
            quote!(cmp::PartialOrd),
            quote!(fn partial_cmp(&self, __other: &Self) -> ::core::option::Option<#ordering> { #partial }),
        ),
        (quote!(cmp::Ord), quote!(fn cmp(&self, __other: &Self) -> #ordering { #total })),
    ];
    impls.into_iter().map(|(path, body)| implement(quote!(::core::#path), body)).collect()
}
