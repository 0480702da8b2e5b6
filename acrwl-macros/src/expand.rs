//! The pipeline of each macro.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

use crate::check::{self, signature};
use crate::diagnostics::{Diagnostic, Diagnostics};
use crate::model::{Goal, Program};
use crate::syntax::{self, ModulePath};
use crate::{emit, shadowing};

/// The input of every macro.
struct Call {
    /// The path of the runtime crate.
    runtime: TokenTree,
    source: TokenStream,
    signatures: Vec<String>,
}

impl Call {
    fn parse(input: TokenStream, expand: fn(Self) -> TokenStream) -> TokenStream {
        let mut trees = input.into_iter();
        let (Some(runtime), Some(TokenTree::Group(source))) = (trees.next(), trees.next()) else {
            return Diagnostic::new(Span::call_site(), "this macro is for `acrwl!` and `solve!` to call").tokens();
        };
        let signatures: Vec<String> = trees.map(|tree| signature::from_literal(&tree.to_string())).collect();
        expand(Self { runtime, source: source.stream(), signatures })
    }

    fn private(&self) -> TokenStream {
        let runtime: &TokenTree = &self.runtime;
        quote!(#runtime::__private)
    }

    /// A call of `last` that passes through the signature macro of each of `paths`.
    fn forward(&self, paths: &[ModulePath], last: TokenStream) -> TokenStream {
        let mut macros = paths.iter().map(emit::signature_macro).chain([last]);
        let first: Option<TokenStream> = macros.next();
        let Self { runtime, source, .. } = self;
        quote!(#first! { #({#macros})* #runtime (#source) })
    }
}

pub fn program(input: TokenStream) -> TokenStream {
    Call::parse(input, |call| {
        let (paths, private): (Vec<ModulePath>, TokenStream) = (syntax::uses(&call.source), call.private());
        if paths.is_empty() {
            compile_program(call, paths)
        } else {
            // The goals below it may be expanded before the signatures arrive.
            shadowing::register(&call.source);
            call.forward(&paths, quote!(#private::program_with_signatures))
        }
    })
}

pub fn program_with_signatures(input: TokenStream) -> TokenStream {
    Call::parse(input, |call| {
        let paths: Vec<ModulePath> = syntax::uses(&call.source);
        compile_program(call, paths)
    })
}

fn compile_program(call: Call, paths: Vec<ModulePath>) -> TokenStream {
    let private: TokenStream = call.private();
    let mut errors: Diagnostics = Diagnostics::default();
    let place: Option<Ident> = shadowing::register(&call.source);
    let written_at = place_of(&call.source);
    let source: syntax::Program = syntax::program(call.source, &mut errors);
    let uses: Vec<(ModulePath, String)> = paths.into_iter().zip(call.signatures).collect();
    let program: Program = check::program(&source, &uses, &mut errors);

    let warnings = errors.take_warnings();
    let errors: Vec<Diagnostic> = errors.sorted();
    let faulty: bool = !errors.is_empty() || program.imports.iter().any(|import| import.faulty);
    let (id, signature): (String, String) = signature::of(&program, faulty, &written_at);
    emit::program(
        &emit::Spelling { program: &program, private, id: &id, familiar: false },
        &signature,
        place,
        &errors,
        &warnings,
    )
}

/// The crate and the position in its source at which a program is written.
fn place_of(source: &TokenStream) -> String {
    let package = ["CARGO_PKG_NAME", "CARGO_PKG_VERSION", "CARGO_CRATE_NAME", "CARGO_BIN_NAME"].map(std::env::var_os);
    let first = source.clone().into_iter().next().filter(|_| proc_macro::is_available());
    let position = first.map(|token| token.span().unwrap()).map(|span| (span.file(), span.line(), span.column()));
    format!("{package:?} {position:?}")
}

pub fn goal(input: TokenStream) -> TokenStream {
    Call::parse(input, |call| match syntax::goal_path(call.source.clone()) {
        Ok(path) if path.prefix.is_empty() => {
            let (private, Call { runtime, source, .. }): (TokenStream, &Call) = (call.private(), &call);
            let arguments: TokenStream = quote!({ #private::goal_with_signature } #runtime (#source));
            shadowing::try_nearest(source, &quote!(#private::goal_by_common_name), &arguments)
                .unwrap_or_else(|| forward_goal(call))
        }
        _ => forward_goal(call),
    })
}

pub fn goal_by_common_name(input: TokenStream) -> TokenStream {
    Call::parse(input.into_iter().skip(1).collect(), forward_goal)
}

fn forward_goal(call: Call) -> TokenStream {
    let private: TokenStream = call.private();
    match syntax::goal_path(call.source.clone()) {
        Ok(path) => call.forward(&[path], quote!(#private::goal_with_signature)),
        Err(error) => error.tokens(),
    }
}

pub fn goal_with_signature(input: TokenStream) -> TokenStream {
    Call::parse(input, |call| {
        let private: TokenStream = call.private();
        let (path, source): (ModulePath, syntax::Goal) = match syntax::goal(call.source) {
            Ok(parsed) => parsed,
            Err(error) => return error.tokens(),
        };
        let mut errors: Diagnostics = Diagnostics::default();
        let (program, goal): (Program, Goal) = check::goal(&source, &path, &call.signatures.concat(), &mut errors);
        let warnings = errors.take_warnings();
        emit::goal(
            &emit::Spelling { program: &program, private, id: "", familiar: false },
            &goal,
            &errors.sorted(),
            &warnings,
        )
    })
}

/// The checked form of a program that has no errors.
#[cfg(test)]
pub fn checked(source: &str) -> Program {
    let mut errors: Diagnostics = Diagnostics::default();
    let program: Program = check::program(&syntax::program(source.parse().unwrap(), &mut errors), &[], &mut errors);
    assert_eq!(errors.count(), 0, "{errors:?}");
    program
}
