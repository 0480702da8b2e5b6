//! What is legal and nearly always wrong, and the `#[allow(…)]` that says it is meant.
//!
//! To rustc all these warnings are the lint `deprecated`. The other names are understood only here.

pub mod attributes;
pub mod never_false;

use proc_macro2::{Span, TokenStream};
use syn::punctuated::Punctuated;

use crate::diagnostics::Diagnostics;
use crate::syntax;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lint {
    LoneUnknown,
    NeverFalse,
    IdleAttribute,
    LostCopies,
}

impl Lint {
    /// The names that allow it, with the one to recommend first.
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::LoneUnknown => &["unused_variables", "unused", "deprecated", "warnings"],
            Self::NeverFalse => &["never_false", "unused", "deprecated", "warnings"],
            Self::LostCopies => &["lost_copies", "unused", "deprecated", "warnings"],
            Self::IdleAttribute => &["unused_attributes", "unused", "deprecated", "warnings"],
        }
    }

    fn is_allowed_by(self, attributes: &TokenStream) -> bool {
        let is_named = |path: &syn::Path| match path.segments.iter().collect::<Vec<_>>()[..] {
            [name] => self.names().iter().any(|known| name.ident == known),
            [tool, name] => tool.ident == "acrwl" && self.names().iter().any(|known| name.ident == known),
            _ => false,
        };
        syntax::parse_attributes(attributes)
            .iter()
            .filter(|attribute| ALLOWING.iter().any(|name| attribute.path().is_ident(name)))
            .filter_map(|it| it.parse_args_with(Punctuated::<syn::Meta, syn::Token![,]>::parse_terminated).ok())
            .flatten()
            .any(|lint| is_named(lint.path()))
    }
}

/// The attributes that silence the lints which they list.
const ALLOWING: [&str; 2] = ["allow", "expect"];

pub struct Finding {
    pub lint: Lint,
    pub span: Span,
    /// The mistake and its remedy.
    pub message: String,
}

/// Reports the warnings about a function or one of its rules that none of `attributes` allows.
pub fn report(warnings: Vec<Finding>, attributes: &[&TokenStream], errors: &mut Diagnostics) {
    for Finding { lint, span, message } in warnings {
        if !attributes.iter().any(|attributes| lint.is_allowed_by(attributes)) {
            let name = lint.names()[0];
            errors.warn(span, format!("{message} (`#[allow({name})]` on the function's signature silences this)"));
        }
    }
}

/// A goal has no signature, so only rustc can allow its warnings.
pub fn report_in_goal(warnings: Vec<Finding>, errors: &mut Diagnostics) {
    for Finding { span, message, .. } in warnings {
        errors.warn(span, format!("{message} (`#[allow(deprecated)]` on the Rust function silences this)"));
    }
}
