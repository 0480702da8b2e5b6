//! Tests of the front end as a whole. The messages themselves are tested in `ui-tests`.

mod mutation;
mod sizes;
mod sugar;
mod theories;

use crate::diagnostics::Diagnostics;
use crate::{check, syntax};

/// The messages for a program.
fn errors(source: &str) -> Vec<String> {
    let mut errors = Diagnostics::default();
    check::program(&syntax::program(source.parse().unwrap(), &mut errors), &[], &mut errors);
    errors.sorted().into_iter().map(|error| error.message).collect()
}
