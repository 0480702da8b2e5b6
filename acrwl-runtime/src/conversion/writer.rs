//! From a Rust value to a term, with bounded recursion.

use super::{LEVELS_AT_ONCE, Supplied};
use crate::table::Constructor;
use crate::term::{Symbol, Term};

/// A sort that the Rust type `V` can stand for.
pub trait Accepts<V: ?Sized>: Sized + 'static {
    /// Whether it is [`Collection`](super::Collection).
    const ANY_COLLECTION: bool = false;

    /// Writes the term for `value`.
    fn write<'v>(value: &'v V, writer: &mut Writer<'v>);

    /// Makes `value` an input of a goal.
    fn supply(value: &V) -> Supplied {
        Supplied::new(write::<Self, V>(value), Self::ANY_COLLECTION)
    }
}

/// A part that is written later, and the number of symbols between it and the hole before.
type Hole<'v> = (usize, Box<dyn FnOnce(&mut Writer<'v>) + 'v>);

/// A term that is being made from a Rust value.
#[derive(Default)]
pub struct Writer<'v> {
    symbols: Vec<Symbol>,
    levels: usize,
    holes: Vec<Hole<'v>>,
    last_hole: usize,
    /// The calls of Rust functions that the generic values written so far came from.
    calls: Vec<u64>,
}

/// The term for a Rust value.
pub fn write<S: Accepts<V>, V: ?Sized>(value: &V) -> Term {
    write_with_calls::<S, V>(value).0
}

/// Also gives the calls that generic values in it came from.
pub fn write_with_calls<S: Accepts<V>, V: ?Sized>(value: &V) -> (Term, Vec<u64>) {
    let mut writer: Writer<'_> = Writer::default();
    S::write(value, &mut writer);
    writer.finish()
}

impl<'v> Writer<'v> {
    pub(super) fn symbol(&mut self, symbol: Symbol) {
        self.symbols.push(symbol);
    }

    pub(super) fn generic(&mut self, term: &Term, call: u64) {
        self.symbols.extend_from_slice(&term.symbols);
        if self.calls.last() != Some(&call) {
            self.calls.push(call);
        }
    }

    /// Starts a term. Its fields come next.
    #[inline]
    pub fn constructor(&mut self, constructor: &'static Constructor) {
        self.symbols.push(Symbol::Apply(constructor));
    }

    /// Writes a field of a declared type.
    pub fn field<S: Accepts<V>, V: ?Sized>(&mut self, value: &'v V) {
        if self.levels == LEVELS_AT_ONCE {
            self.holes.push((self.symbols.len() - self.last_hole, Box::new(move |writer| S::write(value, writer))));
            self.last_hole = self.symbols.len();
        } else {
            self.levels += 1;
            S::write(value, self);
            self.levels -= 1;
        }
    }

    /// Writes a list, set or multiset.
    pub(super) fn elements<S: Accepts<V>, V: 'v>(
        &mut self,
        elements: impl IntoIterator<Item = &'v V>,
        [cons, empty]: [&'static Constructor; 2],
    ) {
        for element in elements {
            self.constructor(cons);
            S::write(element, self);
        }
        self.constructor(empty);
    }

    /// Fills the holes.
    fn finish(self) -> (Term, Vec<u64>) {
        let mut calls = self.calls;
        if self.holes.is_empty() {
            return (Term { symbols: self.symbols }, calls);
        }
        let mut symbols: Vec<Symbol> = Vec::new();
        let mut pieces = vec![(self.symbols.into_iter(), self.holes.into_iter())];
        while let Some((written, holes)) = pieces.last_mut() {
            if let Some((distance, fill)) = holes.next() {
                symbols.extend(written.take(distance));
                let mut inner = Self::default();
                fill(&mut inner);
                calls.append(&mut inner.calls);
                pieces.push((inner.symbols.into_iter(), inner.holes.into_iter()));
            } else {
                symbols.extend(written);
                pieces.pop();
            }
        }
        (Term { symbols }, calls)
    }
}
