//! Patterns that build a relation's output, such as the last one in `append([x | xs], ys, [x | zs])`.
//!
//! Matching an unknown gives it new unknowns for fields, and the equation for the repeated `x` then binds one of them.
//! An offer in front of the match puts the value of `x` there from the start, if that is ground already.

use super::claims;
use super::code::{Atom, Case, Code, End, Step, Var};
use crate::model::Primitive;

pub fn offer(code: &mut Code) {
    code.each_inner(&mut offer);
    let last = if let End::Call(call) = &code.end { Some(Step::Call(Var(usize::MAX), call.clone())) } else { None };
    let equations: Vec<[Atom; 2]> = (code.steps.iter().chain(&last))
        .filter(|step| matches!(step, Step::Call(..)))
        .filter_map(claims::comparison)
        .filter_map(|test| (test.operator == Primitive::Equal).then_some(test.operands))
        .collect();
    if equations.is_empty() {
        return;
    }
    let mut bound_later: Vec<Var> = Vec::new();
    for position in (0..code.steps.len()).rev() {
        bound_later.extend(code.steps[position].bound());
        let Step::Expect(var, arm) = &code.steps[position] else { continue };
        let Case::Constructor(id) = arm.case else { continue };
        let partner = |field: &Var| {
            let sides = equations.iter().flat_map(|&[a, b]| [(a, b), (b, a)]);
            let mut partners = sides.filter(|sides| sides.0 == Atom::Var(*field)).map(|sides| sides.1);
            partners.find(|other| other.var().is_none_or(|var| !bound_later.contains(&var))).unwrap_or(Atom::Any)
        };
        let fields: Vec<Atom> = arm.fields.iter().map(partner).collect();
        if fields.iter().any(|&field| field != Atom::Any) {
            code.steps.insert(position, Step::Offer(*var, id, fields));
        }
    }
}
