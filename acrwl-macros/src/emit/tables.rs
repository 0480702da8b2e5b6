//! The statics that describe a program to the engines, and its native code.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::encode::Encoder;
use super::names::Names;
use super::spelling::{Spelling, numbered};
use super::{code, hosts};
use crate::lower::Lowered;
use crate::model::{Body, Constructor, Datatype, DatatypeId, Function, FunctionId, Theory};

/// All the statics, `__TABLES` among them. They need a block of their own.
pub fn statics(spelling: &Spelling<'_>, lowered: &Lowered) -> TokenStream {
    let program = spelling.program;
    let names = Names { program };
    let private = &spelling.private;
    let mut items = quote!(use #private as __rt;);
    items.extend(spelling.own_datatypes().map(|id| datatype(&names, id)));
    items.extend(spelling.own_datatypes().filter(|id| !program.datatype(*id).opaque).map(|id| typed(spelling, id)));
    items.extend(program.own_functions().map(|id| function(&names, id)));
    items.extend(program.own_functions().filter_map(|id| hosts::wrapper(spelling, id)));
    items.extend(code::functions(&names, lowered));

    let datatypes = spelling.own_datatypes().map(Names::own_datatype);
    let functions = program.own_functions().map(Names::own_function);
    let imports = (0..program.imports.len()).map(|import| names.tables(import));
    quote! {
        #items
        static __TABLES: __rt::Tables = __rt::Tables {
            datatypes: &[#(&#datatypes),*],
            functions: &[#(&#functions),*],
            imports: &[#(#imports),*],
        };
    }
}

/// Lets a goal find a declared datatype from the sort that rustc infers for a Rust value.
fn typed(spelling: &Spelling<'_>, id: DatatypeId) -> TokenStream {
    let (name, item) = (spelling.name(id), Names::own_datatype(id));
    let sorts: Vec<TokenStream> =
        (0..spelling.program.datatype(id).parameters).map(|index| numbered("__S", index)).collect();
    quote! {
        impl<#(#sorts: __rt::Typed),*> __rt::Typed for #name<#(#sorts),*> {
            const TYPE: __rt::Type = __rt::Type::Data { 0: &#item, 1: &[#(#sorts::TYPE),*] };
        }
    }
}

fn datatype(names: &Names<'_>, id: DatatypeId) -> TokenStream {
    let Datatype { name, constructors, mutations, opaque, .. } = names.program.datatype(id);
    let (item, array, count) = (Names::own_datatype(id), Names::own_constructors(id), constructors.len());
    let constructors = names.program.constructors_of(id);
    // Facts may bring thousands of constants, and rustc is much quicker over their names alone.
    let constructors = if constructors.clone().all(|it| it.fields.is_empty() && it.theory == Theory::Free) {
        let constants = constructors.map(|constructor| &constructor.name);
        quote!(__rt::constants(&#item, [#(#constants),*]))
    } else {
        let constructors = constructors.map(|it| constructor(names, it));
        quote!([#(#constructors),*])
    };
    let mut encoder = Encoder::new(names.program);
    encoder.mutations(mutations);
    let mutations = encoder.finish(quote!(mutations));
    let values = if *opaque { quote!(Opaque) } else { quote!(Constructed) };
    quote! {
        static #array: [__rt::Constructor; #count] = #constructors;
        static #item: __rt::Datatype = __rt::Datatype {
            name: #name,
            values: __rt::Values::#values,
            constructors: &__rt::references(&#array),
            mutations: #mutations,
        };
    }
}

fn constructor(names: &Names<'_>, constructor: &Constructor) -> TokenStream {
    let Constructor { name, datatype, index, fields, theory, .. } = constructor;
    let datatype = Names::own_datatype(*datatype);
    let index = *index as u32;
    let fields = fields.iter().map(|field| names.ty(field));
    let theory = match theory {
        Theory::Free => quote!(Free),
        Theory::Multiset { tail } => quote!(Multiset { tail: #tail }),
        Theory::Set { tail } => quote!(Set { tail: #tail }),
        Theory::Commutative { left, right } => quote!(Commutative { left: #left, right: #right }),
        Theory::Associative => quote!(Associative),
        Theory::AssociativeCommutative => quote!(AssociativeCommutative),
        Theory::Ground => quote!(Ground),
        Theory::General => quote!(General),
    };
    quote! {
        __rt::Constructor {
            name: #name,
            datatype: &#datatype,
            index: #index,
            fields: &[#(#fields),*],
            theory: __rt::Theory::#theory,
            notation: __rt::Notation::Prefix,
        }
    }
}

fn function(names: &Names<'_>, id: FunctionId) -> TokenStream {
    let Function { name, parameters, body, .. } = names.program.function(id);
    let (item, entry, arity) = (Names::own_function(id), names.own_entry(id), parameters.len());
    let tabling = match body {
        Body::Tabled { keeps, inner } => {
            let (keeps, inner) = (format_ident!("{}", format!("{keeps:?}")), names.function(*inner));
            let is_predicate = names.program.function(id).is_predicate();
            quote!(Some { 0: __rt::Tabling { inner: #inner, keeps: __rt::Keeps::#keeps, is_predicate: #is_predicate } })
        }
        _ => quote!(None),
    };
    let body = match body {
        Body::Rules(_) | Body::Tabled { .. } => {
            let mut encoder = Encoder::new(names.program);
            encoder.rules(names.program.function(id).written_rules());
            let rules = encoder.finish(quote!(rules));
            quote!(Rules(#rules))
        }
        Body::Search { form, inner } => {
            let (form, inner) = (format_ident!("{}", form.facts().variant), names.function(*inner));
            quote!(Search(__rt::Form::#form, #inner))
        }
        Body::Host => {
            let wrapper = hosts::wrapper_name(id);
            quote!(Host(#wrapper))
        }
        Body::Input => quote!(Input),
        Body::Foreign => unreachable!("a foreign function stands in its own program's tables"),
    };
    let takes_types = names.program.function(id).takes_types();
    let parameters = names.program.form_parameters(id).into_iter().filter(|_| takes_types).map(|it| names.ty(it));
    let action = match names.program.action_type(id).map(|action| names.ty(action)) {
        Some(action) => quote!(Some { 0: #action }),
        None => quote!(None),
    };
    quote! {
        static #item: __rt::Function = __rt::Function {
            name: #name,
            arity: #arity,
            takes_types: #takes_types,
            parameters: &[#(#parameters),*],
            action: ::core::option::Option::#action,
            file: ::core::file!(),
            body: __rt::Body::#body,
            tabling: ::core::option::Option::#tabling,
            native: &#entry,
        };
    }
}
