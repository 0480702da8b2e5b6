//! Splits an equation into cases that between them have exactly its solutions.

use super::simplify::{Bag, Equation, Occurrence, occurrence};
use super::test::{Fresh, as_flexible};
use crate::calculus::equality::spine;
use crate::calculus::syntax::Expression;
use crate::table::Theory;

/// Each is a list of equations that hold together.
type Cases = Vec<Vec<Equation>>;

/// The cases of an equation that has been simplified, unless no way to split it is known.
pub fn split([a, b]: &Equation, fresh: &mut Fresh) -> Option<Cases> {
    for (side, other) in [(a, b), (b, a)] {
        if let Some(x) = as_flexible(side) {
            // `s = {e | s}` says no more than that `e` is in `s`.
            let (Theory::Set { tail }, Occurrence::Tail) = (other.head().theory(), occurrence(x, other)) else {
                return None;
            };
            return Some(vec![vec![[side.clone(), Bag::build(&Bag::of(other, tail).items, &fresh.variable(), tail)]]]);
        }
    }
    match a.head().theory() {
        Theory::Commutative { left, right } => {
            let mut swapped = b.arguments().to_vec();
            swapped.swap(left, right);
            Some(vec![paired(a.arguments(), b.arguments()), paired(a.arguments(), &swapped)])
        }
        Theory::Multiset { tail } => Some(multisets(&Bag::of(a, tail), &Bag::of(b, tail), tail, fresh)),
        Theory::Set { tail } => Some(sets([a, b], tail, fresh)),
        Theory::Associative => operands(a, b, 1, fresh).or_else(|| operands(b, a, 1, fresh)),
        Theory::AssociativeCommutative => {
            operands(a, b, usize::MAX, fresh).or_else(|| operands(b, a, usize::MAX, fresh))
        }
        Theory::Free | Theory::Ground | Theory::General => None,
    }
}

fn paired<'e>(
    a: impl IntoIterator<Item = &'e Expression>,
    b: impl IntoIterator<Item = &'e Expression>,
) -> Vec<Equation> {
    a.into_iter().zip(b).map(|(a, b)| [a.clone(), b.clone()]).collect()
}

fn without(items: &[Expression], position: usize) -> Vec<Expression> {
    [&items[..position], &items[position + 1..]].concat()
}

/// That two items of a [`Bag`] are equal, and `also`.
fn same_item(a: &Expression, b: &Expression, tail: usize, also: Equation) -> Vec<Equation> {
    paired(spine::fields(a, tail), spine::fields(b, tail)).into_iter().chain([also]).collect()
}

/// That the end of `bag` is `item` and `rest`, if it may be.
fn in_end(item: &Expression, rest: &Expression, bag: &Bag, tail: usize) -> Option<Equation> {
    as_flexible(&bag.end).map(|_| [bag.end.clone(), item.with_argument(tail, rest.clone())])
}

/// The first element on the left is one of those on the right, or lies in the end of that.
fn multisets(left: &Bag, right: &Bag, tail: usize, fresh: &mut Fresh) -> Cases {
    let (first, others) = (&left.items[0], Bag::build(&left.items[1..], &left.end, tail));
    let meets = |(position, item): (usize, &Expression)| {
        same_item(first, item, tail, [others.clone(), Bag::build(&without(&right.items, position), &right.end, tail)])
    };
    let mut cases: Cases = right.items.iter().enumerate().map(meets).collect();
    let rest = fresh.variable();
    // An end that both sides have cancels.
    if let Some(in_end) = in_end(first, &rest, right, tail).filter(|_| left.end != right.end) {
        cases.push(vec![in_end, [others, Bag::build(&right.items, &rest, tail)]]);
    }
    cases
}

fn sets(sides: [&Expression; 2], tail: usize, fresh: &mut Fresh) -> Cases {
    let (whole, [left, right]) = (sides.map(Expression::clone), sides.map(|side| Bag::of(side, tail)));
    let rest = fresh.variable();
    // An element that only one side shows is one of those of the other, or lies in the end of that.
    for (this, other) in [(&left, &right), (&right, &left)] {
        if let Some(lone) = this.items.iter().find(|item| !other.items.contains(item)) {
            let shown = other.items.iter().map(|item| same_item(lone, item, tail, whole.clone()));
            return shown.chain(in_end(lone, &rest, other, tail).map(|in_end| vec![in_end, whole.clone()])).collect();
        }
    }
    // Both show the same. The sides are equal without the first element too, or just one of the ends holds it.
    let (first, others) = (&left.items[0], |end: &Expression| Bag::build(&left.items[1..], end, tail));
    let only_in =
        |this: &Bag, other: &Bag| Some(vec![in_end(first, &rest, this, tail)?, [others(&rest), others(&other.end)]]);
    let without_first = vec![[others(&left.end), others(&right.end)]];
    [Some(without_first), only_in(&left, &right), only_in(&right, &left)].into_iter().flatten().collect()
}

/// An operand of `a` that is no variable is an operand of `b`, or lies within a variable there. Only the first `reach`
/// operands on either side can meet.
fn operands(a: &Expression, b: &Expression, reach: usize, fresh: &mut Fresh) -> Option<Cases> {
    let (left, right) = (spine::leaves(a, a), spine::leaves(b, a));
    let chosen = left.iter().take(reach).position(|leaf| as_flexible(leaf).is_none())?;
    let (operand, others) = (&left[chosen], spine::comb(&without(&left, chosen), a));
    let mut cases = Vec::new();
    for (position, leaf) in right.iter().enumerate().take(reach) {
        cases.push(vec![[operand.clone(), leaf.clone()], [others.clone(), spine::comb(&without(&right, position), a)]]);
        if as_flexible(leaf).is_some() {
            let mut shortened = right.clone();
            shortened[position] = fresh.variable();
            let within = [leaf.clone(), spine::pair(a, operand.clone(), shortened[position].clone())];
            cases.push(vec![within, [others.clone(), spine::comb(&shortened, a)]]);
        }
    }
    Some(cases)
}
