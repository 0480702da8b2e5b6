//! Rust values on their way into a query.

use std::sync::Arc;

use once_cell::sync::OnceCell;

use super::rows::Listed;
use crate::input::{Chunk, FactBase, Layout};
use crate::limits::Limits;
use crate::machine::{Frozen, Input};
use crate::table::builtin::{CONS, NIL};
use crate::term::Symbol;
use crate::{Error, Term, search};

/// A Rust value that a query holds. An error waits here until the query runs.
#[derive(Clone)]
pub struct Supplied(Result<Form, Box<Error>>);

#[derive(Clone)]
enum Form {
    Value(Written),
    /// The facts of an input, from a plain collection.
    Listed(Arc<Listed>),
    /// The same from a relation.
    Ready(Arc<FactBase>),
}

#[derive(Clone)]
struct Written {
    term: Arc<Term>,
    /// Whether the goal takes it for a list, though it may be a set or multiset.
    any_collection: bool,
    /// Where a value that many queries share keeps the machine's form of it.
    frozen: Option<Arc<OnceCell<Arc<Frozen>>>>,
}

impl Supplied {
    fn of(form: Result<Form, Error>) -> Self {
        Self(form.map_err(Box::new))
    }

    pub(super) fn new(term: Result<Term, Error>, any_collection: bool) -> Self {
        Self::of(term.map(|term| Form::Value(Written { term: Arc::new(term), any_collection, frozen: None })))
    }

    pub(super) fn listed(facts: Result<Term, Error>, layout: Layout) -> Self {
        Self::of(facts.map(|facts| Form::Listed(Arc::new(Listed::new(facts, layout)))))
    }

    pub(super) fn ready(facts: Result<Arc<FactBase>, Error>) -> Self {
        Self::of(facts.map(Form::Ready))
    }

    pub(super) fn shared(mut self) -> Self {
        if let Ok(Form::Value(written)) = &mut self.0 {
            written.frozen.get_or_insert_default();
        }
        self
    }

    fn form(&self) -> Result<&Form, Error> {
        self.0.as_ref().map_err(|error| Error::clone(error))
    }

    fn written(&self) -> Result<&Written, Error> {
        let Form::Value(written) = self.form()? else { unreachable!("facts are given only after `where`") };
        Ok(written)
    }

    /// The value, at the type that the goal's rule has for it.
    pub(crate) fn term(&self) -> Result<Arc<Term>, Error> {
        let Written { term, any_collection, .. } = self.written()?;
        if !any_collection {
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
        let Written { term, frozen, .. } = self.written()?;
        let Some(cell) = frozen else { return Ok(Input::Term(Arc::clone(term))) };
        if let Some(frozen) = cell.get() {
            return Ok(Input::Frozen(Arc::clone(frozen)));
        }
        // Waiting for another thread's attempt would put this query under that one's limits.
        let frozen = Arc::new(search::freeze(term, limits.clone())?);
        Ok(Input::Frozen(Arc::clone(cell.get_or_init(|| frozen))))
    }

    /// What a value after `where` gives. A single value is the one fact of an input without arguments.
    pub(crate) fn facts(&self, limits: &Limits) -> Result<Arc<FactBase>, Error> {
        let value = match self.form()? {
            Form::Listed(listed) => return listed.base(limits),
            Form::Ready(base) => return Ok(Arc::clone(base)),
            Form::Value(_) => match self.input(limits)? {
                Input::Term(term) => Arc::new(search::freeze(&term, limits.clone())?),
                Input::Frozen(value) => value,
            },
        };
        FactBase::listed(Chunk::of_value(value)).map(Arc::new)
    }
}
