//! Attributes that have no effect where they stand.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::spanned::Spanned;

use super::{ALLOWING, Finding, Lint};
use crate::check::roles::is_role;
use crate::check::scope::Scope;
use crate::diagnostics::{Diagnostics, nearest};
use crate::model::{Program, Role};
use crate::syntax::{self, Name};

/// The names of those that give a function its role.
const RESERVED: [&str; 2] = ["table", "input"];

pub fn check(scope: &Scope, source: &syntax::Program, errors: &mut Diagnostics) {
    for signature in &source.functions {
        let is_rust = signature.rust.is_some();
        let idle = syntax::parse_attributes(&signature.attributes)
            .into_iter()
            .filter(|attribute| !is_role(attribute))
            .filter(|attribute| if is_rust { resembles_reserved(attribute) } else { !always_fits(attribute) });
        super::report(idle.map(|it| warning(&it, "a function")).collect(), &[&signature.attributes], errors);
    }
    for rule in &source.rules {
        let idle = syntax::parse_attributes(&rule.attributes).into_iter().filter(|it| !always_fits(it));
        let warnings = idle.map(|attribute| warning(&attribute, "a rule")).collect();
        super::report(warnings, &around(scope, &rule.name, &rule.attributes), errors);
    }
}

/// The attributes of a rule of the function `name`, and those of its signature.
pub fn around<'a>(scope: &'a Scope, name: &Name, rule: &'a TokenStream) -> Vec<&'a TokenStream> {
    let declaration = scope.functions.get(&name.text).and_then(|id| scope.program.function(*id).declaration.as_ref());
    declaration.map(|it| &it.attributes).into_iter().chain([rule]).collect()
}

/// Takes those that have been warned of off the Rust functions. The rest go to rustc, which alone knows what they mean.
pub fn keep_those_for_rustc(program: &mut Program) {
    for declaration in program.functions.iter_mut().filter_map(|function| function.declaration.as_mut()) {
        let kept = syntax::parse_attributes(&declaration.attributes).into_iter().filter(|it| !resembles_reserved(it));
        declaration.attributes = kept.map(ToTokens::into_token_stream).collect();
    }
}

fn always_fits(attribute: &syn::Attribute) -> bool {
    ALLOWING.iter().chain(&["doc"]).any(|name| attribute.path().is_ident(name))
}

fn resembles_reserved(attribute: &syn::Attribute) -> bool {
    let Some(name) = attribute.path().get_ident() else { return false };
    RESERVED.iter().any(|reserved| strsim::osa_distance(reserved, &name.to_string().to_lowercase()) <= 1)
}

fn warning(attribute: &syn::Attribute, place: &str) -> Finding {
    let path = attribute.path();
    let name = path.to_token_stream().to_string().replace(' ', "");
    let last = name.rsplit(':').next().unwrap_or(&name);
    let meant = match last {
        "tabling" | "memo" | "memoize" | "memoise" | "cache" | "cached" => Some("table"),
        _ => {
            RESERVED.into_iter().find(|it| *it == last).or_else(|| nearest(last, RESERVED.into_iter().chain(ALLOWING)))
        }
    };
    let message = match meant {
        _ if is_role(attribute) => format!("`#[{name}]` means nothing on {place}; put it on the function's signature"),
        Some(meant) if Role::of_attribute(meant).is_some() => {
            format!("`#[{name}]` means nothing on {place}; did you mean `#[{meant}]`?")
        }
        Some(meant) => format!("`#[{name}]` means nothing on {place}; did you mean `#[{meant}(…)]`?"),
        None => format!("`#[{name}]` means nothing on {place}, where only `#[allow(…)]` has an effect; remove it"),
    };
    Finding { lint: Lint::IdleAttribute, span: path.span(), message }
}
