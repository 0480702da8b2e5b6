//! Programs and queries inside a Rust application.

mod deep;
mod derived;
mod events;
mod hosts;
mod imports;
mod inputs;
mod mset;
mod names;
mod open_answers;
mod queries;
mod rust_types;
mod scopes;
mod strict_lints;
mod unruly;
mod wide;

/// The answers of a query as they print, sorted.
fn printed<T>(query: acrwl::Query<T>) -> Vec<String> {
    let mut answers: Vec<String> = query.answers().map(|answer| answer.unwrap().to_string()).collect();
    answers.sort();
    answers
}
