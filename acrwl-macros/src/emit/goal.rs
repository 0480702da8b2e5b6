//! What `solve!` expands to.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::inputs::Demand;
use super::names::{Names, type_arguments};
use super::spelling::{Spelling, faulty, numbered};
use super::{inputs, links, lints, tables};
use crate::diagnostics::{Diagnostic, Warning};
use crate::lower::Lowered;
use crate::model::{Goal, Import, Input, Variable};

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
    let demands: Vec<Demand> =
        goal.inputs.iter().enumerate().map(|(index, input)| inputs::fit(spelling, index, input, &mut open)).collect();
    let (traits, bounds): (Vec<_>, Vec<_>) = demands.iter().map(|demand| (&demand.items, &demand.bound)).unzip();
    let inferred = (0..open.last().map_or(0, |last| last + 1)).map(|index| numbered("__S", index));
    let type_arguments = type_arguments(inferred.map(|sort| quote!(<#sort as __rt::Typed>::TYPE)));
    let open: Vec<TokenStream> = open.into_iter().map(|index| numbered("__S", index)).collect();
    let types: Vec<TokenStream> = (0..goal.inputs.len()).map(|index| numbered("__V", index)).collect();
    let values: Vec<Ident> = (0..goal.inputs.len()).map(|index| format_ident!("__value{index}")).collect();
    let (offering, arguments) = arguments(private, &goal.inputs, &demands, &open);
    let Answer { sorts, derived, clauses } = Answer::of(spelling, goal);
    let variable_names = goal.variables.iter().map(|variable| &variable.name);
    let variable_types = goal.variables.iter().map(|variable| names.ty(&variable.ty));
    let (statics, function) = (tables::statics(spelling, lowered), names.function(goal.function));
    let given = goal.inputs.iter().filter_map(|input| input.facts_of).map(|id| names.function(id));
    let abi = lints::abi_for(1 + values.len());
    let (warnings, links) = (warnings.iter().map(Warning::tokens), links::checks(spelling));
    quote! {{
        #(#warnings)*
        #innermost
        #links
        #(#traits)*
        #abi fn __query<
            #(#open: #private::Sort + #private::Typed,)* #(#derived: 'static,)* #(#types: #bounds + ?::core::marker::Sized),*
        >(
            _: ::core::marker::PhantomData<(#(#open,)*)>, #(#values: &#types),*
        ) -> #private::Query<(#(<#sorts as #private::Sort>::Rust),*)>
        where
            #(#clauses),*
        {
            #statics
            let __goal = const {
                &__rt::Goal {
                    function: #function,
                    variables: &[#((#variable_names, #variable_types)),*],
                    types: #type_arguments,
                    inputs: &[#(#given),*],
                }
            };
            __rt::query(__goal, [#(<#types as #bounds>::supply(#values)),*], |__values| {
                let __answer = (#(__values.take::<#sorts>()?),*);
                ::core::result::Result::Ok(__answer)
            })
        }
        #offering
        __query(#(#arguments),*)
    }}
}

/// The arguments of `__query`, after the statements that they need. Each Rust value is offered to its sort on the way,
/// and the first argument ties the open parts of those sorts to the function's.
fn arguments(
    private: &TokenStream,
    inputs: &[Input],
    demands: &[Demand],
    open: &[TokenStream],
) -> (TokenStream, Vec<TokenStream>) {
    let phantom = quote!(::core::marker::PhantomData);
    if inputs.is_empty() {
        return (TokenStream::new(), vec![phantom]);
    }
    let (all, sorts) = (Ident::new("__sorts", Span::mixed_site()), demands.iter().map(|demand| &demand.sort));
    let phantoms = demands.iter().map(|_| &phantom);
    let statements = quote! {
        use #private::Offer as __Offer;
        fn __sorts<#(#open),*>() -> (#phantom<(#(#open,)*)>, #(#phantom<#sorts>),*) {
            (#phantom, #(#phantoms),*)
        }
        let #all = __sorts();
    };
    let offers = inputs.iter().zip(1_usize..).map(|(Input { rust, span, .. }, position)| {
        // With the value's own span, so that rustc reports a mismatch there.
        let position = syn::Index::from(position);
        quote_spanned!(*span=> __Offer::new(#all.#position, &#rust).__offered())
    });
    (statements, [quote!(#all.0)].into_iter().chain(offers).collect())
}

/// How the variables of a goal are read.
struct Answer {
    sorts: Vec<TokenStream>,
    /// A type parameter for each derived type in them. The goal may have no path to that type, so rustc infers it.
    derived: Vec<TokenStream>,
    /// What `__query` must demand of its parameters for that.
    clauses: Vec<TokenStream>,
}

impl Answer {
    fn of(spelling: &Spelling<'_>, goal: &Goal) -> Self {
        let (private, mut answer) =
            (&spelling.private, Self { sorts: Vec::new(), derived: Vec::new(), clauses: Vec::new() });
        for Variable { ty, .. } in &goal.variables {
            let before = answer.derived.len();
            let sort = spelling.sort_with(ty, &|index| numbered("__S", index), &mut |id, arguments| {
                let rust = numbered("__R", answer.derived.len());
                answer.clauses.push(quote!(#private::Id<#id>: #private::Instance<#rust, #arguments>));
                answer.derived.push(rust.clone());
                rust
            });
            if answer.derived.len() > before || !ty.variables().is_empty() {
                answer.clauses.push(quote!(#sort: #private::Yields<<#sort as #private::Sort>::Rust>));
            }
            answer.sorts.push(sort);
        }
        answer
    }
}
