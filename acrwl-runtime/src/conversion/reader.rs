//! From a term to a Rust value, with bounded recursion.
//!
//! A read that reaches [`LEVELS_AT_ONCE`] notes the parts below as jobs, and gives up. Once they have been built it
//! runs again and picks them up. So each symbol of a deep term is read twice, and each of a shallow term once.

use std::any::Any;
use std::collections::BTreeMap;

use super::LEVELS_AT_ONCE;
use crate::term::{Symbol, Term};

/// How deep a Rust value may be nested in declared types, unless the query says otherwise.
pub const DEFAULT_MAX_DEPTH: usize = 5000;

/// A type of the language.
pub trait Sort: 'static {
    /// The Rust type of its values.
    type Rust: Ord + 'static;

    /// Whether a program declares it, so that its values can be nested without bound.
    const DECLARED: bool = false;

    /// Reads one term, or gives `None` if a part of it is not ready.
    fn read(reader: &mut Reader<'_>) -> Option<Self::Rust>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unreadable {
    NotGround,
    TooDeep,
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
    too_deep: bool,
    /// [`Term::ends`], once it is needed.
    ends: Vec<usize>,
    jobs: Vec<Job>,
    built: BTreeMap<usize, Box<dyn Any>>,
    /// The call of a Rust function that the value is for.
    pub(super) call: u64,
}

/// The Rust value of a ground term.
pub fn read<S: Sort>(term: &Term, max_depth: usize, call: u64) -> Result<S::Rust, Unreadable> {
    let mut reader = Reader {
        term,
        position: 0,
        depth: 0,
        levels: 0,
        max_depth,
        too_deep: false,
        ends: Vec::new(),
        jobs: Vec::new(),
        built: BTreeMap::new(),
        call,
    };
    loop {
        if let Some(value) = reader.field::<S>() {
            return Ok(value);
        }
        reader.check_postponed(0)?;
        reader.run_jobs()?;
        (reader.position, reader.depth) = (0, 0);
    }
}

impl<'t> Reader<'t> {
    pub(super) fn symbol(&mut self) -> Option<&'t Symbol> {
        self.position += 1;
        self.term.symbols.get(self.position - 1)
    }

    /// The symbols of the next term.
    pub(super) fn subterm(&mut self) -> Option<&'t [Symbol]> {
        let (start, mut missing) = (self.position, 1);
        while missing > 0 {
            missing = missing - 1 + self.symbol()?.arity();
        }
        Some(&self.term.symbols[start..self.position])
    }

    /// Steps over a constructor, and gives its position in its datatype.
    pub fn constructor(&mut self) -> Option<usize> {
        if let Symbol::Apply(constructor) = self.symbol()? { Some(constructor.index as usize) } else { None }
    }

    /// Reads the next term. After a `None`, go on with the other fields, so that all the jobs are found in one pass.
    pub fn field<S: Sort>(&mut self) -> Option<S::Rust> {
        if !S::DECLARED || self.term.symbols.get(self.position)?.arity() == 0 {
            return S::read(self);
        }
        if self.too_deep || self.depth >= self.max_depth {
            self.too_deep = true;
            self.position = self.term.symbols.len();
            return None;
        }
        if self.levels == LEVELS_AT_ONCE {
            let value: Box<dyn Any> = self.postponed(|reader| Some(Box::new(reader.field::<S>()?)))?;
            return value.downcast().ok().map(|value| *value);
        }
        (self.depth, self.levels) = (self.depth + 1, self.levels + 1);
        let value = S::read(self);
        (self.depth, self.levels) = (self.depth - 1, self.levels - 1);
        value
    }

    /// The elements of a list, set or multiset.
    pub(super) fn elements<S: Sort>(&mut self) -> Option<Vec<S::Rust>> {
        let (mut elements, mut complete): (Vec<S::Rust>, bool) = (Vec::new(), true);
        while self.constructor()? == 1 {
            match self.field::<S>() {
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
        if self.too_deep {
            Err(Unreadable::TooDeep)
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
