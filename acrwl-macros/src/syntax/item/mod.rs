//! The Rust enum or struct under `#[derive(Data)]`.

mod field;

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use super::cursor::Parsed;
use crate::diagnostics::{Diagnostic, Diagnostics, Extent};
pub use field::{Field, is_float};

/// As many as a tuple has.
const MOST_PARTS: usize = 12;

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
    /// Those of the fields, as they are written.
    pub types: Vec<syn::Type>,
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

impl Item {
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
        self.variants.push(Variant { name, fields, types: sources.iter().map(|source| source.ty.clone()).collect() });
    }
}
