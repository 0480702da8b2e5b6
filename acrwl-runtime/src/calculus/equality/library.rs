//! The primitives of the library that take ground collections apart, or go by the sort order.

use std::cmp::Ordering;

use super::Context;
use super::spine::collection_elements;
use crate::Error;
use crate::calculus::syntax::{Expression, Head};
use crate::sorting::sort_by;
use crate::table::builtin::{CONS, NONE, SET, SOME, TUPLES};
use crate::table::{Constructor, Primitive, Theory};

impl Context {
    /// The value of a primitive of the kind `Sorted`, on ground and total operands. `None` if they are ill-typed.
    pub(super) fn work_out(&mut self, primitive: Primitive, call: &Expression) -> Result<Option<Expression>, Error> {
        // Equal values are now the same, and the elements of sets and multisets ascend.
        let operands: Vec<Expression> =
            call.arguments().iter().map(|operand| self.sorted_form(operand)).collect::<Result<_, _>>()?;
        self.meter.afford(call.regrouping_bytes().saturating_add(call.size().saturating_mul(size_of_val(call))))?;
        let elements = |collection| collection_elements(collection).cloned();
        let has_key = |entry: &Expression, key: &Expression| entry.arguments().first() == Some(key);
        Ok(match (primitive, &operands[..]) {
            (Primitive::List, [collection]) => Some(Expression::collection(&CONS, elements(collection))),
            (Primitive::Sort, [list]) => {
                let sorted = self.sorted_by(list, Some)?;
                Some(Expression::collection(&CONS, sorted.into_iter().cloned()))
            }
            (Primitive::Precedes, [a, b]) => Some(sort_order(a, b).is_lt().into()),
            (Primitive::Minimum, [collection]) => Some(option(elements(collection).next())),
            (Primitive::Maximum, [collection]) => Some(option(elements(collection).last())),
            (Primitive::Group, [pairs, empty]) => {
                let pairs = self.sorted_by(pairs, |pair| pair.arguments().first())?;
                let group = |run: &[&Expression]| {
                    let values = run.iter().filter_map(|pair| pair.arguments().last().cloned());
                    Some(pair(run[0].arguments().first()?, &Expression::collection(cons_of(empty)?, values)))
                };
                let runs = pairs.chunk_by(|a, b| a.arguments().first() == b.arguments().first());
                runs.map(group).collect::<Option<Vec<_>>>().map(|groups| Expression::collection(&SET, groups))
            }
            (Primitive::Difference | Primitive::Intersection, [a, b]) => {
                let kept =
                    matched(a, b).filter(|(_, is_matched)| *is_matched == (primitive == Primitive::Intersection));
                cons_of(a).map(|cons| Expression::collection(cons, kept.map(|(element, _)| element.clone())))
            }
            (Primitive::Subset, [a, b]) => Some(matched(a, b).all(|(_, is_matched)| is_matched).into()),
            (Primitive::Get, [key, map]) => {
                let entry = collection_elements(map).find(|entry| has_key(entry, key));
                Some(option(entry.and_then(|entry| entry.arguments().last().cloned())))
            }
            (Primitive::Put, [key, value, map]) => {
                let mut entries: Vec<Expression> = elements(map).filter(|entry| !has_key(entry, key)).collect();
                let entry = pair(key, value);
                entries.insert(entries.partition_point(|other| sort_order(other, &entry).is_lt()), entry);
                Some(Expression::collection(&SET, entries))
            }
            (Primitive::Remove, [key, map]) => {
                Some(Expression::collection(&SET, elements(map).filter(|entry| !has_key(entry, key))))
            }
            _ => None,
        })
    }

    /// The elements of a list in the order of their keys. Those with equal keys keep theirs.
    fn sorted_by<'e>(
        &mut self,
        list: &'e Expression,
        key: impl Fn(&'e Expression) -> Option<&'e Expression>,
    ) -> Result<Vec<&'e Expression>, Error> {
        let mut elements: Vec<&Expression> = collection_elements(list).collect();
        sort_by(&mut elements, |a, b| {
            self.meter.poll().map(|()| sort_order(key(a).unwrap_or(a), key(b).unwrap_or(b)))
        })?;
        Ok(elements)
    }
}

/// The order of Rust's derived `Ord`, on terms of one type in their [sorted forms](Context::sorted_form). A collection
/// or an associative term counts as the sequence of its elements or operands.
pub(super) fn sort_order(mut a: &Expression, mut b: &Expression) -> Ordering {
    while a.head() == b.head() {
        let theory = a.head().theory();
        let tail = if let Theory::Multiset { tail } | Theory::Set { tail } = theory { Some(tail) } else { None };
        let mut positions = (0..a.arguments().len()).filter(|position| Some(*position) != tail).chain(tail);
        let Some(position) = positions.find(|&at| a.arguments().get(at) != b.arguments().get(at)) else { break };
        let Some((mut x, mut y)) = a.arguments().get(position).zip(b.arguments().get(position)) else { break };
        let goes_on = |part: &Expression| {
            matches!(theory, Theory::Associative | Theory::AssociativeCommutative) && part.head() == a.head()
        };
        let by_length = goes_on(x).cmp(&goes_on(y));
        match by_length {
            Ordering::Greater => x = &x.arguments()[0],
            Ordering::Less => y = &y.arguments()[0],
            Ordering::Equal => {}
        }
        if x == y {
            return by_length;
        }
        (a, b) = (x, y);
    }
    a.head().order(b.head())
}

/// Each element of `own`, and whether `other` has a copy of it that no earlier one has taken.
fn matched<'e>(own: &'e Expression, other: &'e Expression) -> impl Iterator<Item = (&'e Expression, bool)> {
    let mut others = collection_elements(other).peekable();
    collection_elements(own).map(move |element| {
        while others.next_if(|other| sort_order(other, element).is_lt()).is_some() {}
        (element, others.next_if(|other| *other == element).is_some())
    })
}

fn cons_of(collection: &Expression) -> Option<&'static Constructor> {
    let Head::Constructor(constructor) = collection.head() else { return None };
    constructor.datatype.constructors.get(1).copied().filter(|cons| cons.arity() == 2)
}

fn pair(first: &Expression, second: &Expression) -> Expression {
    Expression::new(Head::Constructor(&TUPLES[2]), vec![first.clone(), second.clone()])
}

fn option(value: Option<Expression>) -> Expression {
    Expression::new(Head::Constructor(if value.is_some() { &SOME } else { &NONE }), value.into_iter().collect())
}
