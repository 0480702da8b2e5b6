//! How the types of the language are spelled in Rust. Paths are absolute, so that no item of the user's can hide them.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::lints::{as_generated, generated_at};
use crate::model::{Datatype, DatatypeId, Derived, Import, Origin, Program, Type};

/// The hidden type through which other programs and goals reach a program's statics.
pub fn handle(id: &str) -> Ident {
    format_ident!("__Acrwl_{id}")
}

/// The hidden alias of a datatype, which is in reach wherever its program is.
pub fn alias(id: &str, datatype: &Datatype) -> Ident {
    format_ident!("__Acrwl_{id}_{}", datatype.derived.as_ref().map_or(&datatype.name, |derived| &derived.name))
}

/// The hidden alias that a program with errors has. To rustc it is an error that has been reported already.
pub fn faulty(id: &str) -> Ident {
    format_ident!("__AcrwlFaulty_{id}")
}

/// The name that each program gives its handle as well, so that it means the innermost one's. rustc prints it when
/// that is ambiguous.
pub const INNERMOST: &str = "__AcrwlNeedsOneProgramInScopeOrNameItsModule";

/// Spells the type variable with this number.
pub type Parameters<'a> = &'a dyn Fn(usize) -> TokenStream;

/// Type variables named `prefix0`, `prefix1`, …
pub fn numbered(prefix: &str, index: usize) -> TokenStream {
    format_ident!("{prefix}{index}").into_token_stream()
}

pub struct Spelling<'p> {
    pub program: &'p Program,
    /// The path of the runtime's hidden module.
    pub private: TokenStream,
    pub id: &'p str,
    /// Whether imported and opaque datatypes go by the names that the user knows, for rustdoc's sake. Such a name may
    /// lead to any type, so code that converts values never uses one, and rustc compares the two where they meet.
    pub familiar: bool,
}

impl Spelling<'_> {
    pub fn familiar(&self) -> Self {
        Self { private: self.private.clone(), familiar: true, ..*self }
    }

    /// The Rust type of its values.
    pub fn rust(&self, ty: &Type, parameters: Parameters<'_>) -> TokenStream {
        let private = &self.private;
        let (id, arguments) = match ty {
            Type::Int => return quote!(::core::primitive::i64),
            Type::Char => return quote!(::core::primitive::char),
            Type::Str => return quote!(::std::string::String),
            _ if *ty == Type::FAULTY => return faulty(self.id).into_token_stream(),
            Type::Parameter(index) => return parameters(*index),
            Type::Data(id, arguments) => (*id, arguments),
        };
        let arguments = arguments.iter().map(|argument| self.rust(argument, parameters));
        let name = match id {
            DatatypeId::BOOL => return quote!(::core::primitive::bool),
            DatatypeId::LIST => quote!(::std::vec::Vec),
            DatatypeId::SET => quote!(::std::collections::BTreeSet),
            DatatypeId::MSET => quote!(#private::Mset),
            DatatypeId::OPTION => quote!(::core::option::Option),
            _ if id.tuple_arity().is_some() => return quote!((#(#arguments,)*)),
            _ if self.program.datatype(id).parameters == 0 => return self.name(id),
            _ => self.name(id),
        };
        quote!(#name<#(#arguments),*>)
    }

    /// The runtime's `Sort` for it, which knows how to convert its values. A generated type is its own sort.
    pub fn sort(&self, ty: &Type, parameters: Parameters<'_>) -> TokenStream {
        self.sort_with(ty, parameters, &mut |_, _| TokenStream::new())
    }

    /// The same, where `rust` gives the Rust type of each derived type from its id and the tuple of its arguments' sorts.
    pub fn sort_with(
        &self,
        ty: &Type,
        parameters: Parameters<'_>,
        rust: &mut dyn FnMut(u64, &TokenStream) -> TokenStream,
    ) -> TokenStream {
        let private = &self.private;
        let (id, arguments) = match ty {
            Type::Int => return quote!(#private::Int),
            Type::Char => return quote!(#private::Char),
            Type::Str => return quote!(#private::Str),
            Type::Parameter(index) => return parameters(*index),
            Type::Data(id, arguments) => (*id, arguments),
        };
        let arguments: Vec<TokenStream> = arguments.iter().map(|it| self.sort_with(it, parameters, rust)).collect();
        if let Some(Derived { id, .. }) = self.program.datatype(id).derived {
            let arguments = quote!((#(#arguments,)*));
            let rust = rust(id, &arguments);
            return quote!(#private::Derived<#id, #arguments, #rust>);
        }
        let name = match id {
            DatatypeId::BOOL => return quote!(#private::Bool),
            DatatypeId::LIST => quote!(#private::List),
            DatatypeId::SET => quote!(#private::Set),
            DatatypeId::MSET => quote!(#private::Mset),
            DatatypeId::OPTION => quote!(::core::option::Option),
            _ if id.tuple_arity().is_some() => return quote!((#(#arguments,)*)),
            _ if self.program.datatype(id).opaque => {
                let rust = self.name(id);
                return quote!(#private::Opaque<#rust>);
            }
            _ => self.name(id),
        };
        quote!(#name<#(#arguments),*>)
    }

    /// The path of a datatype that is not built in.
    pub fn name(&self, id: DatatypeId) -> TokenStream {
        let datatype = self.program.datatype(id);
        let plain = |span: Span| -> Ident { Ident::new(&datatype.name, span) };
        if let Some(used) = datatype.derived.as_ref().and_then(|derived| derived.uses.first()).filter(|_| self.familiar)
        {
            return as_generated(&used.path);
        }
        match (&datatype.declaration, datatype.place.origin) {
            (Some(declaration), _) => match &declaration.rust {
                None => plain(generated_at(declaration.span)).into_token_stream(),
                Some(rust) if self.familiar => as_generated(rust),
                Some(_) => alias(self.id, datatype).into_token_stream(),
            },
            (None, Origin::Imported(import)) => {
                let Import { id, prefix, direct, .. } = &self.program.imports[import];
                let known =
                    self.familiar && *direct && !datatype.opaque && datatype.derived.is_none() && !prefix.is_empty();
                let name = if known { plain(Span::call_site()) } else { alias(id, datatype) };
                quote!(#prefix #name)
            }
            (None, _) => plain(Span::call_site()).into_token_stream(),
        }
    }

    /// The program's own datatypes.
    pub fn own_datatypes(&self) -> impl Iterator<Item = DatatypeId> {
        (0..self.program.datatypes.len())
            .map(DatatypeId)
            .filter(|id| self.program.datatype(*id).place.origin == Origin::Own)
    }
}
