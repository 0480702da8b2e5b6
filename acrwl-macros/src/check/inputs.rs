//! `#[input]` functions: their signatures, which of them each function can reach, and the facts that a goal gives.

use std::collections::BTreeSet;

use super::derived;
use super::scope::{Scope, has_no_rust_type};
use crate::diagnostics::Diagnostics;
use crate::model::{DatatypeId, Function, FunctionId, Input, Program, Role, Truths, Type};
use crate::syntax::{self, Given, Signature};

/// Reports what an input cannot have in its signature, and says whether there was any such thing.
pub fn is_faulty(source: &Signature, parameters: &[Type], result: &Type, errors: &mut Diagnostics) -> bool {
    let (before, name) = (errors.count(), &source.names[0]);
    for (written, ty) in source.arguments.iter().chain([&source.result]).zip(parameters.iter().chain([result])) {
        if ty.mentions_function() {
            errors.report(written.extent, has_no_rust_type("the signature of an input"));
        } else if !ty.variables().is_empty() {
            let message = format!("the input `{}` has facts of one type, so it cannot have a type variable", name.text);
            errors.report(written.extent, message);
            break;
        }
    }
    if parameters.len() > DatatypeId::MAX_TUPLE {
        let most = DatatypeId::MAX_TUPLE;
        errors.report(name.span, format!("an input has at most {most} arguments, since a goal gives them as a tuple"));
    }
    errors.count() > before
}

/// Works out [`Function::inputs`] for the program's own functions, and the truths of its inputs.
pub fn infer(program: &mut Program) {
    let mut callers: Vec<Vec<FunctionId>> = vec![Vec::new(); program.functions.len()];
    let mut pending: Vec<(FunctionId, FunctionId)> = Vec::new();
    for (id, function) in program.functions.iter_mut().enumerate().map(|(id, function)| (FunctionId(id), function)) {
        // Whoever makes a function value answers for its calls.
        function.callees().into_iter().for_each(|callee| callers[callee.0].push(id));
        pending.extend(std::mem::take(&mut function.inputs).into_iter().map(|input| (id, input)));
        if function.role == Role::Input {
            pending.push((id, id));
            function.truths = if function.has_only_true_facts() { Truths::TRUE } else { Truths::EITHER };
        }
    }
    while let Some((function, input)) = pending.pop() {
        if program.functions[function.0].inputs.insert(input) {
            pending.extend(callers[function.0].iter().map(|&caller| (caller, input)));
        }
    }
}

/// The Rust values after a goal's `where`.
pub fn given(scope: &Scope, source: &syntax::Goal, errors: &mut Diagnostics) -> Vec<Input> {
    let (mut values, mut seen) = (Vec::new(), BTreeSet::new());
    let is_input = |id: &FunctionId| scope.program.function(*id).role == Role::Input;
    for Given { name, rust, span } in &source.given {
        let text = &name.text;
        let message = match scope.functions.get(text) {
            Some(id) if !is_input(id) => format!("`{text}` is no input; its signature would need `#[input]`"),
            Some(&id) if seen.insert(id) => {
                let ty = rust_type(scope.program.function(id));
                derived::demand_rust_type(&scope.program, &ty, (*span).into(), errors);
                values.push(Input { rust: rust.clone(), span: *span, ty, is_searched: false, facts_of: Some(id) });
                continue;
            }
            Some(_) => format!("the input `{text}` is given twice"),
            None if scope.is_excused(text) => continue,
            None => {
                let inputs = scope.functions.iter().filter(|(_, id)| is_input(id)).map(|(name, _)| name.as_str());
                format!("there is no input `{text}`{}", errors.suggestion(text, inputs))
            }
        };
        errors.report(name.span, message);
    }
    values
}

/// The type of one fact of an input, as Rust gives it.
fn rust_type(input: &Function) -> Type {
    let tuple = |parts: Vec<Type>| Type::Data(DatatypeId::tuple(parts.len()), parts);
    let arguments = match &input.parameters[..] {
        [] => return input.result.clone(),
        [only] => only.clone(),
        several => tuple(several.to_vec()),
    };
    if input.has_only_true_facts() { arguments } else { tuple(vec![arguments, input.result.clone()]) }
}

/// Reports the inputs that a goal's function can reach, and that are not among its Rust values.
pub fn demand(program: &Program, goal: FunctionId, values: &[Input], source: &syntax::Goal, errors: &mut Diagnostics) {
    let is_missing = |id: &&FunctionId| values.iter().all(|value| value.facts_of != Some(**id));
    let missing: Vec<&str> =
        program.function(goal).inputs.iter().filter(is_missing).map(|id| &*program.function(*id).name).collect();
    let [first, ..] = missing[..] else { return };
    let listed = |text: fn(&&str) -> String| missing.iter().map(text).collect::<Vec<_>>().join(", ");
    let (names, values) = (listed(|name| format!("`{name}`")), listed(|name| format!("{name} = #…")));
    let needs = if missing.len() == 1 { format!("the input `{first}`") } else { format!("the inputs {names}") };
    let remedy = if source.given.is_empty() {
        format!("end it with `where {values}`")
    } else {
        format!("add `{values}` to its `where`")
    };
    errors.report(source.span, format!("this goal can reach {needs}; {remedy}"));
}
