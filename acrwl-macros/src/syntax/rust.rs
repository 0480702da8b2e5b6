//! The pieces of Rust inside a program or goal. They are passed on as tokens, so they keep their spans.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::parse::{Parse, Parser};

use super::cursor::{Cursor, Parsed, SECTIONS, too_deep};
use super::tree::ModulePath;
use crate::diagnostics::{Diagnostic, Extent, MAX_DEPTH};

/// syn recurses without a bound, so longer code is left for rustc to parse.
const MAX_PARSED_TOKENS: usize = 256;

/// The number of tokens, unless they are nested too deeply.
fn counted(tokens: &TokenStream) -> Parsed<usize> {
    let mut count: usize = 0;
    let mut open = vec![tokens.clone().into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) if open.len() > MAX_DEPTH => return Err(too_deep(group.span())),
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
        count += 1;
    }
    Ok(count)
}

/// Makes sure that `tokens` are a `T`. A syntax error in our output would cost the user every item in it.
fn validated<T: Parse>(tokens: TokenStream, span: Span, what: &str) -> Parsed<TokenStream> {
    if counted(&tokens)? <= MAX_PARSED_TOKENS
        && let Err(error) = syn::parse2::<T>(tokens.clone())
    {
        let message = error.to_string();
        let place = if message.starts_with("unexpected end") { span } else { error.span() };
        return Err(Diagnostic::new(place, format!("this is not {what}: {message}")));
    }
    Ok(tokens)
}

/// The Rust code up to the next `;`.
pub fn until_semicolon<T: Parse>(cursor: &mut Cursor, what: &str) -> Parsed<TokenStream> {
    let mut tokens: Vec<TokenTree> = Vec::new();
    let ends = |cursor: &Cursor| -> bool {
        cursor.sees(";") || SECTIONS.contains(&cursor.word(0)) && !cursor.word(1).is_empty()
    };
    while !ends(cursor) {
        let Some(tree) = cursor.take() else { break };
        tokens.push(tree);
    }
    if tokens.is_empty() {
        return Err(cursor.expected(what));
    }
    validated::<T>(tokens.into_iter().collect(), cursor.previous_span(), what)
}

/// What follows the `#` of a Rust value, as an expression that binds tighter than `&`.
pub fn value(cursor: &mut Cursor) -> Parsed<TokenStream> {
    let span = cursor.span();
    let tokens = match cursor.peek() {
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => quote_spanned!(span=> (#group)),
        Some(tree @ (TokenTree::Group(_) | TokenTree::Ident(_) | TokenTree::Literal(_))) => tree.to_token_stream(),
        _ => return Err(cursor.expected("a Rust name or `(expression)` after `#`")),
    };
    cursor.position += 1;
    if cursor.sees(".") || cursor.sees("::") {
        return Err(Diagnostic::new(span, "a Rust value that is more than one name needs parentheses: `#(…)`"));
    }
    validated::<syn::Expr>(tokens, span, "a Rust expression")
}

/// Any number of `#[…]`, doc comments among them.
pub fn attributes(cursor: &mut Cursor) -> Parsed<TokenStream> {
    let mut attributes = TokenStream::new();
    while cursor.sees("#") {
        attributes.extend(cursor.take());
        let Some(TokenTree::Group(group)) = cursor.peek().filter(|_| cursor.delimiter() == Some(Delimiter::Bracket))
        else {
            return Err(cursor.expected("an attribute in `[…]`"));
        };
        let meta = validated::<syn::Meta>(group.stream(), group.span(), "an attribute")?;
        if flattened(meta).first().is_some_and(|first| matches!(first, TokenTree::Ident(name) if name == "cfg")) {
            let message = "`cfg` cannot leave out a part of a program; put it on the whole `acrwl!`";
            return Err(Diagnostic::new(group.span(), message));
        }
        attributes.extend(cursor.take());
    }
    Ok(attributes)
}

/// What [`attributes`] gave, one by one.
pub fn parse_attributes(attributes: &TokenStream) -> Vec<syn::Attribute> {
    if attributes.is_empty() {
        Vec::new()
    } else {
        syn::Attribute::parse_outer.parse2(attributes.clone()).unwrap_or_default()
    }
}

/// The tokens with their outermost invisible delimiters taken off.
fn flattened(tokens: impl IntoIterator<Item = TokenTree>) -> Vec<TokenTree> {
    let mut flat: Vec<TokenTree> = Vec::new();
    for tree in tokens {
        match tree {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => flat.extend(group.stream()),
            other => flat.push(other),
        }
    }
    flat
}

/// A Rust type as it is spelled, without spaces and without the modules in its paths.
pub fn plain_name(ty: TokenStream) -> String {
    let (mut text, mut word_start) = (String::new(), 0);
    for tree in ty {
        match &tree {
            TokenTree::Punct(punct) if punct.as_char() == ':' => text.truncate(word_start),
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Parenthesis => ("(", ")"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::Brace => ("{", "}"),
                    Delimiter::None => ("", ""),
                };
                text.extend([open, &plain_name(group.stream()), close]);
            }
            // A signature parts its words and entries by these.
            TokenTree::Ident(_) | TokenTree::Punct(_) | TokenTree::Literal(_) => {
                word_start = text.len();
                text += &tree.to_string().replace([' ', ';'], ",");
            }
        }
        if !matches!(tree, TokenTree::Ident(_)) {
            word_start = text.len();
        }
    }
    text
}

/// A path such as `crate::lists`.
pub fn module_path(cursor: &mut Cursor) -> Parsed<ModulePath> {
    let start: Extent = cursor.span().into();
    let tokens = path_tokens(cursor, "the path of a module that holds a program")?;
    checked_path(tokens, start.to(cursor.previous_span()))
}

/// A path, or the start of one up to braces. It is described as `what` if it is missing.
pub(super) fn path_tokens(cursor: &mut Cursor, what: &str) -> Parsed<Vec<TokenTree>> {
    let mut tokens: Vec<TokenTree> = Vec::new();
    let mut after_segment = false;
    loop {
        if cursor.sees("::") {
            tokens.extend([cursor.take(), cursor.take()].into_iter().flatten());
        } else if after_segment {
            break;
        }
        match cursor.delimiter() {
            Some(Delimiter::Brace) => break,
            Some(Delimiter::None) => {}
            _ if cursor.word(0).is_empty() => return Err(cursor.expected(what)),
            _ => {}
        }
        tokens.extend(cursor.take());
        after_segment = true;
    }
    Ok(flattened(tokens))
}

pub(super) fn checked_path(tokens: Vec<TokenTree>, extent: Extent) -> Parsed<ModulePath> {
    if !is_path(&mut Cursor::new(tokens.iter().cloned().collect())) {
        return Err(Diagnostic::new(extent, "this is not the path of a module"));
    }
    Ok(ModulePath { prefix: quote_spanned!(extent.last=> #(#tokens)* ::), extent, ty: None })
}

fn is_path(cursor: &mut Cursor) -> bool {
    cursor.eat("::");
    loop {
        let is_keyword = matches!(cursor.word(0), "crate" | "$crate" | "self" | "super");
        let segment: TokenStream = cursor.take().into_iter().collect();
        if !is_keyword && syn::parse2::<syn::Ident>(segment).is_err() {
            return false;
        }
        if !cursor.eat("::") {
            return cursor.is_done();
        }
    }
}
