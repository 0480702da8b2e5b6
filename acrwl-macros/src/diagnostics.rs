//! Compile errors and warnings, each on the tokens at fault.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

/// How deep expressions, types and Rust code may nest. The passes recurse on them.
pub const MAX_DEPTH: usize = 128;

/// Looking for a similar name takes time, which is wasted once the messages fill many screens.
const MAX_SUGGESTIONS: usize = 100;

/// A run of tokens. Stable Rust cannot join spans, so it keeps both ends.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    pub first: Span,
    pub last: Span,
}

impl From<Span> for Extent {
    fn from(span: Span) -> Self {
        Self { first: span, last: span }
    }
}

impl Extent {
    pub fn to(self, end: impl Into<Self>) -> Self {
        Self { first: self.first, last: end.into().last }
    }
}

#[derive(Debug)]
pub struct Diagnostic {
    pub extent: Extent,
    pub message: String,
    /// The id of a derived type. If rustc finds an error in that, this one only follows from it.
    pub unless_faulty: Option<u64>,
}

impl Diagnostic {
    pub fn new(extent: impl Into<Extent>, message: impl Into<String>) -> Self {
        Self { extent: extent.into(), message: message.into(), unless_faulty: None }
    }

    pub fn unless_faulty(self, id: u64) -> Self {
        Self { unless_faulty: Some(id), ..self }
    }

    /// A macro call that reports it, valid as an item, a type or an expression.
    pub fn tokens(&self) -> TokenStream {
        let message = &self.message;
        let mut tokens = quote_spanned!(self.extent.first=> ::core::compile_error!);
        tokens.extend(quote_spanned!(self.extent.last=> { #message }));
        tokens
    }
}

#[derive(Debug)]
pub struct Warning {
    pub span: Span,
    pub message: String,
}

impl Warning {
    /// An item that reports it. On stable Rust, a macro can warn only by using something deprecated.
    pub fn tokens(&self) -> TokenStream {
        let (message, name) = (&self.message, Ident::new("acrwl_warning", self.span));
        let call = quote_spanned!(self.span=> #name! {});
        quote! {
            const _: () = {
                #[deprecated = #message]
                macro_rules! #name { () => {}; }
                #call
            };
        }
    }
}

#[derive(Debug, Default)]
pub struct Diagnostics {
    errors: Vec<Diagnostic>,
    warnings: Vec<Warning>,
}

impl Diagnostics {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.errors.push(diagnostic);
    }

    pub fn report(&mut self, extent: impl Into<Extent>, message: impl Into<String>) {
        self.push(Diagnostic::new(extent, message));
    }

    pub fn warn(&mut self, span: Span, message: String) {
        self.warnings.push(Warning { span, message });
    }

    /// The number of errors.
    pub fn count(&self) -> usize {
        self.errors.len()
    }

    /// Takes back the errors after the first `count`.
    pub fn truncate(&mut self, count: usize) {
        self.errors.truncate(count);
    }

    /// The errors, in the order of the source. The same message twice on one line is one mistake, and is given once.
    pub fn sorted(mut self) -> Vec<Diagnostic> {
        let mut seen: BTreeSet<(u32, String)> = BTreeSet::new();
        self.errors.retain(|diagnostic| seen.insert((line(diagnostic.extent.first), diagnostic.message.clone())));
        self.errors.sort_by_cached_key(|diagnostic| line(diagnostic.extent.first));
        self.errors
    }

    /// The warnings, in the order of the source. There are none beside errors, which may have caused them.
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        let mut warnings = std::mem::take(&mut self.warnings);
        warnings.retain(|_| self.errors.is_empty());
        warnings.sort_by_cached_key(|warning| line(warning.span));
        warnings
    }

    pub fn wants_suggestions(&self) -> bool {
        self.errors.len() + self.warnings.len() < MAX_SUGGESTIONS
    }

    /// The end of a message about the unknown name `wrong`: the nearest of `known`, or nothing.
    pub fn suggestion<'n>(&self, wrong: &str, known: impl IntoIterator<Item = &'n str>) -> String {
        if !self.wants_suggestions() {
            return String::new();
        }
        nearest(wrong, known).map_or_else(String::new, |name| format!("; did you mean `{name}`?"))
    }
}

/// The name that `wrong` is most likely a misspelling of.
pub fn nearest<'n>(wrong: &str, known: impl IntoIterator<Item = &'n str>) -> Option<&'n str> {
    let lower = wrong.to_lowercase();
    let length = lower.chars().count();
    let allowed = if length < 2 { 0 } else { (length / 3).max(1) };
    let distance = |name: &str| -> Option<usize> {
        let name = name.to_lowercase();
        let edits = strsim::osa_distance(&lower, &name);
        let abbreviated = name.len().min(length) >= 3 && (name.starts_with(&lower) || lower.starts_with(&name));
        (edits <= allowed || abbreviated).then_some(edits)
    };
    let candidates = known.into_iter().filter(|name| *name != wrong);
    candidates.filter_map(|name| Some((distance(name)?, name))).min().map(|(_, name)| name)
}

/// "1 argument", "2 arguments"
pub fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}

/// The source line of a token, or 0 outside the compiler.
pub fn line(span: Span) -> u32 {
    if proc_macro::is_available() { u32::try_from(span.unwrap().line()).unwrap_or(u32::MAX) } else { 0 }
}
