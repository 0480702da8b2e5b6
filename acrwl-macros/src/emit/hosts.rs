//! The wrappers through which a program calls Rust.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::lints::generated_at;
use super::spelling::Spelling;
use crate::model::{Declaration, FunctionId};

pub fn wrapper_name(id: FunctionId) -> Ident {
    format_ident!("__host_{}", id.0)
}

/// A function from terms to a term. Where the signature has a type variable, the Rust code sees a value that it
/// can only compare, print and pass on.
pub fn wrapper(spelling: &Spelling<'_>, id: FunctionId) -> Option<TokenStream> {
    let function = spelling.program.function(id);
    let Declaration { attributes, rust, parameters, .. } = function.declaration.as_ref()?;
    let rust = rust.as_ref()?;
    let span = generated_at(rust.clone().into_iter().next()?.span());
    let (wrapper, name) = (wrapper_name(id), &function.name);

    let term = |index: usize| -> TokenStream { quote!(__rt::Generic<#index>) };
    let is_generic = !parameters.is_empty();
    let types: Vec<_> = function.parameters.iter().map(|ty| spelling.rust(ty, &term)).collect();
    let sorts = function.parameters.iter().map(|ty| spelling.sort(ty, &term));
    let indices = 0..function.parameters.len();
    let values: Vec<_> = indices.clone().map(|index| format_ident!("__value{index}")).collect();
    let (result, result_sort) = (spelling.rust(&function.result, &term), spelling.sort(&function.result, &term));
    let call = if function.parameters.is_empty() {
        let value = quote_spanned!(span=> __rt::constant(#rust));
        quote!(let __result: #result = #value;)
    } else {
        let borrowed = quote_spanned!(span=> &(#rust));
        quote! {
            let __function: &dyn ::core::ops::Fn(#(#types),*) -> #result = #borrowed;
            let __result: #result = __function(#(#values),*);
        }
    };
    // The user's code and attributes get a function of the declared type, so that no `return` can give a mere term.
    // Methods are called by path, so that no trait in the user's scope can take their place.
    Some(quote! {
        fn #wrapper(__arguments: &[__rt::Term]) -> ::core::result::Result<__rt::Term, __rt::Error> {
            #attributes
            fn __typed((#(#values,)*): (#(#types,)*)) -> ::core::result::Result<#result, __rt::Error> {
                #call
                ::core::result::Result::Ok(__result)
            }
            let __call = __rt::HostCall::new(#name, __arguments, #is_generic);
            let __result = __typed((#(__rt::HostCall::argument::<#sorts, #types>(&__call, #indices)?,)*))?;
            __rt::HostCall::result::<#result_sort, #result>(&__call, &__result)
        }
    })
}
