//! Rust values on their way into a query.

use std::sync::Arc;

use once_cell::sync::OnceCell;

use crate::limits::Limits;
use crate::machine::{Frozen, Input};
use crate::table::builtin::{CONS, NIL};
use crate::term::Symbol;
use crate::{Error, Term, search};

/// A Rust value that a query holds.
#[derive(Clone)]
pub struct Supplied {
    /// An error waits here until the query runs.
    term: Result<Arc<Term>, Box<Error>>,
    /// Whether the goal takes it for a list, though it may be a set or multiset.
    any_collection: bool,
    /// Where a value that many queries share keeps the machine's form of it.
    frozen: Option<Arc<OnceCell<Arc<Frozen>>>>,
}

impl Supplied {
    pub(super) fn new(term: Result<Term, Error>, any_collection: bool) -> Self {
        Self { term: term.map(Arc::new).map_err(Box::new), any_collection, frozen: None }
    }

    pub(super) fn shared(self) -> Self {
        Self { frozen: Some(self.frozen.unwrap_or_default()), ..self }
    }

    fn written(&self) -> Result<&Arc<Term>, Error> {
        self.term.as_ref().map_err(|error| Error::clone(error))
    }

    /// The value, at the type that the goal's rule has for it.
    pub(crate) fn term(&self) -> Result<Arc<Term>, Error> {
        let term = self.written()?;
        if !self.any_collection {
            return Ok(Arc::clone(term));
        }
        let (mut list, ends) = (Term::clone(term), term.ends());
        let mut link: usize = 0;
        while list.symbols[link].arity() > 0 {
            list.symbols[link] = Symbol::Apply(&CONS);
            link = ends[link + 1];
        }
        list.symbols[link] = Symbol::Apply(&NIL);
        Ok(Arc::new(list))
    }

    /// What the machine takes. The first query to run with a shared value freezes it, under its own limits.
    pub(crate) fn input(&self, limits: &Limits) -> Result<Input, Error> {
        let term = self.written()?;
        let Some(cell) = &self.frozen else { return Ok(Input::Term(Arc::clone(term))) };
        if let Some(frozen) = cell.get() {
            return Ok(Input::Frozen(Arc::clone(frozen)));
        }
        // Waiting for another thread's attempt would put this query under that one's limits.
        let frozen = Arc::new(search::freeze(term, limits.clone())?);
        Ok(Input::Frozen(Arc::clone(cell.get_or_init(|| frozen))))
    }
}
