//! Patterns that build a relation's output, such as the last one in `append([x | xs], ys, [x | zs])`.
//!
//! Matching an unknown gives it new unknowns for fields, and the equation for the repeated `x` then binds one of them.
//! An offer in front of the match puts the value of `x` there from the start, if that is ground already.
//!
//! Where several rules share the pattern, the offer has what they all demand. Even one that has nothing to give makes the
//! node in line, which is faster.

use super::claims;
use super::code::{Atom, Case, Code, End, Step, Var};
use crate::model::Primitive;

/// Both ways round.
type Equation = (Atom, Atom);

pub fn offer(code: &mut Code) {
    code.each_inner(&mut offer);
    let mut demanded = equations(code);
    let mut likely = demanded.clone();
    if let End::Or(alternatives) = &code.end {
        let each: Vec<Vec<Equation>> = alternatives.iter().map(equations).collect();
        let outside = alternatives[0].free_variables();
        let is_common = |equation: &&Equation| {
            equation.1.var().is_none_or(|var| outside.contains(&var)) && each.iter().all(|own| own.contains(equation))
        };
        demanded.extend(each[0].iter().filter(is_common));
        likely.extend(each.into_iter().flatten());
    }
    // A pattern with constants in it is no sign of an output.
    likely.retain(|(a, b)| a.var().is_some() && b.var().is_some());
    if likely.is_empty() {
        return;
    }
    let mut bound_later: Vec<Var> = Vec::new();
    for position in (0..code.steps.len()).rev() {
        bound_later.extend(code.steps[position].bound());
        let Step::Expect(var, arm) = &code.steps[position] else { continue };
        let Case::Constructor(id) = arm.case else { continue };
        let partner = |equations: &[Equation], field: Var| {
            let mut partners = equations.iter().filter(|sides| sides.0 == Atom::Var(field)).map(|sides| sides.1);
            partners.find(|other| other.var().is_none_or(|var| !bound_later.contains(&var)))
        };
        if arm.fields.iter().any(|&field| partner(&likely, field).is_some()) {
            let fields = arm.fields.iter().map(|&field| partner(&demanded, field).unwrap_or(Atom::Any)).collect();
            code.steps.insert(position, Step::Offer(*var, id, fields));
        }
    }
}

/// Those that the code itself demands, apart from its branches.
fn equations(code: &Code) -> Vec<Equation> {
    let last = if let End::Call(call) = &code.end { claims::comparison_by(call) } else { None };
    let tests = code.steps.iter().filter_map(claims::comparison).chain(last);
    let operands = tests.filter(|test| test.operator == Primitive::Equal).map(|test| test.operands);
    operands.flat_map(|[a, b]| [(a, b), (b, a)]).collect()
}
