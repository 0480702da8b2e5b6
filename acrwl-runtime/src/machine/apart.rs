//! Building a large ground value in a heap of its own, where no collection will ever copy it.

use super::heap::{Heap, Space};
use super::layout::WORD;
use super::{Frozen, Machine, Value};
use crate::Error;
use crate::term::{Symbol, Term};

impl Machine {
    /// The value that `load` makes of `term`, whose constructors must all be free, so that it is ground as it is built.
    pub(crate) fn load_apart(
        &mut self,
        term: &Term,
        load: impl FnOnce(&mut Self) -> Result<Value, Error>,
    ) -> Result<Frozen, Error> {
        let words: usize = term.symbols.iter().map(usual_words).sum();
        self.poll(words.saturating_mul(WORD))?;
        let mut apart = Heap { nursery: Space::try_new(words).ok_or(Error::MemoryLimit)?, ..Heap::default() };
        apart.nursery.prefer_huge_pages();
        std::mem::swap(&mut self.heap, &mut apart);
        let value = load(self);
        std::mem::swap(&mut self.heap, &mut apart);
        Ok(Frozen::new(apart, value?))
    }
}

/// The size of a symbol's node. What is larger than this says goes to the overflow.
fn usual_words(symbol: &Symbol) -> usize {
    match symbol {
        Symbol::Apply(constructor) if constructor.arity() > 0 => 1 + constructor.arity(),
        Symbol::Str(text) if text.as_bytes().len() >= WORD => 2 + text.as_bytes().len().div_ceil(WORD),
        _ => 0,
    }
}
