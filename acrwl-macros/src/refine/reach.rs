//! Which functions need native code.

use crate::model::{Body, Expr, Function, FunctionId, Origin, Primitive, Program, Rule, Source};

/// By function: whether only one place names it.
pub fn called_once(program: &Program) -> Vec<bool> {
    let mut places = vec![0; program.functions.len()];
    program.functions.iter().flat_map(Function::callees).for_each(|id| places[id.0] += 1);
    places.into_iter().map(|places: usize| places == 1).collect()
}

/// Those that can be entered from outside the program's native code. A proof has the machine run the search forms of the
/// rule tables, on any function values that they hold. And a function value that all programs share may run any copy.
pub fn roots(program: &Program) -> Vec<FunctionId> {
    let in_tables = || program.own_functions().filter(|id| !program.function(*id).is_copy);
    let is_form = |id: &FunctionId| matches!(program.function(*id).body, Body::Search { .. });
    let forms_take_functions = in_tables()
        .filter(is_form)
        .flat_map(|id| program.form_parameters(id))
        .any(|ty| ty.mentions_function() || !ty.variables().is_empty());
    let exprs = in_tables().flat_map(|id| program.function(id).written_rules()).flat_map(Rule::body);
    let values = exprs.flat_map(Expr::all_parts).filter_map(|part| match part {
        Expr::Primitive(Primitive::Partial(id), _) if program.function(*id).place.origin == Origin::Own => {
            (forms_take_functions || program.function(*id).source != Source::Lambda).then_some(*id)
        }
        _ => None,
    });
    in_tables().filter(|id| is_form(id) || program.function(*id).source == Source::Declared).chain(values).collect()
}

/// Takes the rules from each function whose native code nothing can reach. Its table keeps them.
pub fn drop_unreached(program: &mut Program) {
    let (mut pending, mut is_reached) = (roots(program), vec![false; program.functions.len()]);
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut is_reached[id.0], true) {
            pending.extend(program.function(id).callees());
        }
    }
    for (function, is_reached) in program.functions.iter_mut().zip(is_reached) {
        if !is_reached && matches!(function.body, Body::Rules(_)) {
            function.compile_as(Vec::new());
        }
    }
}
