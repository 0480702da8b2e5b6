//! From a term to a Rust value, with bounded recursion.
//!
//! A read that reaches [`LEVELS_AT_ONCE`] notes the parts below as jobs, and gives up. Once they have been built it
//! runs again and picks them up. So each symbol of a deep term is read twice, and each of a shallow term once.

use std::any::{Any, type_name};
use std::collections::BTreeMap;

use super::LEVELS_AT_ONCE;
use crate::Error;
use crate::term::{Symbol, Term, first_length};

/// How deep a Rust value may be nested in declared types, unless the query says otherwise.
pub const DEFAULT_MAX_DEPTH: usize = 5000;

/// A sort whose terms can be read as the Rust type `V`.
pub trait Yields<V>: 'static {
    /// Whether it is declared or derived, so that its values can be nested without bound.
    const DECLARED: bool = false;

    /// Reads one term, or gives `None` if a part of it is not ready or the read has failed.
    fn read(reader: &mut Reader<'_>) -> Option<V>;
}

/// Why a term has no Rust value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unreadable {
    NotGround,
    /// Past this limit.
    TooDeep(usize),
    /// For the integer type of this name.
    OutOfRange(i64, &'static str),
    RepeatedKey,
    WrongLength {
        found: usize,
        wanted: usize,
    },
    /// Opaque fields are told apart by the names of their types, so a rule can mix up two with one name.
    OtherOpaque(&'static str),
}

impl Unreadable {
    /// The error for the value that is described as `what`.
    pub(crate) fn error(self, what: &str) -> Error {
        match self {
            Self::NotGround => Error::Unbound(format!("{what} is not ground")),
            Self::TooDeep(limit) => Error::TooDeep(format!("{what} is nested over {limit} deep")),
            Self::OutOfRange(number, ty) => Error::Arithmetic(format!("{what} has {number} where only `{ty}` fits")),
            Self::RepeatedKey => Error::Unsupported(format!("{what} has a map with two values for one key")),
            Self::WrongLength { found, wanted } => {
                Error::Unsupported(format!("{what} has a list of length {found} for an array of length {wanted}"))
            }
            Self::OtherOpaque(ty) => Error::Unsupported(format!("{what} has another opaque type in place of `{ty}`")),
        }
    }
}

#[derive(Clone, Copy)]
struct Job {
    start: usize,
    depth: usize,
    read: fn(&mut Reader<'_>) -> Option<Box<dyn Any>>,
}

/// A position in a term that is being turned into a Rust value.
pub struct Reader<'t> {
    term: &'t Term,
    position: usize,
    /// The constructors of declared types around the position, and how many of them are on the native stack.
    depth: usize,
    levels: usize,
    max_depth: usize,
    failure: Option<Unreadable>,
    /// [`Term::ends`], once it is needed.
    ends: Vec<usize>,
    jobs: Vec<Job>,
    built: BTreeMap<usize, Box<dyn Any>>,
    /// The call of a Rust function that the value is for.
    pub(super) call: u64,
}

/// The Rust value of a ground term.
pub fn read<S: Yields<V>, V: 'static>(term: &Term, max_depth: usize, call: u64) -> Result<V, Unreadable> {
    let mut reader = Reader {
        term,
        position: 0,
        depth: 0,
        levels: 0,
        max_depth,
        failure: None,
        ends: Vec::new(),
        jobs: Vec::new(),
        built: BTreeMap::new(),
        call,
    };
    loop {
        if let Some(value) = reader.field::<S, V>() {
            return Ok(value);
        }
        reader.check_postponed(0)?;
        reader.run_jobs()?;
        (reader.position, reader.depth) = (0, 0);
    }
}

impl<'t> Reader<'t> {
    #[inline]
    pub(super) fn symbol(&mut self) -> Option<&'t Symbol> {
        self.position += 1;
        self.term.symbols.get(self.position - 1)
    }

    /// The symbols of the next term.
    pub(super) fn subterm(&mut self) -> Option<&'t [Symbol]> {
        let rest = self.term.symbols.get(self.position..).filter(|rest| !rest.is_empty())?;
        let subterm = &rest[..first_length(rest)];
        self.position += subterm.len();
        Some(subterm)
    }

    pub(super) fn opaque<T: 'static>(&mut self) -> Option<&'t T> {
        let Symbol::Opaque(value) = self.symbol()? else { return None };
        value.downcast_ref().or_else(|| self.fail(Unreadable::OtherOpaque(type_name::<T>())))
    }

    /// Ends the read. Whatever is under way finds no more symbols.
    #[cold]
    pub(super) fn fail<V>(&mut self, reason: Unreadable) -> Option<V> {
        self.failure.get_or_insert(reason);
        self.position = self.term.symbols.len();
        None
    }

    /// Steps over a constructor, and gives its position in its datatype.
    #[inline]
    pub fn constructor(&mut self) -> Option<usize> {
        if let Symbol::Apply(constructor) = self.symbol()? { Some(constructor.index as usize) } else { None }
    }

    /// Reads the next term. After a `None`, go on with the other fields, so that all the jobs are found in one pass.
    #[inline]
    pub fn field<S: Yields<V>, V: 'static>(&mut self) -> Option<V> {
        if !S::DECLARED || self.term.symbols.get(self.position)?.arity() == 0 {
            return S::read(self);
        }
        if self.depth >= self.max_depth {
            return self.fail(Unreadable::TooDeep(self.max_depth));
        }
        if self.levels == LEVELS_AT_ONCE {
            let value: Box<dyn Any> = self.postponed(|reader| Some(Box::new(reader.field::<S, V>()?)))?;
            return value.downcast().ok().map(|value| *value);
        }
        (self.depth, self.levels) = (self.depth + 1, self.levels + 1);
        let value = S::read(self);
        (self.depth, self.levels) = (self.depth - 1, self.levels - 1);
        value
    }

    /// The elements of a list, set or multiset.
    pub(super) fn elements<S: Yields<V>, V: 'static>(&mut self) -> Option<Vec<V>> {
        let (mut elements, mut complete): (Vec<V>, bool) = (Vec::new(), true);
        while self.constructor()? == 1 {
            match self.field::<S, V>() {
                Some(element) => elements.push(element),
                None => complete = false,
            }
        }
        complete.then_some(elements)
    }

    /// Skips the next term, and gives its value if a job has built it.
    fn postponed(&mut self, read: fn(&mut Reader<'_>) -> Option<Box<dyn Any>>) -> Option<Box<dyn Any>> {
        if self.ends.is_empty() {
            self.ends = self.term.ends();
        }
        let start = self.position;
        self.position = self.ends[start];
        let value: Option<Box<dyn Any>> = self.built.remove(&start);
        if value.is_none() {
            self.jobs.push(Job { start, depth: self.depth, read });
        }
        value
    }

    /// Makes sure that a read has failed only for want of jobs, of which there were `before`.
    fn check_postponed(&mut self, before: usize) -> Result<(), Unreadable> {
        if let Some(reason) = self.failure {
            Err(reason)
        } else if self.jobs.len() == before {
            Err(Unreadable::NotGround)
        } else {
            Ok(())
        }
    }

    fn run_jobs(&mut self) -> Result<(), Unreadable> {
        while let Some(job) = self.jobs.last().copied() {
            let before = self.jobs.len();
            (self.position, self.depth) = (job.start, job.depth);
            match (job.read)(self) {
                Some(value) => {
                    self.jobs.pop();
                    self.built.insert(job.start, value);
                }
                None => self.check_postponed(before)?,
            }
        }
        Ok(())
    }
}
