//! Splits each `#[table]` function in two: the one that is called, which goes to the tables, and one with its rules.

use crate::model::{Body, Function, FunctionId, Origin, Program, Role};

/// Every call then looks like one of a function without rules, so no later pass can go round the tables.
pub fn split(program: &mut Program) {
    for id in program.own_functions().collect::<Vec<FunctionId>>() {
        let (place, inner) = (program.next_function(Origin::Own), FunctionId(program.functions.len()));
        let function = &mut program.functions[id.0];
        let Role::Table(keeps) = function.role else { continue };
        let (name, parameters, result) = (function.name.clone(), function.parameters.clone(), function.result.clone());
        let rules = Body::Rules(function.rules().to_vec());
        let copy = Function::new(name, parameters, result, rules, place, function.source);
        let copy = Function { truths: function.truths, is_copy: true, ..copy };
        function.compile_as(Vec::new());
        function.body = Body::Tabled { keeps, inner };
        program.functions.push(copy);
    }
}
