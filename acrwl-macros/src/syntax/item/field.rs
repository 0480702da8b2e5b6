//! The types of an item's fields. A macro sees only how they are spelled, so this takes them at their word, and the
//! generated code compiles only if that was right.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;

use super::{Item, MOST_PARTS, extent_of};
use crate::diagnostics::Diagnostic;
use crate::syntax::cursor::Parsed;
use crate::syntax::{Collection, rust};

const INTEGERS: [&str; 12] = ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"];

/// The type of a field or of a part of one.
pub enum Field {
    Int,
    Bool,
    Char,
    Str,
    Parameter(usize),
    Collection(Collection, Box<Self>),
    Option(Box<Self>),
    /// `Box`, `Rc` or `Arc`
    Pointer(Box<Self>),
    Tuple(Vec<Self>),
    /// The item itself.
    Own(Vec<Self>),
    /// By its position in [`Item::held`].
    Held(usize, Vec<Self>),
    /// By its position in [`Item::opaque`].
    Opaque(usize),
    Float(usize),
}

impl Field {
    pub fn arguments(&self) -> &[Self] {
        match self {
            Self::Int | Self::Bool | Self::Char | Self::Str | Self::Parameter(_) | Self::Opaque(_) | Self::Float(_) => {
                &[]
            }
            Self::Collection(_, inner) | Self::Option(inner) | Self::Pointer(inner) => std::slice::from_ref(inner),
            Self::Tuple(arguments) | Self::Own(arguments) | Self::Held(_, arguments) => arguments,
        }
    }
}

fn type_arguments(segment: &syn::PathSegment) -> Vec<&syn::Type> {
    let syn::PathArguments::AngleBracketed(angled) = &segment.arguments else { return Vec::new() };
    angled.args.iter().filter_map(|it| if let syn::GenericArgument::Type(ty) = it { Some(ty) } else { None }).collect()
}

/// Whether `tokens` hold an identifier for which `is_wanted` holds.
fn mentions(tokens: TokenStream, is_wanted: &dyn Fn(&Ident) -> bool) -> bool {
    tokens.into_iter().any(|tree| match tree {
        TokenTree::Ident(name) => is_wanted(&name),
        TokenTree::Group(group) => mentions(group.stream(), is_wanted),
        TokenTree::Punct(_) | TokenTree::Literal(_) => false,
    })
}

pub fn is_float(ty: &impl ToTokens) -> bool {
    matches!(rust::plain_name(ty.to_token_stream()).as_str(), "f32" | "f64")
}

impl Item {
    /// Whether `tokens` depend on its type parameters.
    pub fn is_open(&self, tokens: &impl ToTokens) -> bool {
        let is_generic = |name: &Ident| self.generics.type_params().any(|it| it.ident == *name || name == "Self");
        mentions(tokens.to_token_stream(), &is_generic)
    }

    pub(super) fn opaque_field(&mut self, ty: &syn::Type) -> Parsed<Field> {
        // A float has no order, and so nothing that holds one has, but here it can be given one.
        if mentions(ty.to_token_stream(), &|name| is_float(name)) {
            let (held, opaque) = (self.held.len(), self.opaque.len());
            match self.field(ty, true) {
                Ok(field) if self.held.len() == held => return Ok(field),
                _ => {}
            }
            self.held.truncate(held);
            self.opaque.truncate(opaque);
        }
        if self.is_open(ty) {
            let message = "an opaque field has one type, so it cannot depend on a type parameter; leave out `opaque`, and \
                 let the program give the parameter an opaque datatype";
            return Err(Diagnostic::new(extent_of(ty), message));
        }
        self.opaque.push(ty.clone());
        Ok(Field::Opaque(self.opaque.len() - 1))
    }

    fn fields<'t>(&mut self, types: impl IntoIterator<Item = &'t syn::Type>, floats: bool) -> Parsed<Vec<Field>> {
        types.into_iter().map(|ty| self.field(ty, floats)).collect()
    }

    fn collection(&mut self, kind: Collection, element: &syn::Type, floats: bool) -> Parsed<Field> {
        Ok(Field::Collection(kind, Box::new(self.field(element, floats)?)))
    }

    /// `floats` says whether it may hold any.
    pub(super) fn field(&mut self, ty: &syn::Type, floats: bool) -> Parsed<Field> {
        match ty {
            syn::Type::Group(syn::TypeGroup { elem, .. }) | syn::Type::Paren(syn::TypeParen { elem, .. }) => {
                self.field(elem, floats)
            }
            syn::Type::Array(syn::TypeArray { elem, .. }) | syn::Type::Slice(syn::TypeSlice { elem, .. }) => {
                self.collection(Collection::List, elem, floats)
            }
            syn::Type::Tuple(tuple) if tuple.elems.len() <= MOST_PARTS => {
                self.fields(&tuple.elems, floats).map(Field::Tuple)
            }
            syn::Type::Path(syn::TypePath { qself: None, path }) => self.named(ty, path, floats),
            _ => Err(cannot_take(ty)),
        }
    }

    fn named(&mut self, ty: &syn::Type, path: &syn::Path, floats: bool) -> Parsed<Field> {
        let (Some(first), Some(last)) = (path.segments.first(), path.segments.last()) else {
            return Err(cannot_take(ty));
        };
        let (arguments, is_bare) = (type_arguments(last), path.segments.len() == 1 && path.leading_colon.is_none());
        if let Some(index) = self.generics.type_params().position(|parameter| parameter.ident == first.ident) {
            return if is_bare { Ok(Field::Parameter(index)) } else { Err(cannot_take(ty)) };
        }
        let name = last.ident.unraw().to_string();
        if let ("BTreeSet" | "HashSet" | "Mset" | "BTreeMap" | "HashMap", [key, ..]) = (name.as_str(), &arguments[..]) {
            self.keys.push(((*key).clone(), name.starts_with("Hash")));
        }
        Ok(match (name.as_str(), &arguments[..]) {
            ("Self", []) if is_bare => Field::Own((0..self.generics.params.len()).map(Field::Parameter).collect()),
            _ if is_bare && last.ident == self.name && arguments.len() == self.generics.params.len() => {
                Field::Own(self.fields(arguments, floats)?)
            }
            (integer, []) if INTEGERS.contains(&integer) => Field::Int,
            ("bool", []) => Field::Bool,
            ("char", []) => Field::Char,
            ("String" | "str", []) => Field::Str,
            ("f32" | "f64", []) if floats => {
                self.opaque.push(ty.clone());
                Field::Float(self.opaque.len() - 1)
            }
            ("f32" | "f64", []) | ("Cow", _) => return Err(cannot_take(ty)),
            ("Box" | "Rc" | "Arc", [inner]) => Field::Pointer(Box::new(self.field(inner, floats)?)),
            ("PhantomData", [_]) => Field::Tuple(Vec::new()),
            ("Option", [inner]) => Field::Option(Box::new(self.field(inner, floats)?)),
            ("Vec" | "VecDeque", [element]) => self.collection(Collection::List, element, floats)?,
            ("BTreeSet" | "HashSet", [element, ..]) => self.collection(Collection::Set, element, floats)?,
            ("Mset", [element]) => self.collection(Collection::Multiset, element, floats)?,
            ("BTreeMap" | "HashMap", [key, value, ..]) => {
                Field::Collection(Collection::Set, Box::new(Field::Tuple(self.fields([*key, *value], floats)?)))
            }
            _ => {
                let arguments = self.fields(arguments, floats)?;
                self.held.push(path.clone());
                Field::Held(self.held.len() - 1, arguments)
            }
        })
    }
}

fn cannot_take(ty: &syn::Type) -> Diagnostic {
    let message = "rules cannot take a field of this type; mark the field `#[acrwl(opaque)]`, so that they only pass it \
        on and compare it";
    Diagnostic::new(extent_of(ty), message)
}
