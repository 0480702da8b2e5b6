//! What is known of equal terms, and the tests that rest on it.

use foldhash::{HashMap, HashSet};

use super::shape::{Shapes, usual_equations};
use super::spine::collection_elements;
use crate::Error;
use crate::calculus::memory::{Meter, Table, free_if_late};
use crate::calculus::syntax::{Expression, Head, Program};
use crate::limits::Limits;
use crate::table::{Constructor, Datatype, Primitive, PrimitiveKind};

/// A program's rules, what is known so far of its equal terms, and the limits on finding out more.
pub struct Context {
    pub program: Program,
    pub meter: Meter,
    shapes: HashMap<&'static Constructor, Option<Shapes>>,
    pub(super) normal_forms: Table<Expression, Expression>,
    /// The equations without variables as rules that shrink a term, for the datatypes in `completed`.
    pub(super) shrinking: HashMap<Expression, Expression>,
    pub(super) completed: HashSet<&'static Datatype>,
    /// How many equal forms of a term to look at under general equations.
    pub(super) patience: usize,
    /// Whether `patience` has run out, so that equal terms may have been given different normal forms.
    pub(super) impatient: bool,
}

impl Context {
    pub fn new(limits: Limits) -> Self {
        Self {
            program: Program::default(),
            meter: Meter::new(limits),
            shapes: HashMap::default(),
            normal_forms: Table::default(),
            shrinking: HashMap::default(),
            completed: HashSet::default(),
            patience: 200,
            impatient: false,
        }
    }

    /// The usual equations of the theory of `constructor`, if the program has them all.
    pub fn shapes(&mut self, constructor: &'static Constructor) -> Option<Shapes> {
        self.shapes.entry(constructor).or_insert_with(|| usual_equations(constructor, &mut self.program)).clone()
    }

    /// Whether `a` and `b` were found equal. A `false` is certain unless [`Self::is_unsure`].
    pub fn equal(&mut self, a: &Expression, b: &Expression) -> Result<bool, Error> {
        self.meter.poll()?;
        Ok(a == b || (!a.head().conflicts_with(b.head()) && self.normal_form(a)? == self.normal_form(b)?))
    }

    /// Whether some term had more equal forms than were looked at.
    pub fn is_unsure(&self) -> bool {
        self.impatient
    }

    /// Gives [`Self::is_unsure`], and forgets all that was found while it held.
    pub fn clear_doubt(&mut self) -> bool {
        if self.impatient {
            self.normal_forms.clear();
        }
        std::mem::take(&mut self.impatient)
    }

    /// Looks at twice as many equal forms from now on.
    pub fn try_harder(&mut self) {
        if self.clear_doubt() {
            self.patience = self.patience.saturating_mul(2);
        }
    }

    /// The value of a primitive that depends on the equations, such as `==` or `sort`, on ground and total operands.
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
            _ => match primitive.facts().kind {
                PrimitiveKind::Arithmetic | PrimitiveKind::Rules => return Ok(None),
                PrimitiveKind::Sorted => return self.work_out(*primitive, call),
                PrimitiveKind::Predicate | PrimitiveKind::Count => unreachable!("nothing decides {primitive:?}"),
            },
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

impl Drop for Context {
    fn drop(&mut self) {
        free_if_late(std::mem::take(&mut self.normal_forms), &self.meter);
    }
}
