//! From a checked program to the one that is compiled. Function values and `match` are taken out of the way where that
//! is possible, so that `lower` sees the rules that one would write by hand. The rule tables keep the checked rules.

mod inlining;
mod reach;
mod specialization;
mod tabling;
mod type_arguments;
mod unfolding;

use crate::model::{Body, Expr, Primitive, Program, Source};

/// Unless it `optimizes`, only what gives the rules their meaning is done. If it does, the program must have no errors.
pub fn refine(program: &mut Program, optimizes: bool) {
    tabling::split(program);
    if optimizes && has_work(program) {
        let called_once = reach::called_once(program);
        let called_once = specialization::specialize(program, called_once);
        unfolding::unfold(program, &called_once);
        reach::drop_unreached(program);
    }
    type_arguments::keep_needed(program);
}

fn has_work(program: &Program) -> bool {
    program.functions.iter().any(|function| {
        let Body::Rules(rules) = &function.body else { return false };
        let mut parts = rules.iter().flat_map(|rule| rule.body()).flat_map(Expr::all_parts);
        function.source == Source::Match || parts.any(|part| matches!(part, Expr::Primitive(Primitive::Partial(_), _)))
    })
}
