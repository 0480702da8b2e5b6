//! From a Rust value to a term, with bounded recursion.

use std::convert::Infallible;
use std::fmt::{self, Debug, Display};

use super::{LEVELS_AT_ONCE, Supplied};
use crate::table::Constructor;
use crate::term::{self, Symbol, Term};
use crate::{Error, sorting};

/// Keys are written out before they are sorted, so those inside other keys take native recursion.
const DEEPEST_KEYS: usize = 32;

/// A sort that the Rust type `V` can stand for.
pub trait Accepts<V: ?Sized>: Sized + 'static {
    /// Whether it is [`Collection`](super::Collection).
    const ANY_COLLECTION: bool = false;

    /// Writes the term for `value`.
    fn write<'v>(value: &'v V, writer: &mut Writer<'v>);

    /// Makes `value` an input of a goal.
    fn supply(value: &V) -> Supplied {
        Supplied::new(write::<Self, V>(value).checked(), Self::ANY_COLLECTION)
    }
}

/// A part that is written later, and the number of symbols between it and the hole before.
type Hole<'v> = (usize, Box<dyn FnOnce(&mut Writer<'v>) + 'v>);

/// A term that is being made from a Rust value.
#[derive(Default)]
pub struct Writer<'v> {
    symbols: Vec<Symbol>,
    levels: usize,
    /// How many keys of hashed collections are around it.
    keys_around: usize,
    holes: Vec<Hole<'v>>,
    last_hole: usize,
    notes: Notes,
}

#[derive(Default)]
pub(super) struct Notes {
    /// The calls of Rust functions that generic values came from.
    pub calls: Vec<u64>,
    /// Why the term does not stand for the value. It is then fit only to be printed.
    error: Option<Error>,
}

impl Notes {
    fn append(&mut self, mut other: Self) {
        self.calls.append(&mut other.calls);
        self.error = self.error.take().or(other.error);
    }
}

pub(super) struct Written {
    pub term: Term,
    pub notes: Notes,
}

impl Written {
    pub fn checked(self) -> Result<Term, Error> {
        self.notes.error.map_or(Ok(self.term), Err)
    }
}

/// The term for a Rust value.
pub(super) fn write<S: Accepts<V>, V: ?Sized>(value: &V) -> Written {
    let mut writer: Writer<'_> = Writer::default();
    S::write(value, &mut writer);
    writer.finish()
}

/// Text in a term that is only printed.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Verbatim(String);

impl Debug for Verbatim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl<'v> Writer<'v> {
    #[inline]
    pub(super) fn symbol(&mut self, symbol: Symbol) {
        self.symbols.push(symbol);
    }

    pub(super) fn verbatim(&mut self, text: String) {
        self.symbol(Symbol::Opaque(term::Opaque::new(Verbatim(text))));
    }

    pub(super) fn symbols(&mut self, symbols: &[Symbol]) {
        self.symbols.extend_from_slice(symbols);
    }

    pub(super) fn generic(&mut self, term: &Term, call: u64) {
        self.symbols(&term.symbols);
        if self.notes.calls.last() != Some(&call) {
            self.notes.calls.push(call);
        }
    }

    #[cold]
    pub(super) fn out_of_range(&mut self, number: &dyn Display) {
        let error = || Error::Arithmetic(format!("the Rust value {number} does not fit `Int`, which is an `i64`"));
        self.notes.error.get_or_insert_with(error);
        self.verbatim(number.to_string());
    }

    /// Starts a term. Its fields come next.
    #[inline]
    pub fn constructor(&mut self, constructor: &'static Constructor) {
        self.symbol(Symbol::Apply(constructor));
    }

    /// Writes a field of a declared type.
    #[inline]
    pub fn field<S: Accepts<V>, V: ?Sized>(&mut self, value: &'v V) {
        if self.levels == LEVELS_AT_ONCE {
            self.postpone(Box::new(move |writer| S::write(value, writer)));
        } else {
            self.levels += 1;
            S::write(value, self);
            self.levels -= 1;
        }
    }

    fn postpone(&mut self, fill: Box<dyn FnOnce(&mut Self) + 'v>) {
        self.holes.push((self.symbols.len() - self.last_hole, fill));
        self.last_hole = self.symbols.len();
    }

    /// Writes a list, set or multiset.
    pub(super) fn chain<T>(
        &mut self,
        elements: impl IntoIterator<Item = T>,
        [cons, empty]: [&'static Constructor; 2],
        write: impl Fn(T, &mut Self),
    ) {
        for element in elements {
            self.constructor(cons);
            write(element, self);
        }
        self.constructor(empty);
    }

    /// The same for the entries of a hashed collection, each a key and more. They go in the order of their keys' terms,
    /// since the order of answers is the same in every run. `write` gets the term of the key.
    pub(super) fn sorted_chain<S: Accepts<K>, K: 'v, T: Copy>(
        &mut self,
        entries: impl Iterator<Item = (&'v K, T)>,
        links: [&'static Constructor; 2],
        write: impl Fn((&[Symbol], T), &mut Self),
    ) {
        if self.keys_around == DEEPEST_KEYS {
            let text = format!("a Rust value has hashed collections over {DEEPEST_KEYS} deep in each other's keys");
            self.notes.error.get_or_insert(Error::TooDeep(text));
            return self.verbatim("…".to_owned());
        }
        let mut keys = Self { keys_around: self.keys_around + 1, levels: self.levels, ..Self::default() };
        let mut rests: Vec<T> = Vec::new();
        for (key, rest) in entries {
            S::write(key, &mut keys);
            rests.push(rest);
        }
        let Written { term: keys, notes } = keys.finish();
        self.notes.append(notes);
        let mut left = &keys.symbols[..];
        let with_key = |rest: T| left.split_off(..term::first_length(left)).map(|key| (key, rest));
        let mut entries: Vec<(&[Symbol], T)> = rests.into_iter().map_while(with_key).collect();
        let Ok(()) = sorting::sort_by(&mut entries, |a, b| Ok::<_, Infallible>(a.0.cmp(b.0)));
        self.chain(entries, links, write);
    }

    /// Fills the holes.
    fn finish(self) -> Written {
        let mut notes = self.notes;
        if self.holes.is_empty() {
            return Written { term: Term { symbols: self.symbols }, notes };
        }
        let mut symbols: Vec<Symbol> = Vec::new();
        let mut pieces = vec![(self.symbols.into_iter(), self.holes.into_iter())];
        while let Some((written, holes)) = pieces.last_mut() {
            if let Some((distance, fill)) = holes.next() {
                symbols.extend(written.take(distance));
                let mut inner = Self { keys_around: self.keys_around, ..Self::default() };
                fill(&mut inner);
                notes.append(inner.notes);
                pieces.push((inner.symbols.into_iter(), inner.holes.into_iter()));
            } else {
                symbols.extend(written);
                pieces.pop();
            }
        }
        Written { term: Term { symbols }, notes }
    }
}
