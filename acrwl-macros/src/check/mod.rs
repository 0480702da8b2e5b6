//! From syntax trees to the [model](crate::model): resolves names, checks types, and takes the sugar away.

mod arms;
mod clause;
mod declarations;
mod derived;
mod equations;
mod goal;
mod infer;
mod inputs;
mod library;
mod recursion;
mod roles;
mod rules;
mod scope;
pub mod signature;
mod supply;
mod theories;
mod truths;
mod warnings;

pub use derived::paragraph;
pub use goal::goal;
pub use recursion::leads;

use crate::diagnostics::Diagnostics;
use crate::model::Program;
use crate::syntax::{self, ModulePath};
use scope::Scope;

/// Checks a program against the signatures of those that it uses. After errors, the result holds what could be saved.
pub fn program(source: &syntax::Program, uses: &[(ModulePath, String)], errors: &mut Diagnostics) -> Program {
    let mut scope = Scope::new();
    for (path, text) in uses {
        signature::import(&mut scope, path, text, errors);
    }
    source.skipped.iter().for_each(|name| scope.excuse(name));
    declarations::declare(&mut scope, source, errors);
    recursion::check(&mut scope.program, errors);
    equations::check(&mut scope, &source.equations, errors);
    let hidden: Vec<Vec<String>> = source.rules.iter().map(|rule| rules::check(&mut scope, rule, errors)).collect();
    supply::library(&mut scope.program);
    inputs::infer(&mut scope.program);
    truths::infer(&mut scope.program);
    warnings::attributes::check(&scope, source, errors);
    for (rule, hidden) in source.rules.iter().zip(&hidden) {
        let found = warnings::never_false::check(&scope, hidden, rule.conditions.iter().chain(&rule.result));
        warnings::report(found, &warnings::attributes::around(&scope, &rule.name, &rule.attributes), errors);
    }
    warnings::attributes::keep_those_for_rustc(&mut scope.program);
    scope.finish()
}
