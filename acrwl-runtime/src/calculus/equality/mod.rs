//! Equality of total data terms modulo the equations. Variables count as constants here.

mod forms;
mod normal;
mod route;
mod shape;
mod spine;

use foldhash::{HashMap, HashSet};

pub use route::{Rewriting, Route, Turn};
pub use shape::{Shape, Shapes};
pub use spine::{collection_elements, collection_tail};

use super::meter::Meter;
use super::syntax::{Expression, Head, Program};
use crate::Error;
use crate::limits::Limits;
use crate::table::{Constructor, Datatype, Primitive};

/// A program's rules, what is known so far of its equal terms, and the limits on finding out more.
pub struct Context {
    pub program: Program,
    pub meter: Meter,
    shapes: HashMap<&'static Constructor, Option<Shapes>>,
    normal_forms: HashMap<Expression, Expression>,
    /// The equations without variables as rules that shrink a term, for the datatypes in `completed`.
    shrinking: HashMap<Expression, Expression>,
    completed: HashSet<&'static Datatype>,
    /// How many equal forms of a term to look at under general equations.
    patience: usize,
    /// Whether `patience` has run out, so that equal terms may have been given different normal forms.
    impatient: bool,
}

impl Context {
    pub fn new(limits: Limits) -> Self {
        Self {
            program: Program::default(),
            meter: Meter::new(limits),
            shapes: HashMap::default(),
            normal_forms: HashMap::default(),
            shrinking: HashMap::default(),
            completed: HashSet::default(),
            patience: 200,
            impatient: false,
        }
    }

    /// Whether `a` and `b` were found equal. A `false` is certain unless [`Self::is_unsure`].
    pub fn equal(&mut self, a: &Expression, b: &Expression) -> Result<bool, Error> {
        Ok(a == b || (!a.head().conflicts_with(b.head()) && self.normal_form(a)? == self.normal_form(b)?))
    }

    /// Whether some term had more equal forms than were looked at.
    pub fn is_unsure(&self) -> bool {
        self.impatient
    }

    /// Looks at twice as many equal forms from now on.
    pub fn try_harder(&mut self) {
        if std::mem::take(&mut self.impatient) {
            self.patience = self.patience.saturating_mul(2);
            self.normal_forms.clear();
        }
    }

    /// The value of `==`, `!=`, `in`, `!in` or `size` on ground and total operands.
    pub fn decide(&mut self, call: &Expression) -> Result<Option<Expression>, Error> {
        let Head::Primitive(primitive) = call.head() else { return Ok(None) };
        Ok(Some(match (primitive, call.arguments()) {
            (Primitive::Equal, [a, b]) => self.equal(a, b)?.into(),
            (Primitive::NotEqual, [a, b]) => (!self.equal(a, b)?).into(),
            (Primitive::In(_), [element, collection]) => self.contains(collection, element)?.into(),
            (Primitive::NotIn(_), [element, collection]) => (!self.contains(collection, element)?).into(),
            (Primitive::Size(_), [collection]) => {
                collection_elements(&self.normal_form(collection)?).fold(0_i64, |size, _| size + 1).into()
            }
            _ => return Ok(None),
        }))
    }

    /// Whether `element` is among the known elements of a built-in collection.
    pub fn contains(&mut self, collection: &Expression, element: &Expression) -> Result<bool, Error> {
        for candidate in collection_elements(collection) {
            if self.equal(candidate, element)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
