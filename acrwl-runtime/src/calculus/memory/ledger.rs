//! The bytes that this thread has taken for the calculi, less those that it has freed.

use std::cell::Cell;

use crate::term::{Symbol, Term};

thread_local! {
    /// A thread may free what another has made, so this wraps, and only the difference of two readings has a meaning.
    static BALANCE: Cell<usize> = const { Cell::new(0) };
}

pub fn balance() -> usize {
    BALANCE.get()
}

pub fn charge(bytes: usize) {
    BALANCE.set(BALANCE.get().wrapping_add(bytes));
}

pub fn refund(bytes: usize) {
    BALANCE.set(BALANCE.get().wrapping_sub(bytes));
}

/// What an allocator takes for a block of `bytes`, with its header and rounding.
pub const fn block(bytes: usize) -> usize {
    match bytes {
        0 => 0,
        1..=24 => 32,
        _ => bytes.saturating_add(23) & !15,
    }
}

/// What a vector of terms takes. Their strings and opaque values count each time that they occur.
pub fn terms_bytes(terms: &[Term]) -> usize {
    let buffers = terms.iter().map(|term| block(term.symbols.capacity() * size_of::<Symbol>()));
    let payloads = terms.iter().flat_map(|term| &term.symbols).map(payload_bytes);
    buffers.chain(payloads).fold(block(size_of_val(terms)), usize::saturating_add)
}

/// What a symbol points to.
pub fn payload_bytes(symbol: &Symbol) -> usize {
    let behind_arc = |bytes: usize| block(bytes).saturating_add(block(size_of::<[usize; 5]>()));
    match symbol {
        Symbol::Str(text) => text.shared().map_or(0, |text| behind_arc(text.capacity())),
        Symbol::Opaque(value) => value.bytes(),
        Symbol::Int(_) | Symbol::Char(_) | Symbol::Apply(_) | Symbol::Unknown(_) | Symbol::Bottom => 0,
    }
}

/// Bytes that stay in the ledger until this is dropped.
#[derive(Debug, Default)]
pub struct Held(usize);

impl Held {
    pub fn new(bytes: usize) -> Self {
        charge(bytes);
        Self(bytes)
    }

    /// The buffer of `items`, without what they point to.
    pub fn buffer<T>(items: &Vec<T>) -> Self {
        Self::new(block(items.capacity() * size_of::<T>()))
    }

    pub fn and(mut self, other: Self) -> Self {
        self.add(other.0);
        self
    }

    pub fn add(&mut self, bytes: usize) {
        *self = Self::new(self.0.saturating_add(bytes));
    }
}

impl Clone for Held {
    fn clone(&self) -> Self {
        Self::new(self.0)
    }
}

impl Drop for Held {
    fn drop(&mut self) {
        refund(self.0);
    }
}
