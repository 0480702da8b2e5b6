//! `e.field`, which is a call of a small function that matches `e`.

use super::lifted::{Lifted, LiftedBody};
use super::readings::Reading;
use super::{Clause, FAULTY, Position};
use crate::check::infer::Ty;
use crate::model::{
    Body, ConstructorId, DatatypeId, Expr, Function, FunctionId, Place, Program, Rule, Source, Type, Variable,
};
use crate::syntax::{self, Name};

impl<'a> Clause<'a> {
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
pub(super) fn only_constructor(program: &Program, id: DatatypeId) -> Option<ConstructorId> {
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
