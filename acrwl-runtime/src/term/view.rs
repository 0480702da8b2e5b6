//! Takes terms apart, one level at a time.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use super::{Symbol, Term, display};
use crate::table::builtin::BOOL_TYPE;
use crate::table::{Constructor, Notation};

/// The outermost level of a term.
///
/// ```
/// # use acrwl_runtime::{self as acrwl, acrwl, solve};
/// use acrwl::View;
///
/// acrwl! {}
/// let answer = solve!(|xs| xs == [Some(7) | _]).answers().next().unwrap()?;
/// let View::List { elements, tail: Some(tail) } = answer.terms()[0].view() else { panic!() };
/// assert!(matches!(tail.view(), View::Unknown(0)));
///
/// let View::Constructor { name: "Some", arguments } = elements[0].view() else { panic!() };
/// assert!(matches!(arguments[0].view(), View::Int(7)));
/// # Ok::<(), acrwl::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum View<'t> {
    /// An unknown, by the number that it prints with.
    Unknown(usize),
    /// An `Int`.
    Int(i64),
    /// A `Bool`.
    Bool(bool),
    /// A `Str`.
    Str(&'t str),
    /// A value of an opaque Rust type, which `downcast_ref` gives back.
    Opaque(&'t dyn Any),
    /// A declared constructor, `Some` or `None`.
    Constructor {
        /// Its name in the program.
        name: &'static str,
        /// What it is applied to.
        arguments: Vec<Subterm<'t>>,
    },
    /// A tuple.
    Tuple(Vec<Subterm<'t>>),
    /// A list.
    List {
        /// The elements that are known.
        elements: Vec<Subterm<'t>>,
        /// What stands after the `|`, if anything does.
        tail: Option<Subterm<'t>>,
    },
    /// A built-in set.
    Set {
        /// The elements that are known.
        elements: Vec<Subterm<'t>>,
        /// What stands after the `|`, if anything does.
        tail: Option<Subterm<'t>>,
    },
    /// A built-in multiset.
    Mset {
        /// The elements that are known, with their repeats.
        elements: Vec<Subterm<'t>>,
        /// What stands after the `|`, if anything does.
        tail: Option<Subterm<'t>>,
    },
    /// The undefined value `⊥`, which only partial values hold.
    Undefined,
    /// A `Char`.
    Char(char),
}

/// A part of a [`Term`], borrowed from it. The example on [`View`] walks some.
#[derive(Clone)]
pub struct Subterm<'t> {
    whole: &'t Term,
    ends: Arc<[usize]>,
    start: usize,
}

impl Term {
    /// Its outermost level. Walking the whole term from here takes time in proportion to its size. See [`View`].
    pub fn view(&self) -> View<'_> {
        Subterm { whole: self, ends: self.ends().into(), start: 0 }.view()
    }
}

impl<'t> Subterm<'t> {
    /// Its outermost level. See [`View`].
    pub fn view(&self) -> View<'t> {
        match self.whole.symbols.get(self.start) {
            Some(Symbol::Int(value)) => View::Int(*value),
            Some(Symbol::Char(letter)) => View::Char(*letter),
            Some(Symbol::Str(text)) => View::Str(text),
            Some(Symbol::Opaque(value)) => View::Opaque(value.as_any()),
            Some(Symbol::Unknown(number)) => View::Unknown(*number),
            Some(Symbol::Apply(constructor)) => self.applied(constructor),
            Some(Symbol::Bottom) | None => View::Undefined,
        }
    }

    /// A copy that stands by itself.
    ///
    /// ```
    /// # use acrwl_runtime::{self as acrwl, acrwl, solve};
    /// acrwl! {}
    /// let answer = solve!(|pair| pair == (_, [1, 2])).answers().next().unwrap()?;
    /// let acrwl::View::Tuple(fields) = answer.terms()[0].view() else { panic!() };
    /// assert!(fields[1].to_term().is_ground());
    /// # Ok::<(), acrwl::Error>(())
    /// ```
    pub fn to_term(&self) -> Term {
        Term { symbols: self.symbols().to_vec() }
    }

    fn symbols(&self) -> &'t [Symbol] {
        &self.whole.symbols[self.start..self.ends[self.start]]
    }

    fn at(&self, start: usize) -> Self {
        Self { start, ..self.clone() }
    }

    fn applied(&self, constructor: &'static Constructor) -> View<'t> {
        let arguments = || -> Vec<Self> {
            let starts = std::iter::successors(Some(self.start + 1), |start| self.ends.get(*start).copied());
            starts.take(constructor.arity()).map(|start| self.at(start)).collect()
        };
        let collection: fn(Vec<Self>, Option<Self>) -> View<'t> = match constructor.notation {
            Notation::Prefix if *constructor.datatype == BOOL_TYPE => return View::Bool(constructor.index == 1),
            Notation::Prefix | Notation::Record(_) => {
                return View::Constructor { name: constructor.name, arguments: arguments() };
            }
            Notation::Tuple => return View::Tuple(arguments()),
            Notation::List => |elements, tail| View::List { elements, tail },
            Notation::Set => |elements, tail| View::Set { elements, tail },
            Notation::Multiset => |elements, tail| View::Mset { elements, tail },
        };
        let (mut elements, mut link): (Vec<Self>, usize) = (Vec::new(), self.start);
        while self.whole.symbols[link].arity() > 0 {
            elements.push(self.at(link + 1));
            link = self.ends[link + 1];
        }
        collection(elements, (!matches!(self.whole.symbols[link], Symbol::Apply(_))).then(|| self.at(link)))
    }
}

impl fmt::Display for Subterm<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display::format(self.symbols(), f)
    }
}

impl fmt::Debug for Subterm<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
