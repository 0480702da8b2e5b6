//! Tests of the front end as a whole. The messages themselves are tested in `ui-tests`.

mod arms;
mod listing;
mod mutants;
mod sizes;
mod sugar;
mod theories;
mod unoptimized;
mod warnings;

use crate::diagnostics::Diagnostics;
use crate::{check, syntax};

/// The messages for a program.
fn errors(source: &str) -> Vec<String> {
    let mut errors = Diagnostics::default();
    check::program(&syntax::program(source.parse().unwrap(), &mut errors), &[], &mut errors);
    errors.sorted().into_iter().map(|error| error.message).collect()
}

#[test]
fn a_syntax_error_hides_no_other_error_and_causes_none() {
    let source = "functions f: Int -> Int; f(x) -> size(all(x)) + x + ; f(y) -> x; f(y) -> size(all(z :- z == y)); g Int; f(y) -> g;";
    let errors = errors(source);
    assert_eq!(errors.len(), 3, "{errors:?}");
    assert!(errors.iter().any(|error| error.contains("the variable `x`")), "{errors:?}");
}
