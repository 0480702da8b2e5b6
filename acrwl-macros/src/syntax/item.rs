//! The Rust enum or struct under `#[derive(Data)]`. A macro sees only how the types of its fields are spelled, so this
//! takes them at their word, and the generated code compiles only if that was right.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use super::cursor::Parsed;
use super::rust;
use super::tree::Collection;
use crate::diagnostics::{Diagnostic, Diagnostics, Extent};

/// As many as a tuple has.
const MOST_PARTS: usize = 12;
const INTEGERS: [&str; 12] = ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"];

pub struct Item {
    pub visibility: syn::Visibility,
    pub name: Ident,
    pub generics: syn::Generics,
    /// What `#[acrwl(crate = …)]` says.
    pub facade: Option<syn::Path>,
    pub is_struct: bool,
    /// A struct has one, with its own name.
    pub variants: Vec<Variant>,
    /// The other derived types that its fields name, once for each mention.
    pub held: Vec<syn::Path>,
    /// Likewise the types that are opaque.
    pub opaque: Vec<syn::Type>,
    /// The elements of its sets and the keys of its maps, each with whether it is hashed and not sorted.
    pub keys: Vec<(syn::Type, bool)>,
}

pub struct Variant {
    pub name: Ident,
    pub fields: Vec<(syn::Member, Field)>,
}

impl Variant {
    /// None if its fields go by position.
    pub fn field_names(&self) -> impl Iterator<Item = String> {
        self.fields.iter().filter_map(|(member, _)| match member {
            syn::Member::Named(name) => Some(name.unraw().to_string()),
            syn::Member::Unnamed(_) => None,
        })
    }
}

/// The type of a field or of a part of one, without its smart pointers.
pub enum Field {
    Int,
    Bool,
    Char,
    Str,
    Parameter(usize),
    Collection(Collection, Box<Self>),
    Option(Box<Self>),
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
            Self::Collection(_, inner) | Self::Option(inner) => std::slice::from_ref(inner),
            Self::Tuple(arguments) | Self::Own(arguments) | Self::Held(_, arguments) => arguments,
        }
    }
}

/// After errors, the result lacks the fields that had them.
pub fn item(tokens: TokenStream, errors: &mut Diagnostics) -> Parsed<Item> {
    let input: syn::DeriveInput = syn::parse2(tokens).map_err(diagnostic)?;
    let syn::DeriveInput { attrs, vis: visibility, ident: name, generics, data } = input;
    let mut item = Item {
        visibility,
        name: name.clone(),
        generics,
        facade: None,
        is_struct: matches!(data, syn::Data::Struct(_)),
        variants: Vec::new(),
        held: Vec::new(),
        opaque: Vec::new(),
        keys: Vec::new(),
    };
    item.read_attributes(&attrs, "on a type, `#[acrwl(…)]` takes only `crate = path`", errors, |item, input| {
        input.parse::<syn::Token![crate]>().and(input.parse::<syn::Token![=]>())?;
        input.parse().map(|path| item.facade = Some(path))
    });
    if let Err(error) = check_generics(&item.generics) {
        errors.push(error);
        return Ok(item);
    }
    match data {
        syn::Data::Struct(data) => item.add_variant(name, &data.fields, errors),
        syn::Data::Enum(data) => {
            for variant in data.variants {
                let misplaced = "`#[acrwl(…)]` goes on a field, not on a variant";
                item.read_attributes(&variant.attrs, misplaced, errors, |_, input| Err(input.error("")));
                item.add_variant(variant.ident, &variant.fields, errors);
            }
        }
        syn::Data::Union(data) => {
            errors.report(data.union_token.span, "`Data` cannot tell which field a union holds; use an enum");
        }
    }
    Ok(item)
}

fn diagnostic(error: syn::Error) -> Diagnostic {
    Diagnostic::new(error.span(), error.to_string())
}

fn extent_of(tokens: &impl ToTokens) -> Extent {
    let last = tokens.to_token_stream().into_iter().last();
    Extent::from(tokens.span()).to(last.map_or(tokens.span(), |last| last.span()))
}

fn check_generics(generics: &syn::Generics) -> Parsed<()> {
    let mut parameters = generics.params.iter().enumerate();
    parameters.try_for_each(|(index, parameter)| {
        let message = match parameter {
            syn::GenericParam::Type(_) if index < MOST_PARTS => return Ok(()),
            syn::GenericParam::Type(_) => format!("`Data` takes a type with at most {MOST_PARTS} parameters"),
            syn::GenericParam::Lifetime(_) => {
                "an answer owns its data, so `Data` takes no type with a lifetime; hold a `String`, `Vec` or `Rc`"
                    .to_owned()
            }
            syn::GenericParam::Const(_) => {
                "the language has no constants in types, so `Data` takes no `const` parameter; hold a `Vec`".to_owned()
            }
        };
        Err(Diagnostic::new(extent_of(parameter), message))
    })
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

    /// Reads the inside of each `#[acrwl(…)]`, for which any mistake is reported as `expected`.
    fn read_attributes(
        &mut self,
        attributes: &[syn::Attribute],
        expected: &str,
        errors: &mut Diagnostics,
        mut read: impl FnMut(&mut Self, syn::parse::ParseStream<'_>) -> syn::Result<()>,
    ) {
        for attribute in attributes {
            if attribute.path().is_ident("acrwl")
                && attribute.parse_args_with(|input: syn::parse::ParseStream<'_>| read(self, input)).is_err()
            {
                errors.report(extent_of(&attribute.meta), expected);
            }
        }
    }

    fn add_variant(&mut self, name: Ident, sources: &syn::Fields, errors: &mut Diagnostics) {
        let mut fields: Vec<(syn::Member, Field)> = Vec::new();
        for (member, source) in sources.members().zip(sources) {
            let (mut ty, mut is_opaque, before) = (source.ty.clone(), false, errors.count());
            let expected = "on a field, `#[acrwl(…)]` takes `opaque`, or `as = Type` for what an alias stands for";
            self.read_attributes(&source.attrs, expected, errors, |_, input| {
                match input.call(Ident::parse_any)?.to_string().as_str() {
                    "opaque" => is_opaque = true,
                    "as" => ty = input.parse::<syn::Token![=]>().and(input.parse())?,
                    _ => return Err(input.error("")),
                }
                Ok(())
            });
            match if is_opaque { self.opaque_field(&ty) } else { self.field(&ty, false) } {
                Ok(field) => fields.push((member, field)),
                Err(error) if errors.count() == before => errors.push(error),
                Err(_) => {}
            }
        }
        self.variants.push(Variant { name, fields });
    }

    fn opaque_field(&mut self, ty: &syn::Type) -> Parsed<Field> {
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

    fn field(&mut self, ty: &syn::Type, floats: bool) -> Parsed<Field> {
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
            ("Box" | "Rc" | "Arc", [inner]) => self.field(inner, floats)?,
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
