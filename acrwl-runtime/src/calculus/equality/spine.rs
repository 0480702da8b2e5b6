//! Terms of the recognized theories, taken apart and put together.

use crate::calculus::syntax::Expression;

/// The elements of a built-in list, set or multiset.
pub fn collection_elements(collection: &Expression) -> impl Iterator<Item = &Expression> {
    cells(collection, 1).filter_map(|cell| cell.arguments().first())
}

/// What is left of a built-in collection after its known elements.
pub fn collection_tail(collection: &Expression) -> &Expression {
    collection_elements(collection).fold(collection, |cell, _| &cell.arguments()[1])
}

/// `collection` and each of its tails that has the same constructor outermost. `tail` is that argument's position.
pub fn cells(collection: &Expression, tail: usize) -> impl Iterator<Item = &Expression> {
    std::iter::successors(Some(collection), move |cell| {
        cell.arguments().get(tail).filter(|next| next.head() == cell.head())
    })
}

/// The arguments of `cell` that make up its element.
pub fn fields(cell: &Expression, tail: usize) -> impl Iterator<Item = &Expression> {
    cell.arguments().iter().enumerate().filter(move |(position, _)| *position != tail).map(|(_, field)| field)
}

/// The operands of nested applications of the associative constructor of `like`, left to right.
pub fn leaves(term: &Expression, like: &Expression) -> Vec<Expression> {
    let is_inner = |part: &Expression| -> bool { part.head() == like.head() };
    term.parts(is_inner).filter(|part| !is_inner(part)).cloned().collect()
}

/// One or more `leaves`, joined by the associative constructor of `like`.
pub fn comb(leaves: &[Expression], like: &Expression) -> Expression {
    leaves.iter().rev().cloned().reduce(|right, left| pair(like, left, right)).unwrap_or_else(Expression::bottom)
}

pub fn pair(like: &Expression, left: Expression, right: Expression) -> Expression {
    like.with_arguments(vec![left, right])
}
