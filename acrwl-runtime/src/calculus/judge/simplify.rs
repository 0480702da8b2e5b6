//! The steps that make equations simpler and keep their solutions.

use foldhash::HashMap;

use super::test::as_flexible;
use crate::Error;
use crate::calculus::equality::{Context, spine};
use crate::calculus::memory::{Table, Visited};
use crate::calculus::syntax::{Expression, Variable};
use crate::table::Theory;

pub type Equation = [Expression; 2];

/// Where a variable stands in a term.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Occurrence {
    Nowhere,
    /// As the term itself, or as the end of the set that it is.
    Tail,
    /// Under a constructor whose equations may do anything.
    Obscure,
    /// Where it makes the term larger than itself, whatever its value.
    Inside,
}

/// The worst of the places where `x` stands in `term`.
pub fn occurrence(x: Variable, term: &Expression) -> Occurrence {
    let (mut worst, mut visited) = (Occurrence::Nowhere, Visited::new());
    let mut open = vec![(term, Occurrence::Tail)];
    while let Some((part, place)) = open.pop() {
        if part.as_variable() == Some(x) {
            worst = worst.max(place);
        } else if !part.is_ground() && visited.enter((part, place), part.arguments().len()) {
            let place_of = |position: usize| match (place, part.head().theory()) {
                (Occurrence::Obscure, _) | (_, Theory::Ground | Theory::General) => Occurrence::Obscure,
                (Occurrence::Tail, Theory::Set { tail }) if position == tail && part.head() == term.head() => place,
                _ => Occurrence::Inside,
            };
            open.extend(part.arguments().iter().enumerate().map(|(position, a)| (a, place_of(position))));
        }
    }
    worst
}

/// Whether `a` and `b` have conflicting constructors under the same free ones.
pub fn clash(a: &Expression, b: &Expression) -> bool {
    let (mut open, mut visited) = (vec![(a, b)], Visited::new());
    while let Some((a, b)) = open.pop() {
        if a.head().conflicts_with(b.head()) {
            return true;
        } else if a.head().is_free() && a.head() == b.head() && visited.enter((a, b), a.arguments().len()) {
            open.extend(a.arguments().iter().zip(b.arguments()).rev());
        }
    }
    false
}

/// Equations with the same solutions that no step here makes simpler, or nothing if they are seen to have none. Each
/// comes once, with its sides in normal form and the lesser first. Hidden variables count as constants.
pub fn simplify(equations: &[Equation], context: &mut Context) -> Result<Option<Vec<Equation>>, Error> {
    let (mut open, mut simple, mut seen) = (Vec::new(), Vec::new(), Table::default());
    for [a, b] in equations.iter().rev() {
        open.push([context.normal_form(a)?, context.normal_form(b)?]);
    }
    while let Some([a, b]) = open.pop() {
        if a == b || !seen.insert([a.clone(), b.clone()], (), &mut context.meter)? {
            continue;
        } else if cannot_be_equal(&a, &b, context) {
            return Ok(None);
        }
        let cancelled = match a.head().theory() {
            _ if a.head() != b.head() => None,
            Theory::Free => {
                open.extend(a.arguments().iter().zip(b.arguments()).rev().map(|(a, b)| [a.clone(), b.clone()]));
                continue;
            }
            Theory::Multiset { tail } => cancel_elements(&a, &b, tail),
            theory @ (Theory::Associative | Theory::AssociativeCommutative) => {
                let [left, right] = [&a, &b].map(|side| spine::leaves(side, side));
                let count = left.len();
                let [left, right] =
                    if theory == Theory::Associative { cancel_ends(left, right) } else { cancel(left, right) };
                // No operand is empty.
                if left.is_empty() || right.is_empty() {
                    return Ok(None);
                }
                (left.len() < count).then(|| [left, right].map(|leaves| spine::comb(&leaves, &a)))
            }
            Theory::Set { .. } | Theory::Commutative { .. } | Theory::Ground | Theory::General => None,
        };
        match cancelled {
            Some(smaller) => open.push(smaller),
            None => simple.push(if a.order(&b).is_le() { [a, b] } else { [b, a] }),
        }
    }
    Ok(Some(simple))
}

/// For two different normal forms, by their outermost symbols and the places of a variable.
fn cannot_be_equal(a: &Expression, b: &Expression, context: &Context) -> bool {
    let may_change = |side: &Expression| side.head().theory().is_shapeless();
    match (as_flexible(a), as_flexible(b)) {
        (Some(x), _) => occurrence(x, b) == Occurrence::Inside,
        (_, Some(x)) => occurrence(x, a) == Occurrence::Inside,
        _ if a.is_ground() && b.is_ground() && !context.is_unsure() => true,
        _ => a.head() != b.head() && !(may_change(a) && may_change(b)),
    }
}

/// Two multisets without the elements that they have in common, if they have any.
fn cancel_elements(a: &Expression, b: &Expression, tail: usize) -> Option<Equation> {
    let [left, right] = [a, b].map(|side| Bag::of(side, tail));
    let count = left.items.len();
    let [fewer, others] = cancel(left.items, right.items);
    (fewer.len() < count).then(|| [Bag::build(&fewer, &left.end, tail), Bag::build(&others, &right.end, tail)])
}

/// Takes from both lists the items that they have in common, as often as both have them.
fn cancel(mut left: Vec<Expression>, mut right: Vec<Expression>) -> [Vec<Expression>; 2] {
    let mut surplus: HashMap<Expression, isize> = HashMap::default();
    left.iter().for_each(|item| *surplus.entry(item.clone()).or_default() += 1);
    right.iter().for_each(|item| *surplus.entry(item.clone()).or_default() -= 1);
    for (items, sign) in [(&mut left, 1), (&mut right, -1)] {
        items.retain(|item| {
            surplus.get_mut(item).filter(|count| count.signum() == sign).map(|count| *count -= sign).is_some()
        });
    }
    [left, right]
}

/// Takes from both lists what they start with, and what they end with.
fn cancel_ends(mut left: Vec<Expression>, mut right: Vec<Expression>) -> [Vec<Expression>; 2] {
    for _ in 0..2 {
        while left.last().is_some() && left.last() == right.last() {
            left.pop();
            right.pop();
        }
        left.reverse();
        right.reverse();
    }
    [left, right]
}

/// A set or multiset, taken apart.
pub struct Bag {
    /// For each element its cell, with ⊥ for the tail.
    pub items: Vec<Expression>,
    pub end: Expression,
}

impl Bag {
    pub fn of(collection: &Expression, tail: usize) -> Self {
        let (mut items, mut end, bottom) = (Vec::new(), collection, Expression::bottom());
        for cell in spine::cells(collection, tail) {
            items.push(cell.with_argument(tail, bottom.clone()));
            end = &cell.arguments()[tail];
        }
        Self { items, end: end.clone() }
    }

    pub fn build(items: &[Expression], end: &Expression, tail: usize) -> Expression {
        items.iter().rfold(end.clone(), |rest, item| item.with_argument(tail, rest))
    }
}
