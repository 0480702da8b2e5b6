//! Goals.

use std::collections::BTreeSet;

use super::clause::{Clause, Kind, Readings, with_readings};
use super::infer::Ty;
use super::scope::{Scope, has_no_rust_type};
use super::warnings::Finding;
use super::{derived, inputs, signature, supply, warnings};
use crate::diagnostics::Diagnostics;
use crate::model::{
    Body, ConstructorId, DatatypeId, Expr, Function, FunctionId, Goal, Input, Origin, Program, Rule, Source, Truths,
    Type, Variable,
};
use crate::syntax::{self, ModulePath};

const NAME: &str = "the goal";

/// Checks a goal against the signature of its program.
pub fn goal(source: &syntax::Goal, path: &ModulePath, signature: &str, errors: &mut Diagnostics) -> (Program, Goal) {
    let mut scope = Scope::new();
    signature::import(&mut scope, path, signature, errors);
    derived::link(&mut scope, errors);
    derived::name_constructors(&mut scope);
    let annotations: Vec<Option<Type>> = annotations(&scope, source, errors);
    let before = errors.count();
    let given = inputs::given(&scope, source, errors);
    let is_misgiven = errors.count() > before;
    check_names(&mut scope, source, errors);

    let Read { rule, lifted, mut inputs, variables, mut found } =
        with_readings(errors, |errors, readings| read(&scope, source, &annotations, readings, errors));
    let hidden = warnings::never_false::function_variables(&rule, &lifted);
    found.extend(warnings::never_false::check(&scope, &hidden, &source.conditions));
    warnings::report_in_goal(found, errors);

    let mut program = scope.finish();
    program.functions.extend(lifted);
    let function = FunctionId(program.functions.len());
    let parameters = inputs.iter().map(|input| &input.ty).chain(variables.iter().map(|it| &it.ty)).cloned().collect();
    let (result, place) = (Type::Data(DatatypeId::BOOL, Vec::new()), program.next_function(Origin::Own));
    let goal = Function::new(NAME.to_owned(), parameters, result, Body::Rules(vec![rule]), place, Source::Declared);
    program.functions.push(Function { truths: Truths::TRUE, ..goal });
    supply::library(&mut program);
    inputs::infer(&mut program);
    if !is_misgiven {
        inputs::demand(&program, function, &given, source, errors);
    }
    inputs.extend(given);
    (program, Goal { function, inputs, variables })
}

/// A goal as a rule.
struct Read {
    rule: Rule,
    /// The functions that its parts have become.
    lifted: Vec<Function>,
    inputs: Vec<Input>,
    variables: Vec<Variable>,
    found: Vec<Finding>,
}

fn read(
    scope: &Scope,
    source: &syntax::Goal,
    annotations: &[Option<Type>],
    readings: &mut Readings,
    errors: &mut Diagnostics,
) -> Read {
    let parts: [&[syntax::Expr]; 3] = [&source.conditions, &[], &[]];
    let mut clause = Clause::new(scope, errors, Kind::Goal, (NAME, source.span.into()), &[], parts);
    clause.readings = readings.clone();
    let mut instance: Vec<Ty> = Vec::new();
    let mut listed: Vec<(usize, Ty)> = Vec::new();
    for ((name, _), annotation) in source.variables.iter().zip(annotations) {
        let ty = match annotation {
            Some(annotation) => clause.types.instantiate(annotation, &mut instance),
            None => clause.types.unknown(),
        };
        listed.push((clause.list(name, ty), ty));
    }
    let mut conditions = clause.conditions(&source.conditions);
    // What `->` has bound stays lazy until the answer needs it.
    conditions.append(&mut clause.joins);
    *readings = clause.revised_readings();

    // The inputs go first: what is unknown in their types is left to rustc, and only the rest becomes `()`.
    let mut patterns: Vec<Expr> = Vec::new();
    let mut inputs: Vec<Input> = Vec::new();
    for (rust, extent, variable) in std::mem::take(&mut clause.inputs) {
        let ty = clause.type_of(variable);
        let is_searched = clause.searched.contains(&inputs.len());
        let ty = clause.export_open(ty);
        if ty.mentions_function() {
            clause.errors.report(
                extent,
                has_no_rust_type("a Rust value; declare a Rust function in the program, and name that"),
            );
        }
        derived::demand_rust_type(&scope.program, &ty, extent, clause.errors);
        inputs.push(Input { rust: rust.clone(), span: extent.last, ty, is_searched, facts_of: None });
        patterns.push(Expr::Variable(variable));
    }
    let mut variables: Vec<Variable> = Vec::new();
    for ((name, _), (variable, ty)) in source.variables.iter().zip(listed) {
        if clause.export(ty).mentions_function() {
            let place = format!("the goal's variable `{}`, which has the type {}", name.text, clause.show(ty));
            clause.errors.report(name.span, has_no_rust_type(&place));
        }
        let ty = clause.export(ty);
        derived::demand_rust_type(&scope.program, &ty, name.span.into(), clause.errors);
        variables.push(Variable { name: name.text.clone(), ty });
        patterns.push(Expr::Variable(variable));
    }
    let draft = clause.draft(patterns, conditions, Expr::Construct(ConstructorId::TRUE, Vec::new()));
    let found = std::mem::take(&mut clause.warnings);
    let (rule, lifted) = clause.finish(draft);
    Read { rule, lifted, inputs, variables, found }
}

/// The types written for the variables. A type variable or `_` in them is left to inference.
fn annotations(scope: &Scope, source: &syntax::Goal, errors: &mut Diagnostics) -> Vec<Option<Type>> {
    let mut names: Vec<String> = Vec::new();
    source.variables.iter().map(|(_, ty)| ty.as_ref().map(|ty| scope.resolve_open(ty, &mut names, errors))).collect()
}

fn check_names(scope: &mut Scope, source: &syntax::Goal, errors: &mut Diagnostics) {
    let mut seen: BTreeSet<&str> = BTreeSet::new();
    for (name, _) in &source.variables {
        let text = &name.text;
        if name.is_capitalized() {
            errors.report(name.span, format!("a variable starts in lower case, but `{text}` does not"));
            scope.excuse(text);
        } else if scope.constant(text).is_some() {
            errors.report(name.span, format!("`{text}` is a function without arguments, so it cannot name a variable"));
            scope.functions.remove(text);
        } else if !seen.insert(text) {
            errors.report(name.span, format!("the variable `{text}` is listed twice"));
        }
    }
}
