//! What the primitives give on terms, for those that do not choose among their operands.

use super::term::{Polynomial, Term};
use super::world::{Reasoned, Stop, Symbol, World};
use crate::model::{ConstructorId, Primitive};

impl World<'_> {
    /// Overflow and division by zero end a query, so they are no values to reason about.
    pub fn operate(&self, operator: Primitive, operands: &[Term]) -> Reasoned<Term> {
        if operands.iter().any(Term::has_unknown) {
            return Err(Stop::TooHard);
        }
        let negated = |term: Term| Ok(self.truth(&term)?.map_or(Term::Undefined, |truth| Term::bool(!truth)));
        match (operator, operands) {
            (Primitive::Partial(_) | Primitive::Apply | Primitive::Is(_), _) => Err(Stop::TooHard),
            (Primitive::Not, [operand]) => negated(operand.clone()),
            (Primitive::Equal, [a, b]) => self.equality(a, b),
            (Primitive::NotEqual, [a, b]) => negated(self.equality(a, b)?),
            (Primitive::In(cons), [element, collection]) => self.membership(cons, element, collection),
            (Primitive::NotIn(cons), [element, collection]) => negated(self.membership(cons, element, collection)?),
            (Primitive::Append(ConstructorId::CONS), _) => Ok(self.operation(operator, operands)),
            (Primitive::Append(cons), [front, back]) => self.appended(cons, front, back),
            (Primitive::Size(cons), [collection]) if self.is_total(collection)? => self.size(cons, collection),
            (Primitive::Size(_), _) => Ok(Term::Undefined),
            (Primitive::Elements(_), _) => Err(Stop::TooHard),
            (Primitive::Range { .. } | Primitive::Compute(_), _) if self.are_total(operands)? => {
                Ok(self.operation(operator, operands))
            }
            (Primitive::Range { .. } | Primitive::Compute(_), _) => Ok(Term::Undefined),
            _ if !self.are_numbers(operands)? => Ok(Term::Undefined),
            (Primitive::Less, [a, b]) | (Primitive::Greater, [b, a]) => self.is_less(a, b).map(Term::bool),
            (Primitive::GreaterOrEqual, [a, b]) | (Primitive::LessOrEqual, [b, a]) => {
                Ok(Term::bool(!self.is_less(a, b)?))
            }
            (Primitive::Negate, [a]) => self.operate(Primitive::Subtract, &[Term::Number(0), a.clone()]),
            (Primitive::Add | Primitive::Subtract | Primitive::Multiply, [a, b]) => {
                self.arithmetic(operator, a, b).ok_or(Stop::TooHard)
            }
            (Primitive::Divide | Primitive::Remainder, _) => Ok(self.operation(operator, operands)),
            _ => Err(Stop::TooHard),
        }
    }

    fn operation(&self, operator: Primitive, operands: &[Term]) -> Term {
        let is_total = matches!(self.are_total(operands), Ok(true));
        let operands = operands.iter().map(|term| self.normal(term)).collect();
        Term::Symbol(self.id(Symbol::Operation { operator, operands, is_total }))
    }

    fn arithmetic(&self, operator: Primitive, a: &Term, b: &Term) -> Option<Term> {
        let (a, b) = (Polynomial::of(&self.outermost(a))?, Polynomial::of(&self.outermost(b))?);
        let result = match operator {
            Primitive::Add => a.plus(&b),
            Primitive::Subtract => a.minus(&b),
            _ => a.times(&b),
        };
        result.map(Polynomial::into_term)
    }

    fn equality(&self, a: &Term, b: &Term) -> Reasoned<Term> {
        let (a, b) = (self.outermost(a), self.outermost(b));
        for (one, other) in [(&a, &b), (&b, &a)] {
            match one {
                Term::Undefined => return Ok(Term::Undefined),
                Term::Number(_) | Term::Sum(_) | Term::Text(_) if !self.is_total(other)? => return Ok(Term::Undefined),
                // The outermost constructor of the other side decides.
                Term::Data(id, fields) if fields.is_empty() && self.is_free(*id) => {
                    return match self.constructed(other, self.program.constructor(*id).datatype)? {
                        Term::Undefined => Ok(Term::Undefined),
                        Term::Bag(bag) if bag.elements.is_empty() => Err(Stop::TooHard),
                        other => Ok(Term::bool(other == *one)),
                    };
                }
                _ => {}
            }
        }
        if self.are_total([&a, &b])? {
            return self.are_equal(&a, &b).map(Term::bool);
        }
        // Partial values are never equal, but may be seen to differ.
        let differ = self.is_total(&self.operation(Primitive::NotEqual, &[a, b]))?;
        Ok(if differ { Term::bool(false) } else { Term::Undefined })
    }

    fn membership(&self, cons: ConstructorId, element: &Term, collection: &Term) -> Reasoned<Term> {
        match self.outermost(collection) {
            Term::Bag(bag) if bag.parts.is_empty() && self.are_total([element, collection])? => {
                let mut elements = bag.elements.iter();
                let is_listed = elements.try_fold(false, |any, other| Ok(any || self.are_equal(element, other)?))?;
                if is_listed { Ok(Term::bool(true)) } else { self.membership(cons, element, &bag.end) }
            }
            Term::Data(_, fields) if fields.is_empty() => Ok(Term::bool(false)),
            Term::Symbol(id)
                if cons == ConstructorId::MSET
                    && self.untouched(id).is_some()
                    && matches!(self.outermost(element), Term::Symbol(_) | Term::Number(_))
                    && self.are_total([element, collection])? =>
            {
                self.has(id, cons, element).map(Term::bool)
            }
            collection => Ok(self.operation(Primitive::In(cons), &[element.clone(), collection])),
        }
    }

    /// `back` is only reached past the end of `front`.
    fn appended(&self, cons: ConstructorId, front: &Term, back: &Term) -> Reasoned<Term> {
        Ok(match self.outermost(front) {
            Term::Data(..) => back.clone(),
            Term::Bag(bag) => Term::bag(cons, bag.elements, bag.parts, self.appended(cons, &bag.end, back)?),
            Term::Symbol(id) => {
                let rest = if self.ends(id)? { back.clone() } else { Term::Undefined };
                Term::bag(cons, Vec::new(), vec![Term::Symbol(id)], rest)
            }
            _ => Term::Undefined,
        })
    }

    fn size(&self, cons: ConstructorId, collection: &Term) -> Reasoned<Term> {
        match self.outermost(collection) {
            Term::Data(_, fields) if fields.is_empty() => Ok(Term::Number(0)),
            Term::Bag(bag) if cons == ConstructorId::MSET && bag.parts.is_empty() => {
                let count = Term::Number(i64::try_from(bag.elements.len()).map_err(|_| Stop::TooHard)?);
                self.arithmetic(Primitive::Add, &count, &self.size(cons, &bag.end)?).ok_or(Stop::TooHard)
            }
            collection => Ok(self.operation(Primitive::Size(cons), &[collection])),
        }
    }
}
