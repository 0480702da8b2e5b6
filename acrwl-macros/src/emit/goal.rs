//! What `solve!` expands to.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::names::{Names, type_arguments};
use super::spelling::{Spelling, faulty, numbered};
use super::{inputs, links, lints, tables};
use crate::diagnostics::{Diagnostic, Warning};
use crate::lower::Lowered;
use crate::model::{Goal, Import, Input};

/// What stands for a goal that has errors or asks a faulty program, and `None` for any other.
pub fn faulty_goal(spelling: &Spelling<'_>, errors: &[Diagnostic]) -> Option<TokenStream> {
    let (Some(Import { id, prefix, faulty: is_faulty, .. }), []) = (spelling.program.imports.last(), errors) else {
        let errors = errors.iter().map(Diagnostic::tokens);
        // They may come of its being the wrong program.
        let innermost = links::innermost(spelling);
        return Some(quote!({ #innermost #((#errors));* }));
    };
    let alias = faulty(id);
    is_faulty.then(|| quote!(<#prefix #alias>::new()))
}

/// An expression of type `Query<T>`.
///
/// It calls a generic function of its own with the Rust values. So rustc infers the sorts that only those values fix,
/// and reports a value that does not fit at that value.
pub fn goal(spelling: &Spelling<'_>, lowered: &Lowered, goal: &Goal, warnings: &[Warning]) -> TokenStream {
    let names = Names { program: spelling.program };
    let innermost = links::innermost(spelling);
    let private = &spelling.private;
    let mut open: BTreeSet<usize> = BTreeSet::new();
    let (traits, bounds): (Vec<TokenStream>, Vec<TokenStream>) =
        goal.inputs.iter().enumerate().map(|(index, input)| inputs::fit(spelling, index, input, &mut open)).unzip();
    let inferred = (0..open.last().map_or(0, |last| last + 1)).map(|index| numbered("__S", index));
    let type_arguments = type_arguments(inferred.map(|sort| quote!(<#sort as __rt::Typed>::TYPE)));
    let open = open.into_iter().map(|index| numbered("__S", index));
    let types: Vec<TokenStream> = (0..goal.inputs.len()).map(|index| numbered("__V", index)).collect();
    let values: Vec<Ident> = (0..goal.inputs.len()).map(|index| format_ident!("__value{index}")).collect();
    let arguments = goal.inputs.iter().map(|Input { rust, span, .. }| quote_spanned!(*span=> &#rust));

    let sorts = goal.variables.iter().map(|variable| spelling.sort(&variable.ty, &|index| numbered("__S", index)));
    let answer = goal.variables.iter().map(|variable| {
        spelling.rust(&variable.ty, &|index| {
            let sort = numbered("__S", index);
            quote!(<#sort as #private::Sort>::Rust)
        })
    });
    let variable_names = goal.variables.iter().map(|variable| &variable.name);
    let variable_types = goal.variables.iter().map(|variable| names.ty(&variable.ty));
    let (statics, function) = (tables::statics(spelling, lowered), names.function(goal.function));
    let abi = lints::abi_for(values.len());
    let (warnings, links) = (warnings.iter().map(Warning::tokens), links::checks(spelling));
    quote! {{
        #(#warnings)*
        #innermost
        #links
        #(#traits)*
        #abi fn __query<#(#open: #private::Sort + #private::Typed,)* #(#types: #bounds + ?::core::marker::Sized),*>(
            #(#values: &#types),*
        ) -> #private::Query<(#(#answer),*)> {
            #statics
            let __goal = const {
                &__rt::Goal {
                    function: #function,
                    variables: &[#((#variable_names, #variable_types)),*],
                    types: #type_arguments,
                }
            };
            __rt::query(__goal, [#(<#types as #bounds>::supply(#values)),*], |__values| {
                let __answer = (#(__values.take::<#sorts>()?),*);
                ::core::result::Result::Ok(__answer)
            })
        }
        __query(#(#arguments),*)
    }}
}
