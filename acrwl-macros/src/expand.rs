//! The driver. [`compile_program`] and [`compile_goal`] run the stages in turn: `syntax`, `check`, `refine`, `lower`,
//! `emit`. The rest gets them the signatures of the programs that they refer to.

use std::io::Write;
use std::path::Path;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::check::{self, signature};
use crate::diagnostics::{Diagnostic, Diagnostics};
use crate::emit::{self, Spelling};
use crate::lower::{self, Options};
use crate::model::Program;
use crate::nearest::{self, Location, Next};
use crate::refine::refine;
use crate::syntax::{self, ModulePath};

/// The input of every macro.
struct Invocation {
    /// The path of the runtime crate.
    runtime: TokenTree,
    source: TokenStream,
    /// What earlier macros have added: signatures, or the answers to a goal's questions.
    literals: Vec<String>,
}

impl Invocation {
    fn parse(input: TokenStream, expand: impl FnOnce(Self) -> TokenStream) -> TokenStream {
        let mut trees = input.into_iter();
        let (Some(runtime), Some(TokenTree::Group(source))) = (trees.next(), trees.next()) else {
            return Diagnostic::new(Span::call_site(), "this macro is for `acrwl!` and `solve!` to call").tokens();
        };
        expand(Self { runtime, source: source.stream(), literals: trees.map(|tree| tree.to_string()).collect() })
    }

    fn private(&self) -> TokenStream {
        let runtime = &self.runtime;
        quote!(#runtime::__private)
    }

    fn signatures(&self) -> impl Iterator<Item = String> {
        self.literals.iter().map(|literal| signature::from_literal(literal))
    }

    /// A call of the runtime's macro `last` that passes through each of `signature_macros`.
    fn forward(&self, signature_macros: impl IntoIterator<Item = TokenStream>, last: TokenStream) -> TokenStream {
        let (Self { runtime, source, .. }, private) = (self, self.private());
        let mut macros = signature_macros.into_iter().chain([quote!(#private::#last)]);
        let first = macros.next();
        quote!(#first! { #({#macros})* #runtime (#source) })
    }
}

pub fn program(input: TokenStream) -> TokenStream {
    Invocation::parse(input, |call| {
        let paths = syntax::uses(&call.source);
        if paths.is_empty() {
            compile_program(&call, paths, Options::USUAL)
        } else {
            let (mut items, macros): (TokenStream, Vec<_>) = paths.iter().map(emit::used_signature_macro).unzip();
            items.extend(Location::of(&call.source).map(|location| emit::awaiting(&call.private(), &macros, location)));
            items.extend(call.forward(macros, quote!(program_with_signatures)));
            items
        }
    })
}

pub fn program_with_signatures(input: TokenStream) -> TokenStream {
    Invocation::parse(input, |call| compile_program(&call, syntax::uses(&call.source), Options::USUAL))
}

pub fn unoptimized_program(input: TokenStream) -> TokenStream {
    Invocation::parse(input, |call| {
        if syntax::uses(&call.source).is_empty() {
            compile_program(&call, Vec::new(), Options { optimizes: false })
        } else {
            Diagnostic::new(Span::call_site(), "an unoptimized program cannot have a `use`").tokens()
        }
    })
}

fn compile_program(call: &Invocation, paths: Vec<ModulePath>, options: Options) -> TokenStream {
    let mut errors = Diagnostics::default();
    let source = syntax::program(call.source.clone(), &mut errors);
    let uses: Vec<_> = paths.into_iter().zip(call.signatures()).collect();
    let mut program = check::program(&source, &uses, &mut errors);

    let (warnings, errors) = (errors.take_warnings(), errors.sorted());
    let faulty = !errors.is_empty() || program.imports.iter().any(|import| import.faulty);
    refine(&mut program, options.optimizes && !faulty);
    let (id, signature) = signature::of(&program, faulty, &place_of(&call.source));
    let spelling = Spelling { program: &program, private: call.private(), id: &id, familiar: false };
    let location = Location::of(&call.source);
    if faulty {
        return emit::faulty_program(&spelling, &signature, location, &errors);
    }

    let lowered = lower::lower_with(&program, options);
    show_if_asked(&program);
    emit::program(&spelling, &lowered, &signature, location, &warnings)
}

/// The crate, file and position at which a program is written. It stays the same when the project is moved.
pub fn place_of(source: &TokenStream) -> String {
    let package = ["CARGO_PKG_NAME", "CARGO_PKG_VERSION", "CARGO_CRATE_NAME", "CARGO_BIN_NAME"].map(std::env::var_os);
    let first = source.clone().into_iter().next().filter(|_| proc_macro::is_available());
    let position = first
        .map(|token| token.span().unwrap())
        .map(|span| format!("{:?}:{}:{}", Path::new(&span.file()).file_name(), span.line(), span.column()));
    format!("{package:?} {position:?}")
}

pub fn goal(input: TokenStream) -> TokenStream {
    Invocation::parse(input, |call| find_program(&call, &[]))
}

pub fn goal_with_answer(input: TokenStream, answer: bool) -> TokenStream {
    Invocation::parse(input, |call| {
        let answers: Vec<_> = call.literals.iter().map(|earlier| earlier == "true").chain([answer]).collect();
        find_program(&call, &answers)
    })
}

/// Sends a goal through the signature macro of its program, or asks the next question on the way to that.
fn find_program(call: &Invocation, answers: &[bool]) -> TokenStream {
    let path = || syntax::goal_path(call.source.clone());
    let is_sought = !answers.is_empty() || path().is_ok_and(|path| path.prefix.is_empty());
    let signature_macro = match Location::of(&call.source).filter(|_| is_sought).map(|goal| goal.next(answers)) {
        Some(Next::Ask(marker)) => {
            let (Invocation { runtime, source, .. }, private) = (call, call.private());
            return nearest::ask(&marker, &quote!(#private::marker_absent), &quote!(#runtime (#source) #(#answers)*));
        }
        Some(Next::Found(name)) => name.into_token_stream(),
        Some(Next::Awaiting) => return emit::awaiting_goal(),
        Some(Next::NoneInFile) | None => match path() {
            Ok(path) => emit::signature_macro(&path),
            Err(error) => return error.tokens(),
        },
    };
    call.forward([signature_macro], quote!(goal_with_signature))
}

pub fn goal_with_signature(input: TokenStream) -> TokenStream {
    Invocation::parse(input, |call| compile_goal(&call))
}

fn compile_goal(call: &Invocation) -> TokenStream {
    let (path, source) = match syntax::goal(call.source.clone()) {
        Ok(parsed) => parsed,
        Err(error) => return error.tokens(),
    };
    let mut errors = Diagnostics::default();
    let (mut program, goal) = check::goal(&source, &path, &call.signatures().collect::<String>(), &mut errors);
    let (warnings, errors) = (errors.take_warnings(), errors.sorted());
    let is_sound = errors.is_empty() && !program.imports.iter().any(|import| import.faulty);
    refine(&mut program, is_sound);
    let spelling = Spelling { program: &program, private: call.private(), id: "", familiar: false };
    if let Some(tokens) = emit::faulty_goal(&spelling, &errors) {
        return tokens;
    }

    let lowered = lower::lower(&program);
    show_if_asked(&program);
    emit::goal(&spelling, &lowered, &goal, &warnings)
}

/// Prints the intermediate code of the function that `ACRWL_SHOW` names. A goal's is called `the goal`.
fn show_if_asked(program: &Program) {
    if let Ok(name) = std::env::var("ACRWL_SHOW")
        && program.own_functions().any(|id| program.function(id).belongs_to(&name))
    {
        // A closed stderr is no reason to fail the build.
        let _ = writeln!(std::io::stderr(), "{}", lower::listing(program, &name));
    }
}

/// The checked form of a program that has no errors.
#[cfg(test)]
pub fn checked(source: &str) -> Program {
    let mut errors = Diagnostics::default();
    let mut program = check::program(&syntax::program(source.parse().unwrap(), &mut errors), &[], &mut errors);
    assert_eq!(errors.count(), 0, "{errors:?}");
    refine(&mut program, true);
    program
}
