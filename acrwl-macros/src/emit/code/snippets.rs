//! Names and small pieces of native code that need no context.

use proc_macro2::{Ident, Literal, Punct, Spacing, Span, TokenStream};
use quote::{format_ident, quote};

use crate::lower::code::{Operation, Var};
use crate::model::{FunctionId, OnWords};

pub fn suffixed(prefix: &str, number: usize) -> Ident {
    Ident::new(&format!("{prefix}{number}"), Span::call_site())
}

pub fn variable(var: Var) -> Ident {
    suffixed("__v", var.0)
}

/// With commas between them.
pub fn variables(vars: &[Var]) -> TokenStream {
    let vars = vars.iter().copied().map(variable);
    quote!(#(#vars),*)
}

/// The `static` whose thunks continue the stream of a function. Their last slot is the length of the last run.
pub fn stream_name(function: FunctionId) -> Ident {
    format_ident!("__CODE_STREAM_{}", function.0)
}

pub fn label(name: &str, number: usize) -> TokenStream {
    let (tick, name) = (Punct::new('\'', Spacing::Joint), suffixed(&format!("__{name}"), number));
    quote!(#tick #name)
}

pub fn load_fields(node: &Ident, fields: &[Var]) -> TokenStream {
    let (names, indices) = (fields.iter().copied().map(variable), (0..fields.len()).map(Literal::usize_unsuffixed));
    quote!(#(let mut #names = #node.field(#indices);)*)
}

/// The name of an operator in the runtime's `arithmetic`, with a suffix.
pub fn operator(operation: &Operation, suffix: &str) -> Ident {
    let (OnWords::Arithmetic { function, .. } | OnWords::Order { function, .. } | OnWords::Equality { function }) =
        operation.operator.facts().on_words.expect("an operation is worked out on words");
    let on_chars = if operation.orders_chars() { "_char" } else { "" };
    format_ident!("{function}{on_chars}{suffix}")
}
