//! Rules.

use super::clause::{Clause, Kind, Position, Readings, with_readings};
use super::infer::Ty;
use super::scope::Scope;
use super::warnings::{self, Finding};
use crate::diagnostics::{Diagnostics, counted};
use crate::model::{Body, ConstructorId, DatatypeId, Expr, Function, FunctionId, Rule, Type};
use crate::syntax::{self};

/// Checks a rule and adds it to its function. Gives the names of its variables that are functions.
pub fn check(scope: &mut Scope, source: &syntax::Rule, errors: &mut Diagnostics) -> Vec<String> {
    let id = defined_function(scope, source, errors);
    add(scope, id, source, errors)
}

/// The same, once its function has been looked for.
pub fn add(scope: &mut Scope, id: Option<FunctionId>, source: &syntax::Rule, errors: &mut Diagnostics) -> Vec<String> {
    let function: Option<&Function> = id.map(|id| scope.program.function(id));
    let (rule, lifted, found) =
        with_readings(errors, |errors, readings| read(scope, function, source, readings, errors));
    warnings::report(found, &warnings::attributes::around(scope, &source.name, &source.attributes), errors);
    let hidden = warnings::never_false::function_variables(&rule, &lifted);
    scope.program.functions.extend(lifted);
    if let Some(Body::Rules(rules)) = id.map(|id| &mut scope.program.functions[id.0].body) {
        rules.push(rule);
    }
    hidden
}

/// The rule, the functions that its parts have become, and its warnings.
fn read(
    scope: &Scope,
    function: Option<&Function>,
    source: &syntax::Rule,
    readings: &mut Readings,
    errors: &mut Diagnostics,
) -> (Rule, Vec<Function>, Vec<Finding>) {
    let rigid: &[String] = function.and_then(|it| it.declaration.as_ref()).map_or(&[], |it| &it.parameters);
    let parts = [&source.patterns, &source.conditions, source.result.as_slice()];
    let name = &source.name;
    let mut clause = Clause::new(scope, errors, Kind::Rule, (&name.text, name.span.into()), rigid, parts);
    clause.readings = readings.clone();

    let mut patterns: Vec<Expr> = Vec::with_capacity(source.patterns.len());
    for pattern in &source.patterns {
        let ty = function.map_or(Ty::FAULTY, |it| clause.types.rigid(&it.parameters[patterns.len()]));
        patterns.push(clause.expr(pattern, ty, Position::Head));
    }
    let mut conditions = std::mem::take(&mut clause.joins);
    conditions.extend(clause.conditions(&source.conditions));

    clause.in_result = true;
    let ty = function.map_or(Ty::FAULTY, |it| clause.types.rigid(&it.result));
    let result = match &source.result {
        Some(result) => clause.expr(result, ty, Position::Value),
        None => {
            if clause.types.unify(ty, Ty::BOOL).is_err() {
                let returns = format!("`{}` returns {}", name.text, clause.show(ty));
                clause
                    .errors
                    .report(name.span, format!("a rule without `->` returns the `Bool` `true`, but {returns}"));
            }
            Expr::Construct(ConstructorId::TRUE, Vec::new())
        }
    };
    *readings = clause.revised_readings();
    let draft = clause.draft(patterns, conditions, result);
    let found = std::mem::take(&mut clause.warnings);
    let (rule, lifted) = clause.finish(draft);
    (rule, lifted, found)
}

/// The function that the rule belongs to, unless its left-hand side cannot be one of that function's.
fn defined_function(scope: &mut Scope, source: &syntax::Rule, errors: &mut Diagnostics) -> Option<FunctionId> {
    let text = &source.name.text;
    let message = match scope.functions.get(text).map(|id| (*id, scope.program.function(*id))) {
        Some((id, function)) => match function.body {
            Body::Host => format!("`{text}` is defined by Rust code, so it cannot have rules"),
            Body::Input => {
                format!("`{text}` is an input, so it cannot have rules; a goal gives its facts after `where`")
            }
            Body::Foreign => {
                format!("`{text}` is {}, so it cannot be given more rules", scope.whence(function.place.origin))
            }
            _ if function.parameters.len() == source.patterns.len() => return Some(id),
            _ => {
                let wanted = counted(function.parameters.len(), "argument");
                let is_rust_style =
                    function.parameters.is_empty() && matches!(function.result, Type::Data(DatatypeId::FUNCTION, _));
                let hint = if is_rust_style {
                    "; a signature lists its arguments without `fn`, as in `(a, b) -> c`"
                } else {
                    ""
                };
                format!("`{text}` takes {wanted}, but this rule has {}{hint}", source.patterns.len())
            }
        },
        None if scope.is_excused(text) => return None,
        None if scope.constructors.contains_key(text) => {
            format!("`{text}` is a constructor, so it cannot have rules; an equation goes under `equations`")
        }
        None => {
            let hint = errors.suggestion(text, scope.functions.keys().map(String::as_str));
            scope.excuse(text);
            format!("the function `{text}` has no signature{hint}")
        }
    };
    errors.report(source.name.span, message);
    None
}
