//! What the wrapper of a Rust function needs.

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};

use super::writer::write;
use super::{Accepts, DEFAULT_MAX_DEPTH, Reader, Writer, Yields, read};
use crate::{Error, Term};

/// One call of a Rust function.
pub struct HostCall<'a> {
    name: &'static str,
    arguments: &'a [Term],
    /// Unique, if the function has type variables.
    number: u64,
}

impl<'a> HostCall<'a> {
    /// A call of the function `name`.
    #[inline]
    pub fn new(name: &'static str, arguments: &'a [Term], is_generic: bool) -> Self {
        static CALLS: AtomicU64 = AtomicU64::new(1);
        Self { name, arguments, number: if is_generic { CALLS.fetch_add(1, Ordering::Relaxed) } else { 0 } }
    }

    /// The Rust value of an argument.
    pub fn argument<S: Yields<V>, V: 'static>(&self, index: usize) -> Result<V, Error> {
        read::<S, V>(&self.arguments[index], DEFAULT_MAX_DEPTH, self.number)
            .map_err(|reason| reason.error(&format!("argument {} of the Rust function `{}`", index + 1, self.name)))
    }

    /// The term for the result.
    pub fn result<S: Accepts<V>, V>(&self, value: &V) -> Result<Term, Error> {
        let written = write::<S, V>(value);
        // In another call the type variable may have stood for another type, and the machine trusts types.
        if written.notes.calls.iter().any(|call| *call != self.number) {
            let name = self.name;
            return Err(Error::Unsupported(format!("the Rust function `{name}` returned a value from another call")));
        }
        written.checked()
    }
}

/// A value of the type variable `N`, which a Rust function can only compare, hash, print and return.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Generic<const N: usize> {
    term: Term,
    call: Unobserved,
}

/// A number that takes no part in comparisons and hashes, so that a pure function cannot depend on it.
#[derive(Clone, Copy, Eq)]
struct Unobserved(u64);

impl PartialEq for Unobserved {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Ord for Unobserved {
    fn cmp(&self, _: &Self) -> std::cmp::Ordering {
        std::cmp::Ordering::Equal
    }
}

impl PartialOrd for Unobserved {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl std::hash::Hash for Unobserved {
    fn hash<H: std::hash::Hasher>(&self, _: &mut H) {}
}

impl<const N: usize> Yields<Self> for Generic<N> {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        Some(Self { term: Term { symbols: reader.subterm()?.to_vec() }, call: Unobserved(reader.call) })
    }
}

impl<const N: usize> Accepts<Self> for Generic<N> {
    fn write(value: &Self, writer: &mut Writer<'_>) {
        writer.generic(&value.term, value.call.0);
    }
}

impl<const N: usize> fmt::Display for Generic<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.term, f)
    }
}

impl<const N: usize> fmt::Debug for Generic<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.term, f)
    }
}

/// The Rust expression of a function without arguments: its value, or a function that gives it. `How` says which.
#[diagnostic::on_unimplemented(
    message = "mismatched types: expected `{T}` or a function that gives one, found `{Self}`"
)]
pub trait Constant<T, How> {
    fn value(self) -> T;
}

pub enum Given {}

pub enum Called {}

impl<T> Constant<T, Given> for T {
    fn value(self) -> T {
        self
    }
}

impl<T, F: FnOnce() -> T> Constant<T, Called> for F {
    fn value(self) -> T {
        self()
    }
}

/// The value of a Rust function without arguments.
pub fn constant<T, How>(expression: impl Constant<T, How>) -> T {
    expression.value()
}
