//! The verdict on one well-typed test. A hidden variable counts as a new constant.

use super::refutation::differ;
use super::test::{Kind, Test, Verdict, is_hidden};
use crate::Error;
use crate::calculus::equality::{Context, collection_elements, collection_tail};
use crate::calculus::syntax::{Expression, Head};
use crate::table::{Constructor, Primitive, Theory};

/// Whether `test` holds wherever `constraints` do.
pub fn decide(test: &Test, constraints: &[Expression], context: &mut Context) -> Result<Verdict, Error> {
    let [a, b] = &test.operands;
    let verdict = match test.kind {
        Kind::Differ => differ(a, b, constraints, context)?,
        Kind::Absent(cons) => absent(a, b, cons, constraints, context)?,
        Kind::Equal if a.is_total() && b.is_total() => found(context.equal(a, b)?, test, context),
        Kind::Member(_) if a.is_total() => found(is_member(a, b, constraints, context)?, test, context),
        Kind::Size(cons) if b.is_total() && b.is_ground() => size(a, b, cons, context)?,
        Kind::Equal | Kind::Member(_) | Kind::Size(_) => Verdict::UNKNOWN_OPERAND,
    };
    context.clear_doubt();
    Ok(verdict)
}

/// The verdict on a test that holds if something was found equal to something else.
fn found(is_found: bool, test: &Test, context: &Context) -> Verdict {
    match is_found {
        true => Verdict::Holds,
        false if context.is_unsure() => Verdict::Undecided,
        false if test.operands.iter().all(Expression::is_ground) => Verdict::WRONG,
        false => Verdict::NOT_IMPLIED,
    }
}

fn size(
    claimed: &Expression,
    collection: &Expression,
    cons: &Constructor,
    context: &mut Context,
) -> Result<Verdict, Error> {
    let is_set = matches!(cons.theory, Theory::Set { .. });
    let counted = if is_set { context.normal_form(collection)? } else { collection.clone() };
    let count = collection_elements(&counted).count();
    let claimed = if let Head::Int(claimed) = claimed.head() { usize::try_from(*claimed).ok() } else { None };
    Ok(match claimed {
        // Elements that were not found equal may be.
        Some(claimed) if context.is_unsure() && (1..=count).contains(&claimed) && count > 1 => Verdict::Undecided,
        Some(claimed) if claimed == count => Verdict::Holds,
        _ => Verdict::WRONG,
    })
}

/// Whether the total `element` is among those of `collection`, or a constraint puts it in a part of that.
pub fn is_member(
    element: &Expression,
    collection: &Expression,
    constraints: &[Expression],
    context: &mut Context,
) -> Result<bool, Error> {
    if context.contains(collection, element)? {
        return Ok(true);
    }
    for constraint in constraints {
        if let (Head::Primitive(Primitive::In(_)), [member, part]) = (constraint.head(), constraint.arguments())
            && context.equal(member, element)?
        {
            let tail = collection_tail(part);
            let mut is_within = tail.as_variable().is_none() || tail == collection_tail(collection);
            for shown in collection_elements(part) {
                is_within &= context.contains(collection, shown)?;
            }
            if is_within {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

fn absent(
    element: &Expression,
    collection: &Expression,
    cons: &'static Constructor,
    constraints: &[Expression],
    context: &mut Context,
) -> Result<Verdict, Error> {
    let tail = collection_tail(collection);
    let mut verdict = match tail.head() {
        Head::Bottom => Verdict::UNKNOWN_OPERAND,
        // A value that is chosen to be new need not lack what it has to.
        Head::Variable(x) if is_hidden(*x) => Verdict::Undecided,
        // No constraint on an unknown list can tell its first place from the others.
        Head::Variable(_) => {
            let holding = Expression::new(Head::Constructor(cons), vec![element.clone(), Expression::bottom()]);
            differ(tail, &holding, constraints, context)?
        }
        _ => Verdict::Holds,
    };
    for member in collection_elements(collection) {
        context.meter.poll()?;
        verdict = verdict.min(differ(element, member, constraints, context)?);
    }
    Ok(verdict)
}
