//! Named fields and `..`. They become constructors with all their fields.

use super::fields::only_constructor;
use super::lifted::{Lifted, LiftedBody};
use super::{Clause, Draft, Position};
use crate::check::infer::Ty;
use crate::diagnostics::{Extent, counted};
use crate::model::{ConstructorId, Expr, Source, TypeArguments};
use crate::syntax::{self, ExprKind, Name, Others};

/// What is written for each field of a constructor.
type Given<'a> = Vec<Option<&'a syntax::Expr>>;

fn quoted(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    names.into_iter().map(|name| format!("`{}`", name.as_ref())).collect::<Vec<String>>().join(", ")
}

impl<'a> Clause<'a> {
    /// The message for a constructor that is not in scope, if it has or needs its type in front.
    pub(super) fn qualification_fault(&self, name: &str) -> Option<String> {
        let program = &self.scope.program;
        let Some((owner, name)) = name.split_once("::") else {
            let choices = Some(self.qualified_variants(name)).filter(|choices| !choices.is_empty())?;
            return Some(format!("several types have a constructor `{name}`; write one of {choices}"));
        };
        Some(match self.scope.datatypes.get(owner) {
            Some(id) => {
                let hint = self.errors.suggestion(name, program.constructors_of(*id).map(|it| it.name.as_str()));
                format!("`{owner}` has no constructor `{name}`{hint}")
            }
            None => self.scope.unknown_type(owner, self.errors),
        })
    }

    /// A constructor with operands by position, if it has named fields or is given a `..`.
    pub(super) fn unusual_operands(
        &mut self,
        (name, id): (&Name, ConstructorId),
        source: &'a syntax::Expr,
        expected: Ty,
        position: Position,
    ) -> Option<Expr> {
        let constructor = self.scope.program.constructor(id);
        let others = source.operands.iter().position(|operand| matches!(operand.kind, ExprKind::Others));
        let message = match (&constructor.field_names[..], others) {
            ([], None) => return None,
            ([first, ..], _) => {
                let text = &name.text;
                let variant = self.qualified_variants(text);
                let or = if variant.is_empty() { String::new() } else { format!("; the variant is {variant}") };
                format!("the fields of `{text}` have names, so it is written as in `{text} {{ {first}: x, .. }}`{or}")
            }
            ([], Some(others)) => match (constructor.fields.len() + 1).checked_sub(source.operands.len()) {
                Some(left_out) => {
                    let mut given: Given<'a> = source.operands.iter().map(Some).collect();
                    given.splice(others..=others, std::iter::repeat_n(None, left_out));
                    return Some(self.with_wildcards(id, &given, source.extent, expected, position));
                }
                None => format!("`{}` has only {}", name.text, counted(constructor.fields.len(), "field")),
            },
        };
        self.errors.report(source.extent, message);
        self.excuse_variables(source);
        Some(self.faulty(expected))
    }

    /// The variants that `name` alone does not reach, each with its type in front.
    fn qualified_variants(&self, name: &str) -> String {
        let program = &self.scope.program;
        let hidden = program.variants().filter(|id| self.scope.constructor(name) != Some(*id));
        let namesakes = hidden.map(|id| program.constructor(id)).filter(|it| it.name == name);
        quoted(namesakes.map(|it| format!("{}::{name}", program.datatype(it.datatype).name)))
    }

    pub(super) fn record(&mut self, source: &'a syntax::Expr, expected: Ty, position: Position) -> Expr {
        let ExprKind::Record { name, fields, others } = &source.kind else { unreachable!("it is a record") };
        let Some(id) = self.scope.constructor(&name.text) else {
            self.report_unknown_constructor(name, source);
            return self.unchecked(&source.operands, expected, position);
        };
        let Some(given) = self.by_name((name, id), fields, source) else {
            return self.unchecked(&source.operands, expected, position);
        };
        let constructor = self.scope.program.constructor(id);
        let message = match (others, source.operands.last()) {
            (Others::None, _) if given.iter().any(Option::is_none) => {
                let missing = constructor.field_names.iter().zip(&given).filter(|(_, given)| given.is_none());
                let missing = quoted(missing.map(|(name, _)| name));
                let missing = if missing.is_empty() { "its fields" } else { &missing };
                format!("`{}` lacks {missing}; give each field, or end with `..` for `_` in the others", name.text)
            }
            (Others::FromLast, _) if position != Position::Value => {
                "in a pattern nothing follows `..`; to name the whole, match a variable".to_owned()
            }
            (Others::FromLast, _) if only_constructor(&self.scope.program, constructor.datatype).is_none() => {
                format!("`{}` is no struct, so `..` cannot take its other fields from a value", name.text)
            }
            (Others::FromLast, Some(base)) => return self.update(id, &given, (base, source.extent), expected),
            _ => return self.with_wildcards(id, &given, source.extent, expected, position),
        };
        self.errors.report(source.extent, message);
        self.unchecked(&source.operands, expected, position)
    }

    fn by_name(
        &mut self,
        (name, id): (&Name, ConstructorId),
        fields: &[Name],
        source: &'a syntax::Expr,
    ) -> Option<Given<'a>> {
        let (constructor, before) = (self.scope.program.constructor(id), self.errors.count());
        let mut given: Given<'a> = vec![None; constructor.fields.len()];
        for (field, operand) in fields.iter().zip(&source.operands) {
            match constructor.field_names.iter().position(|known| *known == field.text) {
                Some(index) if given[index].replace(operand).is_none() => {}
                Some(_) => self.errors.report(field.span, format!("the field `{}` is given twice", field.text)),
                None => self.report_unknown_field(&name.text, id, field),
            }
        }
        (self.errors.count() == before).then_some(given)
    }

    pub(super) fn report_unknown_field(&mut self, owner: &str, id: ConstructorId, field: &Name) {
        let constructor = self.scope.program.constructor(id);
        let mut hint = self.errors.suggestion(&field.text, constructor.field_names.iter().map(String::as_str));
        if hint.is_empty() {
            hint = match &constructor.field_names[..] {
                [] => format!("; it has {}, by position", counted(constructor.fields.len(), "field")),
                names => format!("; it has {}", quoted(names)),
            };
        }
        self.errors.report(field.span, format!("`{owner}` has no field `{}`{hint}", field.text));
    }

    fn with_wildcards(
        &mut self,
        id: ConstructorId,
        given: &Given<'a>,
        extent: Extent,
        expected: Ty,
        position: Position,
    ) -> Expr {
        let callee = self.constructor_callee(id);
        let fits = self.types.unify(expected, callee.result).is_ok();
        let field = |(given, ty): (&Option<&'a syntax::Expr>, &Ty)| match given {
            Some(source) => self.expr(source, *ty, position),
            None => self.wildcard(*ty),
        };
        let fields = given.iter().zip(&callee.parameters).map(field).collect();
        if !fits {
            self.expect(expected, callee.result, extent, position);
        }
        callee.on(fields)
    }

    /// `C { b: e, ..base }` is `f(base, e)`, with `f(C(a, _), b) -> C(a, b)`. So `base` is evaluated once.
    fn update(
        &mut self,
        id: ConstructorId,
        given: &Given<'a>,
        (base, extent): (&'a syntax::Expr, Extent),
        expected: Ty,
    ) -> Expr {
        let callee = self.constructor_callee(id);
        self.expect(expected, callee.result, extent, Position::Value);
        let mut variables: Vec<(String, Ty)> = callee.parameters.iter().map(|ty| ("x".to_owned(), *ty)).collect();
        let mut fields: Vec<Expr> = (0..variables.len()).map(Expr::Variable).collect();
        let (mut patterns, mut parameters) = (vec![Expr::Construct(id, fields.clone())], vec![callee.result]);
        let mut operands = vec![Expr::Types(TypeArguments::Own), self.expr(base, callee.result, Position::Value)];
        for (index, source) in given.iter().enumerate() {
            let (Some(source), ty) = (source, callee.parameters[index]) else { continue };
            operands.push(self.expr(source, ty, Position::Value));
            fields[index] = Expr::Variable(variables.len());
            patterns.push(fields[index].clone());
            variables.push(("y".to_owned(), ty));
            parameters.push(ty);
        }
        let draft = Draft { patterns, conditions: Vec::new(), result: Expr::Construct(id, fields), variables };
        let lifted = Lifted { parameters, result: callee.result, body: LiftedBody::Rule(Source::Update, draft) };
        Expr::Call(self.lift(lifted), operands)
    }
}
