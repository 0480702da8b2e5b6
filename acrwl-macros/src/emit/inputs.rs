//! The Rust values of a goal.

use std::cell::RefCell;
use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::names::Names;
use super::spelling::{Spelling, numbered};
use crate::model::{Input, Program, Type};

const CONVERSIONS: &str = "`Int` is any integer, `Str` is `String` or `str`, and a collection is a slice, an array, a `Vec`, \
    a standard set or map, or an `Mset`";
const OPAQUE: &str =
    "any other Rust type can derive `acrwl::Data`, or be declared, as in `datatypes City = crate::City;`";

/// What a goal demands of one Rust value.
pub struct Demand {
    pub sort: TokenStream,
    /// The trait that its type must have, and the items that define that.
    pub bound: TokenStream,
    pub items: TokenStream,
}

/// The Rust types that fit `input` get a trait of their own, so that rustc can say what is expected in the language's
/// notation.
///
/// `open` holds the type variables that earlier values fix. The first value to mention one suggests its sort, and the
/// later ones only have to fit.
pub fn fit(spelling: &Spelling<'_>, index: usize, input: &Input, open: &mut BTreeSet<usize>) -> Demand {
    let (program, private) = (spelling.program, &spelling.private);
    let handle = Names { program }.handle(program.imports.len() - 1);
    let mentioned: RefCell<BTreeSet<usize>> = RefCell::default();
    let parameter = |index: usize| -> TokenStream {
        let sort = numbered("__S", index);
        let is_first = mentioned.borrow_mut().insert(index) && !open.contains(&index);
        let mode = if is_derived_argument(program, &input.ty, index) { quote!(Exact) } else { quote!(Wide) };
        if is_first { quote!(#private::Inferred<#handle, #sort, #private::#mode>) } else { sort }
    };
    let with_rows = input.facts_of.map(|id| program.function(id)).filter(|function| !function.parameters.is_empty());
    let (sort, expected) = match (&input.ty, with_rows) {
        (ty, Some(function)) => {
            let (arity, has_result) = (function.parameters.len(), !function.has_only_true_facts());
            let (sort, fact) = (spelling.sort(ty, &parameter), written(program, ty));
            let or_map = if has_result { ", or a map" } else { "" };
            let expected = format!("a collection of `{fact}`{or_map}");
            (quote!(#private::Rows<#sort, #arity, #has_result>), expected)
        }
        (Type::Data(_, element), _) if input.is_searched => {
            let sort = spelling.sort(&element[0], &parameter);
            (quote!(#private::Collection<#sort>), format!("a collection of `{}`", written(program, &element[0])))
        }
        (Type::Parameter(index), _) if open.contains(index) => {
            (parameter(*index), "the type of an earlier value".to_owned())
        }
        (Type::Parameter(index), _) => (parameter(*index), "a type of the program".to_owned()),
        (ty, _) => (spelling.sort(ty, &parameter), format!("`{}`", written(program, ty))),
    };
    open.extend(mentioned.take());

    let module = format_ident!("__input{index}");
    let (message, label) =
        (format!("mismatched types: expected {expected}, found `{{Self}}`"), format!("expected {expected}"));
    // In a module of its own, no item of the user's can hide `diagnostic`.
    let items = quote! {
        mod #module {
            #[diagnostic::on_unimplemented(message = #message, label = #label, note = #CONVERSIONS, note = #OPAQUE)]
            pub trait Fits<S> {
                fn supply(value: &Self) -> #private::Supplied;
            }

            #[diagnostic::do_not_recommend]
            impl<S: #private::Accepts<V>, V: ?::core::marker::Sized> Fits<S> for V {
                fn supply(value: &V) -> #private::Supplied {
                    S::supply(value)
                }
            }
        }
    };
    Demand { bound: quote!(#module::Fits<#sort>), sort, items }
}

/// Whether a type variable stands among the arguments of a derived type in `ty`.
fn is_derived_argument(program: &Program, ty: &Type, variable: usize) -> bool {
    match ty {
        Type::Data(id, _) if program.datatype(*id).derived.is_some() => ty.variables().contains(&variable),
        Type::Data(_, arguments) => arguments.iter().any(|argument| is_derived_argument(program, argument, variable)),
        _ => false,
    }
}

/// A type in the language's notation.
fn written(program: &Program, ty: &Type) -> String {
    let (id, arguments) = match ty {
        Type::Int => return "Int".to_owned(),
        Type::Char => return "Char".to_owned(),
        Type::Str => return "Str".to_owned(),
        Type::Parameter(_) => return "_".to_owned(),
        Type::Data(id, arguments) => (id, arguments),
    };
    let name = &program.datatype(*id).name;
    let arguments = arguments.iter().map(|argument| written(program, argument)).collect::<Vec<String>>().join(", ");
    match id.tuple_arity() {
        Some(_) => format!("({arguments})"),
        None if arguments.is_empty() => name.to_owned(),
        None => format!("{name}<{arguments}>"),
    }
}
