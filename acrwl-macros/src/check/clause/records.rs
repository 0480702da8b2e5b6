//! Named fields, `..` and `e.field`. They become constructors with all their fields, and calls of small functions.

use super::lifted::{Lifted, LiftedBody};
use super::readings::Reading;
use super::{Clause, Draft, FAULTY, Position};
use crate::check::infer::Ty;
use crate::diagnostics::{Extent, counted};
use crate::model::{
    Body, ConstructorId, DatatypeId, Expr, Function, FunctionId, Place, Program, Rule, Source, Type, TypeArguments,
    Variable,
};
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

    fn report_unknown_field(&mut self, owner: &str, id: ConstructorId, field: &Name) {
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

    /// `subject.name`
    pub(super) fn field(&mut self, name: &Name, source: &'a syntax::Expr, expected: Ty) -> Expr {
        let (program, whole) = (&self.scope.program, self.types.unknown());
        let subject = self.expr(&source.operands[0], whole, Position::Value);
        let Some(id) = self.owner_of_field(name, whole) else { return FAULTY };
        let Some(index) = position_of(program, id, &name.text) else {
            self.report_unknown_field(self.show(whole).trim_matches('`'), id, name);
            return self.faulty(expected);
        };
        let callee = self.constructor_callee(id);
        self.expect(callee.result, whole, source.operands[0].extent, Position::Value);
        self.expect(expected, callee.parameters[index], source.extent, Position::Value);
        let types = Self::pending_types(&self.types.arguments(callee.result));
        let known = program.functions.iter().position(|it| it.source == Source::Field(id, index));
        let lifted =
            self.lifted.iter().position(|it| matches!(it.body, LiftedBody::Field(a, b) if (a, b) == (id, index)));
        let function =
            known.or(lifted.map(|lifted| program.functions.len() + lifted)).map(FunctionId).unwrap_or_else(|| {
                self.lift(Lifted { parameters: Vec::new(), result: callee.result, body: LiftedBody::Field(id, index) })
            });
        Expr::Call(function, types.into_iter().chain([subject]).collect())
    }

    /// The constructor of the struct or tuple of type `whole`. If that is not known yet, the field's name may tell, or
    /// else the rest of the clause, for the next check.
    fn owner_of_field(&mut self, name: &Name, whole: Ty) -> Option<ConstructorId> {
        let (program, text) = (&self.scope.program, &name.text);
        let message = if self.types.is_unknown(whole) {
            let structs = program.derived().filter_map(|(id, _)| only_constructor(program, id));
            let owners: Vec<ConstructorId> =
                structs.clone().filter(|id| program.constructor(*id).field_names.contains(text)).collect();
            let found = if let [only] = owners[..] { Some(only) } else { self.readings.owner_of(name) };
            if found.is_some() || self.scope.is_excused(text) {
                return found;
            }
            self.open_fields.push((Reading::place_of(name), whole));
            if owners.is_empty() && text.parse::<usize>().is_err() {
                let known = structs.flat_map(|id| &program.constructor(id).field_names).map(String::as_str);
                format!("no struct in scope has a field `{text}`{}", self.errors.suggestion(text, known))
            } else {
                format!(
                    "nothing says which type's field `{text}` this is; annotate the variable, or match it with a pattern"
                )
            }
        } else if self.types.is_same(whole, Ty::FAULTY) {
            return None;
        } else if let Some(id) = self.types.datatype(whole).and_then(|id| only_constructor(program, id)) {
            return Some(id);
        } else {
            format!(
                "{} is neither a struct nor a tuple, so `.{text}` cannot read it; match it with a pattern",
                self.show(whole)
            )
        };
        self.errors.report(name.span, message);
        None
    }

    /// What has turned out to be the owner of each field that had none when it was met.
    pub(super) fn late_owners(&mut self) -> Vec<Reading> {
        let owner = |ty: Ty| only_constructor(&self.scope.program, self.types.datatype(ty)?);
        self.open_fields.iter().filter_map(|(place, ty)| Some(Reading::Field(*place, owner(*ty)?))).collect()
    }
}

/// The constructor of a tuple, or of a datatype that is a struct in Rust.
fn only_constructor(program: &Program, id: DatatypeId) -> Option<ConstructorId> {
    let datatype = program.datatype(id);
    let [only] = datatype.constructors[..] else { return None };
    let is_struct =
        datatype.derived.as_ref().map_or(program.constructor(only).name == datatype.name, |it| it.is_struct);
    is_struct.then_some(only)
}

fn position_of(program: &Program, id: ConstructorId, field: &str) -> Option<usize> {
    let constructor = program.constructor(id);
    match &constructor.field_names[..] {
        [] => field.parse().ok().filter(|index| *index < constructor.fields.len()),
        names => names.iter().position(|name| name == field),
    }
}

/// `C.field(C(…, x, …)) -> x`, in the type variables of the datatype.
pub(super) fn reading(program: &Program, id: ConstructorId, index: usize, place: Place) -> Function {
    let constructor = program.constructor(id);
    let name = |index: usize| constructor.field_names.get(index).cloned();
    let variable =
        |(index, ty): (usize, &Type)| Variable { name: name(index).unwrap_or("x".to_owned()), ty: ty.clone() };
    let rule = Rule {
        patterns: vec![Expr::Construct(id, (0..constructor.fields.len()).map(Expr::Variable).collect())],
        conditions: Vec::new(),
        result: Expr::Variable(index),
        variables: constructor.fields.iter().enumerate().map(variable).collect(),
        line: 0,
    };
    let parameters = (0..program.datatype(constructor.datatype).parameters).map(Type::Parameter);
    let owner = if constructor.datatype.tuple_arity().is_some() { "tuple" } else { &constructor.name };
    Function::new(
        format!("{owner}.{}", name(index).unwrap_or(index.to_string())),
        vec![Type::Data(constructor.datatype, parameters.collect())],
        constructor.fields[index].clone(),
        Body::Rules(vec![rule]),
        place,
        Source::Field(id, index),
    )
}
