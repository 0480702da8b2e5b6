//! Patterns that build a relation's output, such as the last one in `append([x | xs], ys, [x | zs])`.
//!
//! Matching an unknown gives it new unknowns for fields, and the equation for the repeated `x` then binds one of them.
//! An offer in front of the match puts the value of `x` there from the start, if that is ground already.
//!
//! Where several rules share the pattern, the offer has what they all demand. Even one that has nothing to give makes the
//! node in line, which is faster.

use super::claims;
use super::code::{Atom, Case, Code, End, Step, Var, vars};
use crate::model::Primitive;

/// Both ways round.
type Equation = (Atom, Atom);

pub fn offer(code: &mut Code) {
    code.each_inner(&mut offer);
    let outside = |alternative: &Code| {
        let free = alternative.free_variables();
        let is_outside = |(_, other): &Equation| other.var().is_none_or(|var| free.contains(&var));
        equations(alternative).into_iter().filter(is_outside).collect()
    };
    let each: Vec<Vec<Equation>> =
        if let End::Or(all) = &code.end { all.iter().map(outside).collect() } else { Vec::new() };
    let mut demanded = equations(code);
    demanded.extend(each.first().into_iter().flatten().filter(|it| each.iter().all(|own| own.contains(it))));
    if demanded.is_empty() && each.is_empty() {
        return;
    }
    let mut bound_later: Vec<Var> = Vec::new();
    for position in (0..code.steps.len()).rev() {
        bound_later.extend(code.steps[position].bound());
        let Step::Expect(var, arm) = &code.steps[position] else { continue };
        let Case::Constructor(id) = arm.case else { continue };
        let offered = |equations: &[Equation]| -> Vec<Atom> {
            let partner = |field: &Var| {
                let mut partners = equations.iter().filter(|sides| sides.0 == Atom::Var(*field)).map(|sides| sides.1);
                partners.find(|other| other.var().is_none_or(|var| !bound_later.contains(&var))).unwrap_or(Atom::Any)
            };
            arm.fields.iter().map(partner).collect()
        };
        // A pattern with only constants in it is no sign of an output.
        let is_output = |equations: &Vec<Equation>| vars(&offered(equations)).next().is_some();
        if is_output(&demanded) || !each.is_empty() && each.iter().all(is_output) {
            code.steps.insert(position, Step::Offer(*var, id, offered(&demanded)));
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
